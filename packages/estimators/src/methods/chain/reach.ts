import { bothSides, type ChainLaw, OFF, type Pair, parted, type Reach, type Watch } from "./chain-problem.js";

/** The outermost finite value of each barrier, as far as a few readings show it, and its innermost. */
function extremes(watch: Watch): Pair<Pair<number>> {
  return bothSides((side) => {
    const [barrier, sign] = side ? [watch.upper, 1] : [watch.lower, -1];
    let values: ArrayLike<number> & Iterable<number>;
    if (barrier instanceof Float64Array) values = barrier;
    else if (barrier.constant !== undefined) values = [barrier.constant];
    else values = Array.from({ length: 65 }, (_, k) => barrier.at((k / 64) * watch.horizon));
    let [level, inner] = [-Infinity, Infinity];
    for (const value of values) {
      if (Number.isFinite(value)) level = Math.max(level, sign * value);
      inner = Math.min(inner, sign * value);
    }
    // A curve may be finite between the readings, and then it may be anywhere.
    const isCurve = !(barrier instanceof Float64Array) && barrier.constant === undefined;
    if (isCurve && barrier.bounds) inner = sign * barrier.bounds(0, watch.horizon)[side ? 0 : 1];
    return [sign * (level > -Infinity ? level : isCurve ? Number.MAX_VALUE : Infinity), sign * inner];
  });
}

/** No path gets past a barrier that is watched throughout, so a survey may stop at its furthest, if that is known. */
export function reachOf(watch: Watch): Pair<Reach> {
  const levels = extremes(watch);
  return bothSides((side) => {
    const own = { level: levels[side][0], followedTo: levels[1 - side][1] };
    if (watch.monitoring === "discrete") return { ...own, stop: OFF[side] };
    const { constant, bounds } = side ? watch.upper : watch.lower;
    const [least, most] = bounds?.(0, watch.horizon) ?? OFF;
    const margin = (most - least) / 16 + 1e-9 * Math.max(most, -least);
    return { ...own, stop: constant ?? ((side ? most + margin : least - margin) || OFF[side]) };
  });
}

/** The side whose barrier the start has already reached at time 0, or −1. */
export function startingSide({ start }: ChainLaw, watch: Watch): number {
  if (start === "stationary" || (watch.monitoring === "discrete" && watch.times[0] > 0)) return -1;
  const first = [watch.lower, watch.upper].map((each) => (each instanceof Float64Array ? each[0] : each.at(0)));
  const [lower, upper] = parted(first[0], first[1]);
  return [start <= lower, start >= upper].lastIndexOf(true);
}
