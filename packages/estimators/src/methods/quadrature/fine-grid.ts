/**
 * A chain of very many even points under smooth barriers. Its ln w_T is a power series in the root of the step, so a few
 * coarse chains give it, by interpolation in that root. The barriers are tested for smoothness at every point.
 */
import { evenStepOf, interpolated, resampled } from "../../numerics/even-interpolation.js";
import { standardChain, standardStep } from "../../engines/markov/chain.js";
import { sumFirstCrossings } from "../../engines/markov/first-crossings.js";
import type { MarkovLaw } from "../../problem/law.js";
import type { DiscreteSetting } from "../../problem/setting.js";
import type { Run } from "../../sampling/run.js";
import { sharedError } from "./refine-chain.js";

type Setting = DiscreteSetting<MarkovLaw>;

/** The points that are left out at the two ends hold this share of the answer, in the logarithm. */
const LOG_NEGLIGIBLE = Math.log(1e-11);
/** The steps of the first chain and of the last, which takes a few seconds, and its greatest share of the points. */
const STEPS = { least: 64, most: 2 ** 15, share: 1 / 8 };
/** Over a step of the first chain, neither the path nor a barrier may move by more than so many overshoots. */
const MAX_MOVE = 0.7;
/** On the first chain, a barrier may stray from its interpolant by this share of the tolerance, in the log tail. */
const MISFIT = { share: 0.01, least: 1e-7, most: 1e-4 };

/**
 * How many chains a value is interpolated from, their accuracy, and how far below the highest, in the log tail, a point
 * must lie to be let off the limit on moves.
 */
const STRICT = { chains: 5, accuracy: 1e-11, depth: 8 };
const LOOSE = { chains: 4, accuracy: 3e-10, depth: 5, fromTolerance: 3e-3 };

/** The points from the first to the last that matters. */
type Stretch = Readonly<{
  law: MarkovLaw;
  from: number;
  to: number;
  sds: Float64Array;
  /** How far the upper and the lower barrier lie beyond the mean, if that one matters. */
  gaps: readonly (Float64Array | undefined)[];
  /** The nearer barrier's distance in standard deviations, and the least of those. */
  nearest: Float64Array;
  level: number;
}>;

function stretchOf({ law, times, upper, lower }: Setting): Stretch | undefined {
  const [sds, above, below, nearest] = Array.from({ length: 4 }, () => new Float64Array(times.length));
  let level = Infinity;
  for (let j = 0; j < times.length; j++) {
    const mean = law.mean(times[j]);
    sds[j] = Math.sqrt(law.variance(times[j]));
    above[j] = upper[j] - mean;
    below[j] = mean - lower[j];
    nearest[j] = sds[j] > 0 ? Math.min(above[j], below[j]) / sds[j] : Infinity;
    level = Math.min(level, nearest[j]);
  }
  const farthest = Math.hypot(Math.max(level, 0), Math.sqrt(2 * (Math.log(2 * times.length) - LOG_NEGLIGIBLE)));
  const [first, last] = [nearest.findIndex((z) => z < farthest), nearest.findLastIndex((z) => z < farthest)];
  const own = (values: Float64Array): Float64Array => values.subarray(first, last + 1);
  const [from, to] = [times[first], times[last]];
  if (!(last > first && evenStepOf(own(times)))) return undefined;
  const gaps = [above, below]
    .map(own)
    .map((side) => (side.some((gap, j) => gap < farthest * sds[first + j]) ? side : undefined));
  const isFinite = gaps.every((side) => !side || side.every(Number.isFinite));
  return isFinite ? { law, from, to, sds: own(sds), gaps, nearest: own(nearest), level } : undefined;
}

function timesOf({ from, to }: Stretch, steps: number): Float64Array {
  return new Float64Array(steps + 1).map((_, k) => (k === steps ? to : from + (k / steps) * (to - from)));
}

/** Whether every step that comes within `depth` of the highest log tail is short enough for the series to have begun. */
function isFine(stretch: Stretch, steps: number, depth: number): boolean {
  const { law, nearest, level, sds, gaps } = stretch;
  const [times, stride] = [timesOf(stretch, steps), (nearest.length - 1) / steps];
  const reach = Math.hypot(Math.max(level, 0), Math.sqrt(2 * depth));
  for (let k = 0; k < steps; k++) {
    const [first, last] = [Math.floor(k * stride), Math.min(Math.ceil((k + 1) * stride), nearest.length - 1)];
    let least = Infinity;
    let most = -Infinity;
    for (let j = first; j <= last; j++) {
      if (nearest[j] < least) least = nearest[j];
      if (nearest[j] > most) most = nearest[j];
    }
    if (least > reach) continue;
    const { spread } = standardStep(law, times[k], times[k + 1]);
    const width = gaps.reduce((sum, side) => sum + (side?.[last] ?? Infinity), 0) / sds[last];
    if (!(spread * Math.max(least, 1, 4 / width) <= MAX_MOVE && most - least <= MAX_MOVE * spread)) return false;
  }
  return true;
}

/** How far the log tail strays from what a chain of so many steps shows. It ends early, with Infinity, past `most`. */
function misfitOf({ gaps, sds, level }: Stretch, steps: number, most: number): number {
  let misfit = 0;
  for (const side of gaps.filter((values) => values !== undefined)) {
    const coarse = resampled(side, steps);
    for (let j = 0; j < side.length; j++) {
      const other = interpolated(coarse, (j / (side.length - 1)) * steps);
      const z = Math.min(side[j], other) / sds[j];
      const change = (Math.abs(side[j] - other) / sds[j]) * (1 + Math.abs(z));
      if (!(change > misfit)) continue;
      const depth = (Math.max(z, 0) ** 2 - Math.max(level, 0) ** 2) / 2;
      misfit = Math.max(misfit, change * Math.exp(Math.min(Math.log(steps) - depth, 0)));
      if (!(misfit <= most)) return Infinity;
    }
  }
  return misfit;
}

function coarseSetting(stretch: Stretch, steps: number): Setting {
  const { law, to, gaps } = stretch;
  const times = timesOf(stretch, steps);
  const [upper, lower] = [1, -1].map((sign, i) => {
    const side = gaps[i] && resampled(gaps[i], steps);
    return times.map((t, k) => (side ? law.mean(t) + sign * side[k] : sign * Infinity));
  });
  return { monitoring: "discrete", law, horizon: to, times, upper, lower };
}

/** A chain's ln w_T, its error, and the root of its step over the fine one. */
type CoarseAnswer = Readonly<{ value: number; error: number; root: number }>;

/** Lagrange's polynomial through these chains, at the fine step. */
function atFineStep(chains: readonly CoarseAnswer[]): Omit<CoarseAnswer, "root"> {
  let [value, error] = [0, 0];
  for (const own of chains) {
    const weight = chains.reduce((w, { root }) => (root === own.root ? w : (w * (1 - root)) / (own.root - root)), 1);
    value += weight * own.value;
    error += Math.abs(weight) * own.error;
  }
  return { value, error };
}

/** ln w_T and its error, or undefined if coarse chains don't give it to the tolerance, or the run is halted. */
export async function fromCoarseChains(
  setting: Setting,
  tolerance: number,
  run: Run,
): Promise<Readonly<{ logProbability: number; relativeError: number }> | undefined> {
  const stretch = stretchOf(setting);
  if (!stretch) return undefined;
  const { chains, accuracy, depth } = tolerance < LOOSE.fromTolerance ? STRICT : LOOSE;
  const count = stretch.nearest.length - 1;
  const maxSteps = Math.min(STEPS.share * count, STEPS.most);
  const maxMisfit = Math.min(Math.max(MISFIT.share * tolerance, MISFIT.least), MISFIT.most);
  let [steps, misfit] = [STEPS.least, Infinity];
  for (; steps * 2 ** (chains - 1) <= maxSteps; steps *= 2) {
    await run.pause();
    if (run.halt) return undefined;
    if (isFine(stretch, steps, depth)) misfit = misfitOf(stretch, steps, maxMisfit);
    if (misfit < Infinity) break;
  }

  const solved: CoarseAnswer[] = [];
  for (; misfit < Infinity && steps <= maxSteps; steps *= 2) {
    const chain = standardChain(coarseSetting(stretch, steps));
    const { logProbability, done } = await sumFirstCrossings(chain, accuracy, run);
    if (done < chain.links.length) return undefined;
    const error = sharedError(steps) * accuracy + 16 * Number.EPSILON * (steps - chain.logUnit);
    if (solved.push({ value: logProbability, error, root: Math.sqrt(count / steps) }) < chains) continue;
    const [best, lower, lowest] = [0, 1, 2].map((fewer) => atFineStep(solved.slice(fewer - chains)));
    // Two fits can agree by chance, so the term before sets a floor.
    const truncation = Math.max(2 * Math.abs(best.value - lower.value), Math.abs(lower.value - lowest.value) / 30);
    const floor = best.error + 2 * misfit + Math.exp(LOG_NEGLIGIBLE);
    if (truncation + floor <= tolerance)
      return { logProbability: Math.min(best.value, 0), relativeError: truncation + floor };
    if (floor > tolerance) break;
  }
  return undefined;
}
