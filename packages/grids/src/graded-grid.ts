import { distinctTimes } from "./distinct-times.js";
import { measureOf, type Measure } from "./measure.js";
import { checkPoints, type LogTail } from "./options.js";
import { higherSide } from "./panels.js";
import { tieMargin } from "./peaks.js";
import { tailProfile, type Profile } from "./profile.js";

export type GradingOptions = Readonly<{
  logTail: LogTail;
  /** 1 by default. */
  horizon?: number;
  /** The grid follows the tail to this power, 1/2 by default. A smaller one reaches further from the peak. */
  exponent?: number;
}>;

export type NestedGrids = Readonly<{
  /** at(k/n) for k = 1…n is the grid of size n. It never decreases, at(0) = 0 and at(1) = horizon. */
  at(share: number): number;
  /**
   * Times that every level should hold besides, in order: 0 if the tail is positive there, the peak, other kinked
   * peaks, and the higher side of each jump. They may coincide with points of `at`, exactly or nearly.
   */
  corners: Float64Array;
  /** The most likely time. */
  peak: number;
  /** The log tail there; −Infinity if it is so everywhere, and then the grids are even. */
  logPeak: number;
}>;

/** Kinks and jumps are no corners where the tail is below 1e-9 of its maximum. */
const SIGNIFICANT_DEPTH = 9 * Math.LN10;

/**
 * The density √(q′² + (c·q)²) follows q where it is steep and is even where it is flat. Unlike |q′| + c·q it is smooth
 * at a peak. With c = max(1, ∫|q′|) / ∫q the second term keeps up with the first, however narrow or many the peaks.
 * A jump gets no mass: one corner serves it.
 */
function gradedMeasure(profile: Profile): Measure {
  const area = measureOf(profile, (value) => value).total;
  // The constant gives a flat tail some mass, without which its measure would be replaced by time.
  const variation = measureOf(profile, (_, slope) => Math.abs(slope), [{ time: 0, mass: 1 }]).total - 1;
  const rate = Math.max(1, variation) / area;
  return measureOf(profile, (value, slope) => Math.hypot(slope, rate * value));
}

/** The most important first: the peak, 0, then the others by height. */
function cornersOf({ peak, localPeaks, jumps }: Profile, logTail: LogTail): number[] {
  const corners = logTail(0) > -Infinity && peak.time > 0 ? [peak.time, 0] : [peak.time];
  const sides = jumps
    .filter(({ from, to }) => Math.abs(logTail(to) - logTail(from)) > 1e-7 + tieMargin(peak.logTail))
    .map(higherSide);
  // A peak at a jump is found twice, and the search for the jump is the sharper one.
  const found = [...corners, ...sides];
  const kinks = localPeaks
    .filter(({ time, kinked }) => kinked && found.every((other) => Math.abs(other - time) > 1e-9 * time))
    .map(({ time }) => time);
  const others = [...sides, ...kinks]
    .map((time) => ({ time, depth: peak.logTail - logTail(time) }))
    .filter(({ depth }) => depth < SIGNIFICANT_DEPTH)
    .sort((a, b) => a.depth - b.depth);
  return [...new Set([...corners, ...others.map(({ time }) => time)])];
}

function grade({ logTail, horizon = 1, exponent = 0.5 }: GradingOptions): {
  profile: Profile;
  measure: Measure;
  corners: number[];
} {
  const profile = tailProfile({ logTail, horizon, exponent, tolerance: 1e-11, cells: 4096 });
  return { profile, measure: gradedMeasure(profile), corners: cornersOf(profile, logTail) };
}

/**
 * Graded grids of every size from one look at the tail. They are images of even grids under one map, which is smooth
 * wherever the tail is: sizes n and m·n nest exactly, and results on them can be extrapolated in n.
 */
export function nestedGrids(options: GradingOptions): NestedGrids {
  const { profile, measure, corners } = grade(options);
  return {
    at(share) {
      if (share > 0 && share < 1) return measure.timeAt(share * measure.total);
      if (share === 0 || share === 1) return share * profile.horizon;
      throw new RangeError(`share must be between 0 and 1, got ${share}`);
    },
    corners: Float64Array.from(corners).sort(),
    peak: profile.peak.time,
    logPeak: profile.peak.logTail,
  };
}

/**
 * One graded grid of exactly `points` times: a level of `nestedGrids` with its nearest points moved onto the corners.
 * When points are too few for all of them, the peak comes first, then 0, then the horizon.
 */
export function gradedGrid(options: GradingOptions & Readonly<{ points: number }>): Float64Array {
  const { points } = options;
  checkPoints(points);
  const { profile, measure, corners } = grade(options);
  const { horizon, peak } = profile;
  const essential = [...new Set([peak.time, ...corners.filter((time) => time === 0), horizon])];
  if (points <= essential.length) return Float64Array.from(essential.slice(0, points)).sort();

  const first = corners.includes(0) ? 0 : 1;
  const steps = points - 1 + first;
  const times = new Float64Array(points).map((_, i) => measure.timeAt(((i + first) / steps) * measure.total));
  const free = new Uint8Array(points).fill(1);
  const pin = (i: number | undefined, time: number): void => {
    if (i !== undefined) [times[i], free[i]] = [time, 0];
  };
  if (first === 0) pin(0, 0);
  pin(points - 1, horizon);
  for (const corner of corners.filter((time) => time > 0 && time < horizon)) {
    const position = (steps * measure.massUpTo(corner)) / measure.total - first;
    const near = [0, -1, 1, -2, 2].map((offset) => Math.round(position) + offset).filter((i) => free[i]);
    pin(near.sort((i, j) => Math.abs(i - position) - Math.abs(j - position))[0], corner);
  }
  return distinctTimes(times, () => measure, peak.time, horizon);
}
