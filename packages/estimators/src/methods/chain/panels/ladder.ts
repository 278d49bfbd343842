/**
 * A reserve that only drifts up and only jumps down needs no cut if it has no horizon. From any level, it first falls below
 * that level by y with the density rate × P(jump > y)/drift, and otherwise never does (Pollaczek and Khinchine).
 */
import { LOST, type Row, RowSum } from "./matrix.js";
import type { Model } from "./model.js";
import type { Schedule } from "./schedule.js";
import type { Space } from "./space.js";

/** A mean beyond a level that is above this share of the whole mean is found as a difference. */
const PLAIN_SHARE = 1e-4;

export function hasLadder(
  { motion, isLevy, support, walls, trend, start }: Model,
  { horizon, steady }: Schedule,
  side: 0 | 1,
): boolean {
  const sign = side ? 1 : -1;
  const isPlain = isLevy && !!motion?.isNoiseless && horizon === Infinity && steady?.step === 0;
  return isPlain && sign * walls[side] === Infinity && sign * support[side] <= 0 && sign * trend(start) > 0;
}

/** Where a path at the end of this side is when it is next inside the space, or beyond its other end. */
export function ladderRow({ motion, jumps: { whole }, sizes, trend, start }: Model, space: Space, side: 0 | 1): Row {
  const { edges, basis, ends, size } = space;
  const [sign, inwards, end] = [side ? 1 : -1, side ? 0 : 1, ends[side].x] as const;
  const speed = Math.abs(motion!.drift(0, 0));
  const [sum, factor] = [new RowSum(size), motion!.rate / speed];
  /** Spreads a mass evenly over the places from `from` to `to`, in proportion to their length. */
  const cover = (panel: number, from: number, to: number, mass: number): void =>
    basis.nodes.forEach((node, q) =>
      space.addToPanel(from + node * (to - from), mass * Math.abs(to - from) * basis.weights[q], sum, panel),
    );
  for (let panel = 0; panel < space.panels; panel++) {
    const [near, far] = [edges[panel + side], edges[panel + 1 - side]];
    cover(panel, near, far, factor * whole.beyond(far - end, inwards));
    whole.visit(edges[panel] - end, edges[panel + 1] - end, (z, mass) => cover(panel, near, end + z, factor * mass));
  }
  const inside = sum.work.reduce((total, mass) => total + mass, 0);
  const all = factor * Math.abs(sizes.mean);
  let beyond = all - inside;
  if (beyond < PLAIN_SHARE * all) {
    const gap = ends[inwards].x - end;
    beyond = 0;
    whole.visit(
      side ? -Infinity : gap,
      side ? gap : Infinity,
      (z, mass) => (beyond += factor * mass * Math.abs(z - gap)),
    );
  }
  space.addBeyond(inwards, beyond, sum);
  sum.add(size + LOST + side, (sign * trend(start)) / speed);
  return sum.take();
}
