/**
 * Turns a long horizon into a few short ones. Beyond the process's memory, each period of the barriers adds the same
 * hazard, so two windows that differ by whole periods show it.
 */
import type { GaussianLaw } from "@highwater/processes";
import { logSum } from "../../numerics/log-sum.js";
import { findLandmarks, unresolvedOf } from "../../problem/landmarks.js";
import { periodOf, startsDense, type StationaryLaw } from "../../problem/repetition.js";
import type { ContinuousSetting, DiscreteSetting, Setting } from "../../problem/setting.js";
import { clumpRate } from "./clump-rate.js";
import { repeatingPoints } from "./repeating-points.js";
import { type Brief, CAPACITY, excessOf, forgets, movingCapacity, type Scales, scalesOf } from "./scales.js";
import { divideByStretches } from "./stretches.js";
import { type BarrierProfile, profileOf, type Tally, tallyOf } from "./barrier-profile.js";
import { beginning, type Division, scaled, settledStretch, type Window } from "./window.js";

type Continuous = ContinuousSetting<GaussianLaw>;

/** A division, the logarithm of the hazard that it guesses, and the excess beyond its memory if that guess is right. */
export type WindowScheme = Division & Readonly<{ logGuess: number; excess: number }>;

/** Windows are taken only if they are this many times shorter, in all, than the horizon. */
const MIN_SAVING = 3;
/** A horizon with fewer tries than this is sampled whole as quickly, and one with fewer points is computed so. */
const MIN_TRIES = 4000;
/** The same under constant barriers, which need no dense factor, and the periods that are too many for any grid. */
const MIN_FLAT_TRIES = 8000;
const MIN_PERIODS = 64;
/** The same for a law that remembers a series, whose whole horizon needs a dense factor: in tries, and in points. */
const MIN_DENSE = { tries: 100, points: 1000 };
/** A change of this size in a barrier, in standard deviations, is a jump and no rounding. */
const MIN_JUMP = 1e-6;
/** A window of whole periods gains little by being longer than this many memories. */
const MAX_SPAN_RATIO = 12;
/** Barriers at even points repeat if they agree to this share of the tolerance, and at least to `most`, in standard deviations. */
const REPEAT_SLACK = { share: 1e-3, most: 1e-5 };

async function readProfile(setting: Continuous, { pause }: Brief): Promise<BarrierProfile> {
  await findLandmarks(setting, () => pause().then(() => true));
  return profileOf(setting);
}

const totalOf = ({ hazards }: Tally): number => hazards[hazards.length - 1];

/** The time near `end` at which the barriers are as they are at the horizon. Rounding may have put a jump between them. */
function inPhase({ upper, lower, horizon }: Continuous, law: StationaryLaw, end: number): number {
  const slack = MIN_JUMP * Math.sqrt(law.lags.covariance(0));
  const isAlike = (t: number): boolean =>
    [upper.at, lower.at, law.mean].every((at) => !(Math.abs(at(t) - at(horizon)) > slack));
  for (let shift = 0; shift < 64 * Number.EPSILON * horizon; shift = Math.max(2 * shift, Number.EPSILON * end)) {
    const found = [end - shift, end + shift].find(isAlike);
    if (found !== undefined) return found;
  }
  return end;
}

/** The division by stretches, if that saves work or no grid can hold the setting whole. */
async function stretchesIfBetter(
  setting: Continuous,
  start: number,
  profile: BarrierProfile & Tally,
  scales: Scales,
  { pause }: Brief,
): Promise<Division | undefined> {
  const division = await divideByStretches(setting, start, profile, scales, pause);
  if (!division || profile.points > movingCapacity(scales.law, scales.rate).most) return division;
  const length = division.parts.reduce((sum, { whole }) => sum + whole.setting.horizon, 0);
  return forgets(scales, scales.moving) && profile.points * scales.tryTime > MIN_SAVING * length ? division : undefined;
}

/** The hazard of a window from `start` on: as it is, or by stretches. */
async function partsOf(
  whole: Continuous,
  start: number,
  scales: Scales,
  brief: Brief,
): Promise<(Division & Readonly<{ logGuess: number }>) | undefined> {
  const { law, rate } = scales;
  const profile = await readProfile(whole, brief);
  // A fixed start may come far closer to a barrier than the settled process does.
  const own = profile.level < rate.level - 1 ? clumpRate(law, profile.level, whole.horizon) : undefined;
  const tally = tallyOf(profile, own ?? rate);
  const logGuess = (own ?? rate).logTail + Math.log(totalOf(tally) + 1e-30);
  const isFlat = whole.upper.constant !== undefined && whole.lower.constant !== undefined && law.mean.period === 0;
  if (brief.samples && !isFlat && tally.points > MIN_TRIES) {
    const ownScales = { ...scales, rate: own ?? rate, settled: whole.law.settlesTo ? scales.settled : 0 };
    const division = await stretchesIfBetter(whole, start, { ...profile, ...tally }, ownScales, brief);
    if (division || tally.points > movingCapacity(law, rate).most) return division && { ...division, logGuess };
  }
  const lead: Window | undefined =
    start > 0
      ? { setting: beginning(whole, law, start), logGuess: logGuess + Math.log(start / whole.horizon) }
      : undefined;
  return { parts: [{ whole: { setting: whole, logGuess }, lead, weight: 1 }], bias: 0, logGuess };
}

async function divideByPeriods(
  setting: Continuous,
  law: StationaryLaw,
  period: number,
  brief: Brief,
): Promise<WindowScheme | undefined> {
  const { horizon } = setting;
  const one = settledStretch(setting, law, 0, period || horizon);
  const profile = await readProfile(one, brief);
  const rate = clumpRate(law, profile.level, horizon);
  if (!rate) return undefined;
  const tally = tallyOf(profile, rate);
  const periods = horizon / one.horizon;
  const isShort =
    period > 0 ? tally.points * periods < MIN_TRIES && periods < MIN_PERIODS : tally.points < MIN_FLAT_TRIES;
  if (brief.samples && (startsDense(setting) ? tally.points * periods < MIN_DENSE.tries : isShort)) return undefined;
  const logSteady = rate.logTail + Math.log(Math.min(totalOf(tally) * periods, (2 * horizon) / rate.tryTime));
  const scales = await scalesOf(setting, law, rate, logSteady, brief);
  const lengths = period > 0 ? scales.moving : scales.constant;
  const fitsWhole =
    brief.periodsOnly || tally.points * periods <= (period > 0 ? movingCapacity(law, rate).most : CAPACITY.most);
  if (!forgets(scales, lengths) && fitsWhole) return undefined;

  const [{ settled }, { lead: memory }] = [scales, lengths];
  const excess = excessOf(scales, lengths, scales.constant);
  const wanted = Math.min(lengths.span, MAX_SPAN_RATIO * memory);
  const span =
    period > 0 ? period * Math.max(Math.floor(wanted / period), Math.ceil((2 * memory) / period)) : lengths.span;
  const early = settled + memory;
  if (!(early < horizon)) return undefined;
  const first = period > 0 ? inPhase(setting, law, early + ((horizon - early) % period)) : early;
  if (!((startsDense(setting) ? 2 * first : MIN_SAVING * (first + span)) <= horizon)) return undefined;
  const start = await partsOf(beginning(setting, law, first), 0, scales, brief);
  const steady = await partsOf(settledStretch(setting, law, 0, memory + span), memory, scales, brief);
  if (!start || !steady) return undefined;
  // One window may be both the start and the lead.
  const lead = period === 0 && settled === 0 ? start.parts[0].whole : undefined;
  const later = scaled(lead ? [{ ...steady.parts[0], lead }] : steady.parts, (horizon - first) / span);
  const logGuess = logSum(start.logGuess, logSteady);
  const bias = start.bias * Math.exp(start.logGuess - logGuess) + (steady.bias * (memory + span)) / span;
  return { parts: [...start.parts, ...later], bias, logGuess, excess };
}

async function divideAnyhow(setting: Continuous, law: StationaryLaw, brief: Brief): Promise<WindowScheme | undefined> {
  const profile = await readProfile(setting, brief);
  const rate = unresolvedOf(setting) < 1 ? clumpRate(law, profile.level, setting.horizon) : undefined;
  if (!rate) return undefined;
  const tally = tallyOf(profile, rate);
  if (tally.points < MIN_TRIES) return undefined;
  const logGuess = rate.logTail + Math.log(totalOf(tally));
  const scales = await scalesOf(setting, law, rate, logGuess, brief);
  if (!(scales.settled + scales.moving.lead < setting.horizon)) return undefined;
  const division = await stretchesIfBetter(setting, 0, { ...profile, ...tally }, scales, brief);
  return division && { ...division, logGuess, excess: excessOf(scales, scales.moving, scales.constant) };
}

async function dividePoints(
  setting: DiscreteSetting<GaussianLaw>,
  law: StationaryLaw,
  brief: Brief,
): Promise<WindowScheme | undefined> {
  const { length } = setting.times;
  const slack = Math.min(REPEAT_SLACK.share * brief.tolerance, REPEAT_SLACK.most);
  const points =
    length < (startsDense(setting) ? MIN_DENSE.points : MIN_TRIES) ? undefined : repeatingPoints(setting, law, slack);
  if (!points) return undefined;
  const { step, count, distances, misfit, firstPoints } = points;
  const level = Math.min(...distances.map((side) => side.reduce((a, b) => Math.min(a, b))));
  const rate = clumpRate(law, level, setting.horizon, step);
  if (!rate) return undefined;
  const meanRate = distances.reduce((sum, side) => side.reduce((own, z) => own + rate.at(z), sum), 0) / count;
  const logGuessOf = (size: number): number => rate.logTail + Math.log(meanRate * (size * step + rate.tryTime));
  const logGuess = logGuessOf(length);
  const scales = await scalesOf(setting, law, rate, logGuess, brief);
  const lengths = count > 1 ? scales.moving : scales.constant;
  // Any grid can be sampled whole, given the time.
  if (!forgets(scales, lengths)) return undefined;

  const [memory, settled] = [lengths.lead, scales.settled].map((time) => Math.ceil(time / step));
  const span = count * Math.ceil(lengths.span / step / count);
  const first = settled + memory + ((length - settled - memory) % count);
  if (!(MIN_SAVING * (settled + memory + count + (startsDense(setting) ? 0 : span)) <= length) || first + span > length)
    return undefined;
  const window = (size: number, isSettled: boolean): Window => ({
    setting: firstPoints(size, isSettled),
    logGuess: logGuessOf(size),
  });
  const start = window(first, false);
  const lead = settled === 0 ? start : window(first - settled, true);
  const whole = window(first - settled + span, true);
  const parts = [
    { whole: start, weight: 1 },
    { whole, lead, weight: (length - first) / span },
  ];
  return { parts, bias: (Math.abs(level) + 3) * misfit, logGuess, excess: excessOf(scales, lengths) };
}

/** Undefined where the horizon is better solved whole, or can't be divided. */
export async function divide(
  setting: Setting<GaussianLaw>,
  law: StationaryLaw,
  brief: Brief,
): Promise<WindowScheme | undefined> {
  if (setting.monitoring === "discrete") return dividePoints(setting, law, brief);
  const period = periodOf(setting);
  if (period === 0)
    return brief.periodsOnly && !startsDense(setting) ? undefined : divideByPeriods(setting, law, period, brief);
  const scheme = period === undefined ? undefined : await divideByPeriods(setting, law, period, brief);
  return scheme ?? (brief.periodsOnly ? undefined : divideAnyhow(setting, law, brief));
}
