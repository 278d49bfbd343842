import type { NestedGrids } from "@highwater/grids";
import type { GaussianLaw } from "@highwater/processes";
import { firstAtLeast } from "../../../numerics/first-at-least.js";
import type { Pausable } from "../../../numerics/pausable.js";
import { sortedOnce } from "../../../numerics/sorted-once.js";
import { MIN_LOG_PROBABILITY } from "../grid-event.js";
import { squaredChord, type StandardPoint } from "../standard-point.js";
import type { ContinuousSetting } from "../../../problem/setting.js";
import type { Detail } from "./detail.js";
import type { Span } from "./fair-shares.js";
import { between, SIDES } from "./peaks.js";
import { Scan } from "./scan.js";

/** Nested grids whose cells all hold the same mass of a scan. */
export type MovingGrids = NestedGrids &
  Readonly<{
    /** The part of the probability that arises for each unit of share around this one, up to a constant. */
    worthAt(share: number): number;
    /** Why no grid can hold every chance of a crossing, if none can. */
    obstacle?: string;
    scan: Scan;
  }>;

/** Kinks and jumps are no corners where the tail is below 1e-9 of its top. */
const CORNER_DEPTH = 9 * Math.LN10;
/** A smaller jump, in the log tail or in the squared chord, is left to the grid. */
const MIN_JUMP = 1e-6;
/** The roughness is the median of so many readings. */
const READINGS = 15;
/** The roughness is read where the squared chord is between these: short of saturation, and clear of rounding. */
const READABLE = { most: 0.01, least: 1e-11 };

function cumulativeMass(scan: Scan, spans: readonly Span[]): Float64Array {
  let total = 0;
  return Float64Array.from(spans, (span) => (total += scan.massOf(span)));
}

/** The exponent with which the chords of the scan add up. A fainter, rougher part may rule at far shorter lags. */
function chordRoughness(law: GaussianLaw, scan: Scan): number {
  const spans = scan.spans();
  const cumulative = cumulativeMass(scan, spans);
  const readings: number[] = [];
  for (let k = 0.5; k < READINGS && spans.length > 0; k++) {
    const span = spans[firstAtLeast(cumulative, (k / READINGS) * cumulative[spans.length - 1])];
    const { to } = span;
    for (let { from } = span, time; (time = between(from.time, to.time)) !== undefined;) {
      const middle = scan.pointAt(time);
      const whole = squaredChord(law, from, to);
      const halves = Math.sqrt(squaredChord(law, from, middle) * squaredChord(law, middle, to));
      if (whole <= READABLE.most && halves > READABLE.least) readings.push(Math.log2(whole / halves) / 2);
      if (whole <= READABLE.most) break;
      from = middle;
    }
  }
  return Math.min(readings.sort((a, b) => a - b)[readings.length >> 1] ?? 1, 1);
}

/** Which of two neighbouring doubles must be watched: the one whose tail is higher, or both if the process jumps. */
export function sidesOfJump(law: GaussianLaw, before: StandardPoint, after: StandardPoint): StandardPoint[] {
  if (before.sd > 0 && after.sd > 0 && squaredChord(law, before, after) > Math.sqrt(MIN_JUMP)) return [before, after];
  const isAbove = (one: StandardPoint, other: StandardPoint): boolean =>
    SIDES.some((side) => one[side] > other[side] + MIN_JUMP);
  return [...(isAbove(before, after) ? [before] : []), ...(isAbove(after, before) ? [after] : [])];
}

/** The times that every level must hold: both ends if they matter, the top, kinked peaks, and the sides of jumps. */
function cornersOf({ law, horizon }: ContinuousSetting<GaussianLaw>, scan: Scan): StandardPoint[] {
  const corners = [scan.pointAt(0), scan.pointAt(horizon)];
  const highest = scan.peaks.find(({ point }) => point.logTail === scan.top);
  for (const peak of scan.peaks) if (peak.kinked || peak === highest) corners.push(peak.point);
  for (const [before, after] of scan.jumps()) corners.push(...sidesOfJump(law, before, after));
  return corners.filter(({ logTail }) => logTail > scan.top - CORNER_DEPTH);
}

/**
 * Whether the barrier stays within reach on the way to a time without variance, while the standardised path keeps
 * moving. It then has endless chances to cross, most of them closer to that time than a number can tell.
 */
function closesOnPin({ law, horizon }: ContinuousSetting<GaussianLaw>, scan: Scan): boolean {
  return scan.jumps().some(([before, after]) => {
    if ((before.sd === 0) === (after.sd === 0)) return false;
    const [edge, outward] = before.sd === 0 ? [after, 1] : [before, -1];
    // Near time 0 the edge is where the variance underflows, far from the pin itself.
    const step = edge.time < 1e-30 * horizon ? edge.time : 4 * Number.EPSILON * edge.time;
    const next = scan.pointAt(Math.min(Math.max(edge.time + outward * step, 0), horizon));
    const chord = outward > 0 ? squaredChord(law, edge, next) : squaredChord(law, next, edge);
    return scan.matters(edge) && next.sd > 0 && chord > Math.sqrt(MIN_JUMP);
  });
}

function obstacleOf(setting: ContinuousSetting<GaussianLaw>, scan: Scan): string | undefined {
  if (!scan.complete) return "the barrier, the mean or the variance has more turns than any grid can follow";
  if (!closesOnPin(setting, scan)) return undefined;
  return "the barrier stays within reach up to a time without variance, where no grid is fine enough";
}

/** Grids that follow the correlation and the barrier as well as the tail. `landmarks` are times not to overlook. */
export function* movingGrids(
  setting: ContinuousSetting<GaussianLaw>,
  detail: Detail,
  landmarks: ArrayLike<number>,
): Pausable<MovingGrids> {
  const { law, horizon } = setting;
  const scan = new Scan(setting, detail);
  yield* scan.cut(landmarks);
  if (scan.top > MIN_LOG_PROBABILITY) {
    yield* scan.refine(law.unchecked ? 0.5 : law.roughness().hurst);
    // Twice, because a rough stretch may come to hold most of the mass once the rest is measured as smooth.
    for (let pass = 0; pass < 2 && law.unchecked; pass++) yield* scan.refine(chordRoughness(law, scan));
  }
  const corners = cornersOf(setting, scan);
  const shared = {
    corners: sortedOnce(corners.map(({ time }) => time)),
    peak: corners.findLast(({ logTail }) => logTail === scan.top)?.time ?? horizon,
    logPeak: scan.top,
    obstacle: obstacleOf(setting, scan),
    scan,
  };
  // An exactly even grid lets a stationary process be drawn on a circle.
  const spans = law.lags?.kind === "stationary" && scan.isFlat() ? [] : scan.spans();
  if (spans.length === 0) return { ...shared, at: (share) => share * horizon, worthAt: () => 1 };

  const cumulative = cumulativeMass(scan, spans);
  const total = cumulative[spans.length - 1];
  return {
    ...shared,
    at(share) {
      if (share === 0 || share === 1) return share * horizon;
      const i = firstAtLeast(cumulative, share * total);
      const { from, to } = spans[i];
      const before = i > 0 ? cumulative[i - 1] : 0;
      return Math.min(
        from.time + (to.time - from.time) * ((share * total - before) / (cumulative[i] - before)),
        to.time,
      );
    },
    worthAt(share) {
      const span = spans[firstAtLeast(cumulative, share * total)];
      const root = Math.exp((Math.max(span.from.logTail, span.to.logTail) - scan.top) / 2);
      return (root * (span.noise + span.travel)) / scan.massOf(span);
    },
  };
}
