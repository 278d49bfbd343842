import { type CrossingDesign, denseModel, markovModel, type PathModel } from "@highwater/gaussian-sampler";
import { logSurvival } from "@highwater/normal-dist";
import { type GaussianLaw, InputError } from "@highwater/processes";
import { logStudentSurvival, MAX_DENSE_POINTS } from "@highwater/processes/internal";
import { DENSE_LIMIT } from "../../problem/read-problem.js";
import type { DiscreteSetting } from "../../problem/setting.js";
import { haltingPause } from "../../sampling/halted.js";
import type { Run } from "../../sampling/run.js";
import { clumpsOf, logClumpTotal } from "./clumps.js";
import { checkedCorrelation } from "./correlation.js";
import { evenGridModel } from "./even-grid.js";

/** The standardised barriers of a grid, without those that can't matter. `points` index the setting's times. */
export type Constraints = Readonly<{
  points: Int32Array;
  signs: Int32Array;
  limits: Float64Array;
  /** ln max p_j and ln Σ p_j, between which ln w_T lies. */
  logBounds: readonly [number, number];
}>;

export type Clumps = Readonly<{ sizes?: Float64Array; logTotal: number }>;

/** A crossing on a grid, ready for any estimator. */
export type GridEvent = Readonly<{
  design: Omit<CrossingDesign, "estimator" | "reach" | "clumps">;
  /** The size of each constraint's clump, which `line` chooses by, and ln Σ p_j / m_j. Version 1 took each to be 1. */
  clumps(): Promise<Clumps>;
  notes: readonly string[];
}>;

/** The constraints that are left out add at most this share to the probability. */
const NEGLIGIBLE = 1e-10;

/** A lower limit is a certain crossing, to rounding. */
export const MIN_LIMIT = -9;

/** The part of the relative error that comes from single precision in the kernel. */
export const KERNEL_ROUNDING = 5e-7;

/** Past this the logarithm's own rounding exceeds 0.1, and further on a squared limit overflows the kernel's f32. */
export const MIN_LOG_PROBABILITY = -1e15;

/** For Student's law the limits are those at a scale of 1, and the bounds come from its own tails. */
export function constraintsOf({ law, times, upper, lower }: DiscreteSetting<GaussianLaw>): Constraints {
  const { df } = law;
  const least = df === undefined ? MIN_LIMIT : -Infinity;
  const all = new Float64Array(2 * times.length);
  times.forEach((t, j) => {
    const [mean, sd] = [law.mean(t), Math.sqrt(law.variance(t))];
    // A point with no variance that doesn't cross never does. One that does has been answered exactly.
    all[2 * j] = sd > 0 ? Math.max((upper[j] - mean) / sd, least) : Infinity;
    all[2 * j + 1] = sd > 0 ? Math.max((mean - lower[j]) / sd, least) : Infinity;
  });
  const logTails = all.map(df === undefined ? logSurvival : (limit) => logStudentSurvival(limit, df));
  const logLargest = logTails.reduce((a, b) => Math.max(a, b));
  const cut = Math.log(NEGLIGIBLE / all.length);
  const kept = new Int32Array(all.length).map((_, i) => i).filter((i) => logTails[i] - logLargest > cut);
  const total = kept.reduce((sum, i) => sum + Math.exp(logTails[i] - logLargest), 0);
  return {
    points: kept.map((i) => i >> 1),
    signs: kept.map((i) => (i & 1 ? -1 : 1)),
    limits: new Float64Array(kept.length).map((_, k) => all[kept[k]]),
    logBounds: [logLargest, logLargest + Math.log(total)],
  };
}

/** The constraint with the lowest limit; among equals, the last. */
export function likeliestOf(limits: Float64Array): number {
  return limits.reduce((best, limit, i) => (limit <= limits[best] ? i : best), 0);
}

/** The law of the standardised process at `times`, most precise near times[anchor]. */
export async function pathModelOf(
  law: GaussianLaw,
  times: Float64Array,
  anchor: number,
  run: Run,
): Promise<{ model: PathModel; notes: string[] }> {
  const { transition } = law;
  // A Markov model holds only the size of each step's correlation, and takes it to be positive.
  if (transition && times.every((t, j) => j === 0 || transition(times[j - 1], t).decay >= 0)) {
    const innovation = (j: number): number => {
      const variance = law.variance(times[j]);
      return variance > 0 ? Math.min(transition(times[j - 1], times[j]).variance / variance, 1) : 1;
    };
    return { model: markovModel({ size: times.length, innovation, anchor }), notes: [] };
  }
  const denseFits = times.length <= MAX_DENSE_POINTS;
  const circulant = await evenGridModel(law, times, { anchor, denseFits }, run);
  if (circulant) return { model: circulant, notes: [] };
  if (!denseFits) {
    const limit = `${DENSE_LIMIT}, got ${times.length} that can cross`;
    throw new InputError(`${limit}; only a Markov process, or fbm or stationary on an even grid, needs none`);
  }
  const { entry, factor, notes } = await checkedCorrelation(law, times, anchor, run);
  return { model: denseModel({ entry, factor }), notes };
}

/** `depths` gives, for each time, the coarsest of the nested grids that holds it. */
export async function gridEvent(
  { law, times }: DiscreteSetting<GaussianLaw>,
  { points, signs, limits, logBounds }: Constraints,
  run: Run,
  nesting?: Readonly<{ depths: Int32Array; levels: number }>,
): Promise<GridEvent> {
  // A vector's matrix is checked and mended as a whole. Other paths are drawn only where a constraint looks.
  const used = law.coordinates ? Int32Array.from(times.keys()) : points.filter((point, i) => point !== points[i - 1]);
  const positions = new Int32Array(times.length);
  used.forEach((point, position) => (positions[point] = position));
  const usedTimes = new Float64Array(used.length).map((_, k) => times[used[k]]);
  const { model, notes } = await pathModelOf(law, usedTimes, positions[points[likeliestOf(limits)]], run);
  const design = {
    model,
    points: points.map((point) => positions[point]),
    signs,
    limits,
    depths: points.map((point) => nesting?.depths[point] ?? 0),
    levels: nesting?.levels ?? 1,
  };
  async function clumps(): Promise<Clumps> {
    if (!run.rules.clumps) return { logTotal: logBounds[1] };
    const sizes = await clumpsOf(design, law, usedTimes, haltingPause(run, limits.length));
    return { sizes, logTotal: logClumpTotal(limits, sizes) };
  }
  return { design, clumps, notes };
}
