/** The law of the first crossings through one barrier, from any sampler that tallies them. */
import { inverseSurvival } from "@highwater/normal-dist";
import { type Estimate, hasConverged } from "../../problem/estimate.js";
import { shortfall } from "../../problem/note.js";
import { type Measured, type SideLaw, unknownSide, upperBoundEstimate } from "../../problem/passage.js";
import type { Goal } from "../../problem/setting.js";
import { SAMPLED_MEAN_SLACK } from "../../problem/tolerances.js";
import { derivedSeed } from "../../sampling/derived-seed.js";
import { runStage } from "../../sampling/run-stage.js";
import type { Run } from "../../sampling/run.js";
import { shortfallNotes } from "../../sampling/shortfall-notes.js";
import type { Assessment, Halt } from "../../sampling/stage.js";
import type { Summary } from "../../sampling/summary.js";
import { SideReading } from "./side-reading.js";
import type { PassageSource } from "./source.js";
import { ratioOf } from "./tally.js";
import { curvesOf, curveWindows, pilotWindows, type TallyWindows, windowsUpTo } from "./windows.js";

/** `needsFinerGrid` when it is the grid's bias that keeps the law from the tolerance. */
export type SampledSide = SideLaw & Readonly<{ needsFinerGrid?: boolean }>;

/** Enough to place the windows. More would place them no better for the work. */
const PILOT_REPLICAS = 4096;
/** With fewer draws, their spread is too rough to take for a normal one. */
const MIN_DRAWS = 128;
/** After this many replicas without a first crossing, more would take too long to resolve any. */
const MAX_MISSES = 2 ** 19;
/** Once noise is this share of the tolerance, what remains is bias, which more replicas can't remove. */
const NOISE_FLOOR = 0.4;

function stage(
  source: PassageSource,
  windows: TallyWindows,
  goal: Goal,
  run: Run,
  assess: (summary: Summary) => Assessment,
  local = false,
): ReturnType<typeof runStage> {
  const { sampler, method, side, grid } = source;
  const plan = source.planFor({ cuts: windows.cuts, windows: windows.windows });
  const schedule = { ...plan.schedule, replicas: goal.replicas };
  const choices = {
    method,
    side,
    points: grid?.length ?? 0,
    windows: windows.windows.length,
    horizon: source.setting.horizon,
  };
  return runStage(run, { plan: { ...plan, schedule }, sampler, seed: goal.seed, choices, assess, local });
}

/** How a stage ended, and what it aimed at. */
type Ending = Readonly<{ summary: Summary; halt?: Halt; target: number; withCurves: boolean }>;

/** The largest of the errors that the goal is held to, and the part of it that more replicas would remove. */
function worstOf(reading: SideReading, cuts: number | undefined, run: Run): { error: number; noise: number } {
  const curve = cuts === undefined ? { sum: 0, noise: 0 } : reading.curveErrors(cuts);
  const { noise, bias } = reading.mean;
  const late = cuts !== undefined && run.rules.boundedSurvivors ? reading.lateShare : 0;
  return {
    error: Math.max(reading.totalError, curve.sum, (noise + bias + late) / SAMPLED_MEAN_SLACK),
    noise: Math.max(reading.total.noise, curve.noise, (noise + late) / SAMPLED_MEAN_SLACK),
  };
}

function sideFrom(source: PassageSource, windows: TallyWindows, ending: Ending, goal: Goal, run: Run): SampledSide {
  const { setting, side, base } = source;
  const { summary, halt, target } = ending;
  const reading = new SideReading(source, summary, goal.confidence);
  const work = {
    method: base?.method ?? source.method,
    points: base?.points ?? source.grid?.length ?? 0,
    replicas: summary.replicas + (base?.replicas ?? 0),
  };
  if (!reading.hasHits) {
    const text = `No replica crossed the ${side > 0 ? "upper" : "lower"} barrier first, so only an upper bound is known.`;
    const bound = upperBoundEstimate(work, reading.logMost, run.halt ?? "no-hits", text);
    return unknownSide(
      side,
      source.alone && base ? { ...base, stopReason: bound.stopReason, notes: [text] } : bound,
      setting,
    );
  }
  const { total, mean, totalError } = reading;
  const { error, noise } = worstOf(reading, ending.withCurves ? windows.cuts.length : undefined, run);
  const baseShortfall = base && !hasConverged(base) ? base.stopReason : undefined;
  const met = error <= goal.tolerance && summary.draws >= (goal.replicas === undefined ? MIN_DRAWS : 2);
  const stopReason =
    halt ?? baseShortfall ?? (!met ? "out-of-reach" : goal.replicas === undefined ? "tolerance" : "replicas");
  const blamesGrid = !halt && error > target && noise <= NOISE_FLOOR * target;
  const cause = "No grid is fine enough to tell when and where these paths first cross";
  const missed = blamesGrid
    ? [shortfall(cause, (1.3 * error).toPrecision(2), "; a tolerance of")]
    : baseShortfall
      ? []
      : shortfallNotes(stopReason, error, summary.replicas, goal);
  const estimate: Estimate = {
    ...work,
    logProbability: Math.min(total.value, 0),
    relativeError: totalError,
    samplingError: Math.hypot(base?.samplingError ?? 0, total.noise / inverseSurvival((1 - goal.confidence) / 2)),
    discretizationError: (base?.discretizationError ?? 0) + total.bias,
    stopReason,
    notes: [...source.notes, ...(base?.notes ?? []), ...missed],
  };
  const shareOf = (feature: number): Measured => {
    const share = reading.share(feature);
    return { value: share.value, error: share.noise + share.bias };
  };
  const meanTime = mean.value * setting.horizon;
  const late = run.rules.boundedSurvivors ? reading.lateShare : 0;
  return {
    ...{ side, estimate, needsFinerGrid: blamesGrid, ...curvesOf(setting, windows, shareOf) },
    mean: { value: meanTime, error: meanTime * (mean.noise + mean.bias + late) },
  };
}

/** What a short run shows of a side: a rough distribution function, and its law in case the run is halted before a better. */
export type Pilot = Readonly<{ rough: (t: number) => number; haltedLaw?(halt: Halt): SideLaw }>;

export async function pilotOf(source: PassageSource, goal: Goal, run: Run): Promise<Pilot> {
  const windows = pilotWindows(source.setting, source.grid);
  const pilot = { ...goal, replicas: PILOT_REPLICAS, seed: derivedSeed(goal.seed, 10 + source.side) };
  const assess = (): Assessment => ({
    done: false,
    logProbability: source.base?.logProbability ?? source.logScale,
    relativeError: 1,
    replicasNeeded: PILOT_REPLICAS,
  });
  const { summary } = await stage(source, windows, pilot, run, assess, true);
  if (!new SideReading(source, summary, goal.confidence).hasHits) return { rough: (t) => t / source.setting.horizon };
  const { share } = curvesOf(source.setting, windows, (feature) => ({
    value: ratioOf(summary, feature).value,
    error: 0,
  }));
  return {
    rough: (t) => share(t).value,
    haltedLaw: (halt) =>
      sideFrom(source, windows, { summary, halt, target: goal.tolerance, withCurves: true }, goal, run),
  };
}

/** Samples until the side's probability meets the goal, and with `curves`, its shares by each time and its mean time too. */
export async function sampleSide(
  source: PassageSource,
  goal: Goal,
  run: Run,
  curves?: Readonly<{ times: Float64Array; rough: (t: number) => number }>,
): Promise<SampledSide> {
  const { setting, side, base } = source;
  const windowAt = run.rules.boundedSurvivors ? source.windowAt : undefined;
  const windows = curves
    ? curveWindows(setting, side, curves.times, curves.rough, windowAt)
    : windowsUpTo([], setting.horizon);
  // There is no use in being much more precise than a base that fell short.
  const target = Math.max(goal.tolerance, base && base.relativeError > goal.tolerance ? 1.2 * base.relativeError : 0);
  const assess = (summary: Summary): Assessment => {
    const reading = new SideReading(source, summary, goal.confidence);
    if (!reading.hasHits) {
      const done = goal.replicas === undefined && summary.replicas >= MAX_MISSES;
      return { done, logProbability: reading.logMost, relativeError: 1, replicasNeeded: goal.replicas ?? MAX_MISSES };
    }
    const { error, noise } = worstOf(reading, curves && windows.cuts.length, run);
    const enough = summary.draws >= MIN_DRAWS && (error <= target || noise <= NOISE_FLOOR * target);
    const replicasNeeded = goal.replicas ?? summary.replicas * Math.max(1, (noise / (0.7 * target)) ** 2);
    return {
      done: enough && goal.replicas === undefined,
      logProbability: reading.total.value,
      relativeError: error,
      replicasNeeded,
    };
  };
  const ending = await stage(source, windows, { ...goal, seed: derivedSeed(goal.seed, 20 + side) }, run, assess);
  return sideFrom(source, windows, { ...ending, target, withCurves: curves !== undefined }, goal, run);
}
