/** Straight barriers and even looks, with which a problem doesn't change with time. It loads at start-up. */
import { isSmooth, type JumpDynamics } from "@highwater/processes/internal";
import type { Barrier } from "../../../problem/setting.js";
import type { ContinuousWatch, Watch } from "../chain-problem.js";

/** With no horizon, a barrier counts as straight if it is so in each decade up to this. */
const FAR_DECADES = 30;
const MAX_PARTS = 400;
export const ROUNDING = 1e-13;

/** The slope that these points have in common, to rounding, or NaN. */
function slopeThrough(times: ArrayLike<number>, levels: ArrayLike<number>): number {
  const last = times.length - 1;
  const slope = (levels[last] - levels[0]) / (times[last] - times[0]);
  for (let j = 1; j < last; j++) {
    const rise = slope * (times[j] - times[0]);
    if (!(Math.abs(levels[0] + rise - levels[j]) <= ROUNDING * (Math.abs(levels[0]) + Math.abs(rise)))) return NaN;
  }
  return slope;
}

function slopeOf({ at, bounds, constant, landmarks }: Barrier, horizon: number): number {
  if (constant !== undefined) return 0;
  const ends = horizon < Infinity ? [horizon] : Array.from({ length: FAR_DECADES }, (_, k) => 10 ** k);
  const curve = { at, bounds, slack: () => 0 };
  if (landmarks?.length || !ends.every((end, k) => isSmooth(curve, ends[k - 1] ?? 0, end, 0))) return NaN;
  const times = [0, ...ends.flatMap((end) => [0.137, 0.41, 0.618, 0.83, 1].map((share) => share * end))];
  return slopeThrough(times, times.map(at));
}

/** A Lévy process under parallel straight barriers is another one under level barriers. */
export function commonSlope({ isLevy, floor, ceiling, motion }: JumpDynamics, watch: Watch): number {
  if (!isLevy || floor > -Infinity || ceiling < Infinity) return 0;
  // Seen only at looks, a drift can be taken off altogether, and atoms then stay where they are.
  if (watch.monitoring === "discrete" && motion?.isNoiseless) return motion.drift(0, 0);
  const slopes =
    watch.monitoring === "discrete"
      ? [watch.lower, watch.upper]
          .filter((levels) => levels.some(Number.isFinite))
          .map((levels) => slopeThrough(watch.times, levels))
      : [watch.lower, watch.upper]
          .filter(({ constant = 0 }) => Number.isFinite(constant))
          .map((barrier) => slopeOf(barrier, watch.horizon));
  const isParallel = slopes.every((slope) => Math.abs(slope - slopes[0]) <= ROUNDING * Math.abs(slope));
  return (isParallel && Number.isFinite(slopes[0]) && Number(slopes[0].toPrecision(15))) || 0;
}

export function isSteadyUnder(dynamics: JumpDynamics, watch: ContinuousWatch): boolean {
  const { motion } = dynamics;
  const isLevel = [watch.lower, watch.upper].every((barrier) => slopeOf(barrier, watch.horizon) === 0);
  return (!motion || !!(motion.drift.steady && motion.sigma.steady)) && (isLevel || commonSlope(dynamics, watch) !== 0);
}

/** The longest time that each of these is a whole multiple of, unless it is far shorter than the least gap between them. */
export function tickOf(times: readonly number[] | Float64Array): number | undefined {
  let gap = Infinity;
  times.forEach((t, j) => (gap = Math.min(gap, t - (times[j - 1] ?? 0) || Infinity)));
  const last = times[times.length - 1];
  for (let parts = 1; parts <= MAX_PARTS; parts++) {
    const tick = last / Math.round((parts * last) / gap);
    if (times.every((t) => Math.abs(t - tick * Math.round(t / tick)) <= 10 * ROUNDING * t)) return tick;
  }
  return undefined;
}
