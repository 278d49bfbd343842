/** Raises ln w_T by moving the grid's times: limited-memory BFGS, with points held at corners while they press on them. */
import { dot } from "../../numerics/dot.js";
import type { Run } from "../../sampling/run.js";
import { type GridValue, gridValue, type MarkovSetting, type Slopes } from "./grid-slopes.js";

export type Candidate = Readonly<{ times: Float64Array; value: GridValue }>;

type Update = Readonly<{ move: Float64Array; change: Float64Array; curvature: number }>;

/** Each step, and each halving of one, costs a pass of quadrature. These bound the search on a flat maximum. */
const MAX_STEPS = 200;
const MAX_HALVINGS = 16;
/** Updates kept. More learn the curvature in fewer steps, and cost little beside a pass. */
const MEMORY = 30;
/** A step that promises less than this is lost in the quadrature's own error. */
const MIN_GAIN = 1e-10;
/** The length of a difference, as a share of the distance to the nearest neighbour. */
const DIFFERENCE_STEP = 1e-4;
/** One step may shrink a gap to this share of itself. */
const MIN_GAP_SHARE = 0.25;

/** The gradient. At a corner it is the slope on the side that gains, and the point is held if neither does. */
function gradientOf(
  times: Float64Array,
  slopes: Slopes,
  corners: readonly number[],
  horizon: number,
): [Float64Array, boolean[]] {
  const held = Array.from(times, () => false);
  const gradient = times.map((t, k) => {
    const others = [times[k - 1], times[k + 1], 0, horizon, ...corners].filter(
      (other) => other !== undefined && other !== t,
    );
    const h = Math.max(
      DIFFERENCE_STEP * Math.min(...others.map((other) => Math.abs(other - t))),
      4 * Number.EPSILON * t,
    );
    let slope: number;
    if (corners.includes(t)) {
      const later = t < horizon ? slopes.over(k, t, t + h) : 0;
      const earlier = t > 0 ? slopes.over(k, t - h, t) : 0;
      slope = later > Math.max(-earlier, 0) ? later : Math.min(earlier, 0);
    } else slope = slopes.over(k, Math.max(t - h, 0), Math.min(t + h, horizon));
    held[k] = slope === 0 || !Number.isFinite(slope);
    return held[k] ? 0 : slope;
  });
  return [gradient, held];
}

/**
 * Solves with a model of the Hessian: a spring across each gap, of stiffness worth/gap², and one that ties each end
 * point down. It makes the steps independent of the threshold, although the gaps shrink like b⁻².
 */
function precondition(times: Float64Array, worth: Float64Array, held: boolean[], force: Float64Array): Float64Array {
  const n = times.length;
  const floor = 1e-9 * Math.max(...worth);
  const spring = (k: number): number => {
    const j = Math.min(Math.max(k, 1), n - 1);
    return (0.25 * (worth[j - 1] + worth[j]) + floor) / (times[j] - times[j - 1]) ** 2;
  };
  const ratio = new Float64Array(n);
  const solution = new Float64Array(n);
  for (let k = 0; k < n; k++) {
    if (held[k]) continue;
    const pivot = spring(k) * (1 - (ratio[k - 1] ?? 0)) + spring(k + 1);
    ratio[k] = spring(k + 1) / pivot;
    solution[k] = (force[k] + spring(k) * (solution[k - 1] ?? 0)) / pivot;
  }
  for (let k = n - 2; k >= 0; k--) solution[k] += ratio[k] * solution[k + 1];
  return solution;
}

/** The quasi-Newton step, by the two-loop recursion over the updates. */
function directionOf(
  gradient: Float64Array,
  updates: Update[],
  solve: (force: Float64Array) => Float64Array,
): Float64Array {
  let direction = gradient;
  const weights: number[] = [];
  for (const { move, change, curvature } of updates.toReversed()) {
    const weight = dot(move, direction) / curvature;
    weights.unshift(weight);
    direction = direction.map((value, k) => value - weight * change[k]);
  }
  const last = updates.at(-1);
  const scale = last ? last.curvature / dot(last.change, solve(last.change)) : 1;
  direction = solve(direction).map((value) => value * scale);
  updates.forEach(({ move, change, curvature }, i) => {
    const weight = weights[i] - dot(change, direction) / curvature;
    direction = direction.map((value, k) => value + weight * move[k]);
  });
  return direction;
}

/** The times after a step, each stopping at the first corner on its way. Undefined if points would crowd or leave. */
function moved(
  times: Float64Array,
  step: Float64Array,
  corners: readonly number[],
  horizon: number,
): Float64Array | undefined {
  const next = times.map((t, k) =>
    corners.reduce((to, corner) => ((corner - t) * (to - corner) > 0 ? corner : to), t + step[k]),
  );
  const inOrder = next.every((t, k) => k === 0 || t - next[k - 1] >= MIN_GAP_SHARE * (times[k] - times[k - 1]));
  return inOrder && next[0] >= 0 && next[next.length - 1] <= horizon ? next : undefined;
}

/** A local maximum near `start`, which has at least two points; or the best grid so far, if the run halts. */
export async function maximizeGrid(
  setting: MarkovSetting,
  start: Candidate,
  corners: readonly number[],
  run: Run,
): Promise<Candidate> {
  const { horizon } = setting;

  async function improve({ times, value }: Candidate, direction: Float64Array): Promise<Candidate | undefined> {
    for (let length = 1, tries = 0; tries < MAX_HALVINGS && length > 1e-12; length /= 2) {
      const step = direction.map((value) => length * value);
      const next = moved(times, step, corners, horizon);
      if (!next) continue;
      tries++;
      const found = await gridValue(setting, next, run);
      if (run.halt) break;
      const keepsPoints = found.allMatter || !value.allMatter;
      if (found.logProbability > value.logProbability && keepsPoints) return { times: next, value: found };
    }
    return undefined;
  }

  let best = start;
  let updates: Update[] = [];
  let previous: { times: Float64Array; gradient: Float64Array; held: boolean[] } | undefined;
  for (let round = 0; round < MAX_STEPS; round++) {
    const { times } = best;
    const slopes = await best.value.slopes();
    const [gradient, held] = gradientOf(times, slopes, corners, horizon);
    if (previous?.held.every((wasHeld, k) => wasHeld === held[k])) {
      const { times: oldTimes, gradient: oldGradient } = previous;
      const move = times.map((t, k) => t - oldTimes[k]);
      const change = gradient.map((slope, k) => oldGradient[k] - slope);
      const curvature = dot(move, change);
      updates = curvature > 0 ? [...updates.slice(1 - MEMORY), { move, change, curvature }] : [];
    } else updates = [];
    previous = { times, gradient, held };

    const solve = (force: Float64Array): Float64Array => precondition(times, slopes.worth, held, force);
    // A point may leave a corner only on the side whose slope was taken.
    const allowed = (steps: Float64Array): Float64Array =>
      steps.map((step, k) => (step * gradient[k] < 0 && corners.includes(times[k]) ? 0 : step));
    const direction = allowed(directionOf(gradient, updates, solve));
    const promised = dot(direction, gradient);
    if (!(promised > MIN_GAIN)) break;
    let next = await improve(best, direction);
    // Old curvature can mislead after a corner. With a promise this small, though, the failure is noise.
    if (!next && updates.length > 0 && promised > 100 * MIN_GAIN) {
      updates = [];
      next = await improve(best, allowed(solve(gradient)));
    }
    if (!next) break;
    best = next;
  }
  return best;
}
