/**
 * A proven lower bound on the probability, from a few times that no plan chose. For any events, the chance of their
 * union is at least Σ P(A_j) − Σ P(A_j and A_k) over any subset (Kounias, 1968). The subset is chosen greedily.
 */
import { logSurvival } from "@highwater/normal-dist";
import type { GaussianLaw } from "@highwater/processes";
import type { ContinuousSetting, DiscreteSetting } from "../../problem/setting.js";
import { derivedSeed } from "../../sampling/derived-seed.js";
import type { Constraints } from "./grid-event.js";
import { siteAt, standardPoint } from "./standard-point.js";

/** The event that sign · Y(time) > limit, for the standardised process Y. */
type Exceedance = Readonly<{ time: number; sd: number; sign: number; limit: number }>;

/** The bound, and the times that prove it. */
export type LowerBound = Readonly<{ logProbability: number; witnesses: readonly number[] }>;

/** Each witness is compared with every candidate that is left. This many comparisons take a few milliseconds. */
const MAX_PAIRS = 30_000;
/** The search ends when a witness would add less than this share of the bound. */
const MIN_GAIN = 0.002;

/** Of more constraints than this, only the likeliest in each of so many stretches is a candidate. */
const MAX_CANDIDATES = 2048;
/** In continuous time the candidates are so many even times, and so many in the logarithm towards each end. */
const SCAN = { even: 1500, logarithmic: 150, octaves: 60 };
/** The stage of `derivedSeed` that shifts them. */
const CHECK_STAGE = 1;

/** ln of an upper bound on P(A and B): the chance of the nearest half-plane that holds both. */
function logBothAtMost(a: number, b: number, correlation: number): number {
  const low = Math.min(a, b);
  const high = Math.max(a, b);
  if (high <= 0 || correlation * high >= low) return logSurvival(high);
  if (correlation <= -1) return low + high >= 0 ? -Infinity : logSurvival(high);
  return logSurvival(Math.sqrt(high * high + (low - correlation * high) ** 2 / (1 - correlation * correlation)));
}

function kouniasBound(law: GaussianLaw, exceedances: readonly Exceedance[]): LowerBound {
  const logTails = exceedances.map(({ limit }) => logSurvival(limit));
  const logLargest = logTails.reduce((a, b) => Math.max(a, b), -Infinity);
  // `gain` is what each would add to the bound, as a share of the largest tail.
  let left = exceedances.map((event, j) => ({ event, gain: Math.exp(logTails[j] - logLargest) }));
  const witnesses: number[] = [];
  let [total, pairs] = [0, 0];
  while ((left = left.filter(({ gain }) => gain > MIN_GAIN * Math.max(total, 1))).length > 0) {
    const best = left.reduce((a, b) => (b.gain > a.gain ? b : a));
    const { time, sd, sign, limit } = best.event;
    witnesses.push(time);
    total += best.gain;
    if (witnesses.length > 1 && (pairs += left.length) > MAX_PAIRS) break;
    for (const other of left) {
      const { event } = other;
      const correlation = (sign * event.sign * law.covariance(time, event.time)) / sd / event.sd;
      other.gain -= Math.exp(logBothAtMost(limit, event.limit, Math.min(correlation, 1)) - logLargest);
    }
    best.gain = 0;
  }
  return { logProbability: Math.min(logLargest + Math.log(total), 0), witnesses };
}

/** ln of a lower bound on w_T. */
export function boundOnGrid({ law, times }: DiscreteSetting<GaussianLaw>, constraints: Constraints): number {
  const { points, signs, limits, logBounds } = constraints;
  // A repaired matrix is not the one that the law describes.
  if (law.coordinates?.repair) return logBounds[0];
  const width = Math.ceil(limits.length / MAX_CANDIDATES);
  const exceedances: Exceedance[] = [];
  for (let first = 0; first < limits.length; first += width) {
    let k = first;
    for (let j = first + 1; j < Math.min(first + width, limits.length); j++) if (limits[j] < limits[k]) k = j;
    exceedances.push({ ...siteAt(law, times[points[k]]), sign: signs[k], limit: limits[k] });
  }
  return Math.max(kouniasBound(law, exceedances).logProbability, logBounds[0]);
}

/** A lower bound on w. The seed shifts the times that are tried. */
export function boundInContinuousTime(setting: ContinuousSetting<GaussianLaw>, seed: number): LowerBound {
  const phase = derivedSeed(seed, CHECK_STAGE) / 2 ** 52;
  const shares = Array.from({ length: SCAN.even }, (_, k) => (k + phase) / SCAN.even);
  for (let k = phase; k < SCAN.logarithmic; k++) {
    const share = 2 ** ((-k * SCAN.octaves) / SCAN.logarithmic);
    shares.push(share, 1 - share);
  }
  const exceedances = shares
    .map((share) => standardPoint(setting, share * setting.horizon))
    .filter(({ sd }) => sd > 0)
    .map(({ time, sd, limit, logAbove, logBelow }) => ({ time, sd, limit, sign: logAbove >= logBelow ? 1 : -1 }));
  return kouniasBound(setting.law, exceedances);
}
