import { gaussLegendre, seriesThrough } from "@highwater/processes/internal";
import type { Absorbed, Source } from "./absorbed.js";
import type { Corridor, Side } from "./corridor.js";

/** Where a barrier left the density of the remaining paths with an edge, at the end of a piece, and its memory lag. */
export type Edge = Readonly<{ time: number; gap: number; lag: number }>;

/** The positions from `start` to `end`, with start < end. */
export type Band = readonly [start: number, end: number];

/** How much the log density may change over a band at the peak. More starts with fewer bands, and halves more of them. */
const MAX_LOG_CHANGE = 10;
/** The narrowest band, as a share of its position. Less would follow a sharper edge, with nodes that round together. */
const MIN_BAND = 1e-12;

/**
 * The positions that a barrier sweeps when it jumps inward from the gap `outer` to `inner`, in bands that are short
 * enough for the marginal density and for the edges. A random start is such a jump, from infinity.
 */
export function sweptBands(
  corridor: Corridor,
  time: number,
  side: Side,
  [outer, inner]: readonly [number, number],
  edges: readonly Edge[],
): Band[] {
  const sd = Math.sqrt(corridor.law.variance(time));
  const layers = edges.map((edge) => ({
    centre: edge.gap * corridor.transition(edge.time, time).decay,
    width: Math.sqrt(corridor.transition(Math.max(edge.time - edge.lag, 0), time).variance),
  }));
  const bands: Band[] = [];
  const divide = (start: number, end: number): void => {
    const near = Math.max(start, -end, 0) / sd;
    const change = ((end - start) / sd) * (Math.max(end, -start) / sd + 2);
    const clear = layers.every(({ centre, width }) => end - start <= 2 * Math.max(width, start - centre, centre - end));
    if (
      (clear && change <= MAX_LOG_CHANGE + corridor.depth(side, near)) ||
      end - start <= MIN_BAND * (sd + Math.abs(end))
    ) {
      bands.push([start, end]);
    } else {
      divide(start, (start + end) / 2);
      divide((start + end) / 2, end);
    }
  };
  const near = Math.max(side * inner, -corridor.range(side) * sd);
  const far = Math.min(side * outer, corridor.range(side) * sd);
  if (near < far) divide(Math.min(side * near, side * far), Math.max(side * near, side * far));
  return bands;
}

/** The paths that have not crossed and lie in the band at this time. */
export function sweptSource(absorbed: Absorbed, side: Side, time: number, [start, end]: Band): Source {
  const gap = (x: number): number => start + (end - start) * x;
  const values = gaussLegendre(absorbed.order).nodes.map(
    (x) =>
      ((end - start) / Math.sqrt(2 * Math.PI)) *
      absorbed.remainingDensity(side, { anchor: time, offset: 0, gap: gap(x) }),
  );
  return { side, anchor: time, offset: () => 0, gap, series: seriesThrough(values) };
}
