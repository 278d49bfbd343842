/** With no noise there is one path, which follows the drift. It crosses, or else comes to its `end`. */
import type { Dynamics } from "@highwater/processes/internal";
import type { Pausable } from "../../numerics/pausable.js";
import { barrierPaths } from "./barrier-paths.js";
import { bothSides, type ChainLaw, type ChainSolution, crossingAt, UNSOLVED, type Watch } from "./chain-problem.js";
import { between, increasing } from "./mesh.js";
import { reachOf } from "./reach.js";

/** A step's error, as a share of the path's size. A path that comes within 1e4 times this of a barrier is too close to call. */
const STEP_ERROR = 1e-13;
const MAX_STEPS = 1e6;

export function* solveNoiseless(
  { drift }: Dynamics,
  law: ChainLaw,
  watch: Watch,
): Pausable<ChainSolution & { end?: number }> {
  const terrain = yield* law.survey(reachOf(watch), watch.horizon, 30);
  const paths = watch.monitoring === "continuous" ? yield* barrierPaths(law, terrain, watch) : undefined;
  if (!terrain.isResolved || paths?.isResolved === false) return UNSOLVED;
  const looks = watch.monitoring === "discrete" ? Array.from(watch.times) : [];
  const stops = increasing([...looks, ...(paths?.samples ?? []), ...(paths?.corners ?? []), ...terrain.times]);
  const [low, high] = terrain.ends.map(({ x }) => x);
  const held = (x: number): number => Math.min(Math.max(x, low), high);
  /** One step of Runge and Kutta's classical rule. */
  const moved = (x: number, t: number, step: number): number => {
    let [slope, sum] = [0, 0];
    for (const [share, weight] of [
      [0, 1],
      [0.5, 2],
      [0.5, 2],
      [1, 1],
    ]) {
      sum += weight * (slope = drift(held(x + share * step * slope), t + share * step));
    }
    return held(x + (step * sum) / 6);
  };
  const lookAt = new Map(looks.map((t, j) => [t, j]));
  const gaps = (x: number, t: number): readonly number[] =>
    bothSides((side) => {
      const barrier = side ? watch.upper : watch.lower;
      const level = barrier instanceof Float64Array ? barrier[lookAt.get(t) ?? -1] : barrier.at(t);
      return level === undefined ? Infinity : side ? level - x : x - level;
    });

  let [x, t, step, size, closest] = [Number(law.start), 0, watch.horizon / 64, 0, Infinity];
  for (let [count, next] = [0, 0]; count < MAX_STEPS; count++) {
    const side = gaps(x, t).findLastIndex((gap) => gap <= 0);
    if (side >= 0) return crossingAt(side, t);
    closest = Math.min(closest, ...gaps(x, t));
    while (stops[next] <= t) next++;
    const isCut = terrain.ends.some((end) => end.isCut && end.x === x);
    if (next === stops.length && !isCut && closest > 1e4 * STEP_ERROR * size) return { ...crossingAt(-1, NaN), end: x };
    if (next === stops.length || isCut || (count % 4096 === 0 && !(yield))) break;
    const to = Math.min(t + step, stops[next]);
    const half = (to - t) / 2;
    const [rough, fine] = [moved(x, t, to - t), moved(moved(x, t, half), t + half, half)];
    if (Number.isNaN(fine)) throw law.faultAt(x, to);
    size = Math.max(size, Math.abs(x), Math.abs(fine));
    // A step passes no feature of the drift unseen, and closes in on a crossing. One at a jump can't be made exact.
    const skips = between(terrain.nodes, Math.min(x, fine), Math.max(x, fine)).length > 1;
    const isLong =
      Math.abs(fine - rough) > STEP_ERROR * size || skips || (paths && gaps(fine, to).some((gap) => gap <= 0));
    if (isLong && half > 1e-14 * Math.max(to, 1e-9 * watch.horizon)) step = half;
    else [x, t, step] = [fine, to, Math.min(1.3 * step, watch.horizon / 256)];
  }
  return UNSOLVED;
}
