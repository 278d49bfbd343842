/** The fate of a barrier that is a plain function. It has no form, so it is taken to go on as the scan last saw it. */
import { logSum } from "../../numerics/log-sum.js";
import type { Side } from "../../problem/events.js";
import type { FarCell } from "./far-scan.js";
import { certaintyOf, type Fate, LAST_CELLS, NO_GAP, type Renewal } from "./fate.js";

/** A barrier whose squared distance grows by less than this over the far times is met again and again. */
const MAX_GROWTH = 0.1;
/** At this many standard deviations a crossing has less chance than a number can hold. */
export const FAR_OFF = 40;
/** A term below this, in the logarithm, is too small to say how it decays, and need only not grow. */
const LOG_LEAST_READABLE = -700;

/** The barrier's least distance in each eighth of the scan, counted from its end. */
export function leastDistance(cells: readonly FarCell[], side: Side, eighth: number): number {
  const part = Math.ceil(cells.length / 8);
  return Math.min(...cells.slice(-(eighth + 1) * part, -eighth * part || undefined).map(({ limits }) => limits[side]));
}

function logBeyond(cells: readonly FarCell[], side: Side, power: number): number {
  const logSumOver = (end: number): number =>
    cells
      .slice(Math.max(end - LAST_CELLS, 0), end)
      .reduce((sum, { time, logBounds }) => logSum(sum, logBounds[side] + power * Math.log(time)), -Infinity);
  const fallAt = (end: number): number => logSumOver(end - LAST_CELLS) - logSumOver(end);
  const [last, fall] = [logSumOver(cells.length), fallAt(cells.length)];
  if (last === -Infinity) return last;
  // Under a barrier like a + b·√ln t the fall shrinks like 1/√ln t, so its limit is extrapolated from half that logarithm.
  const half = cells.findIndex(({ time }) => time >= Math.sqrt(cells[cells.length - 1].time));
  const limit = fall - Math.max(fallAt(half) - fall || 0, 0) / (Math.SQRT2 - 1);
  return (last < LOG_LEAST_READABLE ? fall >= 0 : Math.min(fall, limit) >= Math.LN2) ? last : Infinity;
}

export function trendFate(side: Side, cells: readonly FarCell[], renewal: Renewal): Fate {
  const [last, before, late] = [0, 1, 4].map((eighth) => leastDistance(cells, side, eighth));
  const noFurther = (later: number, earlier: number): boolean =>
    later < Infinity && Math.max(later, 0) ** 2 <= Math.max(earlier, 0) ** 2 * (1 + 1e-9) + MAX_GROWTH;
  // A barrier that came from afar may have turned away again, or may yet do so if it is still far and still nearing.
  const hasArrived = last < FAR_OFF || noFurther(before, last);
  const staysNear = noFurther(last, late) && noFurther(last, before) && hasArrived;
  let certainty: string | undefined;
  if (last < -FAR_OFF && last < late * (1 - 1e-9) + 1e-9) certainty = certaintyOf(side, "passed");
  else if (last === -Infinity) certainty = certaintyOf(side, "ends past");
  else if (staysNear && renewal !== "unknown" && late < Infinity) certainty = certaintyOf(side, "near");
  return { certainty, staysAhead: last > -NO_GAP, logBeyond: (power) => logBeyond(cells, side, power) };
}
