import type { GaussianLaw } from "@highwater/processes";
import { siteAt, squaredChord } from "../../engines/gaussian/standard-point.js";
import type { Segment } from "./coarse-grid.js";
import { MIN_LAG, resolves } from "./tries.js";

/** Readings in an octave. With two, a cubic follows the turn of an exponential kernel to 1e-4. */
const PER_OCTAVE = 2;
/** The octave of the longest lag, in cells. Filters are fitted up to 64 cells. */
const LONGEST = 7;
const UNIT = PER_OCTAVE * LONGEST;

/** Smaller values have lost too many digits. */
const MIN_VALUE = 1e-11;
/** Past the readings, the slope is that of so many of the last. */
const SLOPE_READINGS = 4;
/** How fast that slope changes is read over twice so many, and rounding can make a difference of this much in their sums. */
const BEND = { readings: 16, rounding: 2e-4 };

/** Var(Y_t − Y_s) for the times `lag` cells apart around `place`, or NaN if rounding would spoil it. */
export function readVariogram(
  law: GaussianLaw,
  { timeAt, lagAt, isDeep }: Segment,
  place: number,
  lag: number,
): number {
  const [s, t] = lagAt ? [0, lagAt(place, lag)] : [timeAt(place - lag / 2), timeAt(place + lag / 2)];
  // Deep pivots continue the last readings over many octaves, so those must be sound.
  if (isDeep && law.unchecked && lag < 1 && !resolves(law, s, t - s)) return NaN;
  const value = t - s > MIN_LAG * t ? squaredChord(law, siteAt(law, s), siteAt(law, t)) : NaN;
  return value > MIN_VALUE || (value > 0 && !law.unchecked) ? value : NaN;
}

/** The variogram of the standardised process around one cell, by the lag in cells, as a multiple of that cell's own. */
export class Variogram {
  /** Its logarithms to base 2, from the longest lag down. */
  private readonly logs: Float64Array;
  private readonly lastRead: number;

  /** It serves cells that are halved up to `depths` times. */
  constructor(
    law: GaussianLaw,
    segment: Segment,
    cell: number,
    readonly depths: number,
  ) {
    const logs = (this.logs = new Float64Array(PER_OCTAVE * (LONGEST + depths + 3)));
    const read = (k: number): number => {
      const lag = 2 ** ((UNIT - k) / PER_OCTAVE);
      const place = Math.min(Math.max(cell + 0.5, lag / 2), segment.cells - lag / 2);
      return Math.log2(readVariogram(law, segment, place, lag) / segment.chords[cell] ** 2);
    };
    // No variogram falls as the lag grows, or grows faster than its square, unless the process cycles within the lag.
    const limited = (step: number): number => Math.min(Math.max(step, 0), 2 / PER_OCTAVE);
    let k = UNIT + 1;
    for (let value; k < logs.length && Number.isFinite((value = read(k))); k++)
      logs[k] = logs[k - 1] - limited(logs[k - 1] - value);
    this.lastRead = k - 1;
    const count = Math.min(k - 1 - UNIT, SLOPE_READINGS);
    const unread = law.unchecked ? 1 : law.roughness().hurst;
    const step = count > 0 ? (logs[k - 1 - count] - logs[k - 1]) / count : (2 * unread) / PER_OCTAVE;
    for (; k < logs.length; k++) logs[k] = logs[k - 1] - step;
    for (k = UNIT - 1; k >= 0; k--) {
      const value = 2 ** ((UNIT - k) / PER_OCTAVE) <= segment.cells ? read(k) : NaN;
      logs[k] = logs[k + 1] + limited(Number.isFinite(value) ? value - logs[k + 1] : logs[k + 1] - logs[k + 2]);
    }
  }

  /** For a lag of up to 64 cells, by a Catmull–Rom spline through the logarithms. */
  at(lag: number): number {
    if (lag === 0) return 0;
    const position = UNIT - PER_OCTAVE * Math.log2(lag);
    const { logs } = this;
    const k = Math.min(Math.floor(position), logs.length - 3);
    const x = position - k;
    const early = (logs[k + 1] - logs[k - 1]) / 2;
    const late = (logs[k + 2] - logs[k]) / 2;
    const rise = logs[k + 1] - logs[k];
    return 2 ** (logs[k] + x * (early + x * (3 * rise - 2 * early - late + x * (early + late - 2 * rise))));
  }

  /** At the lag of a cell that has been halved `depth` times, which may be negative. */
  atDepth(depth: number): number {
    return 2 ** this.logs[UNIT + PER_OCTAVE * depth];
  }

  /** About the relative error at a depth past the readings, if the slope went on changing as it did in the last of them. */
  doubtAt(depth: number): number {
    const { logs, lastRead } = this;
    const beyond = Math.max(UNIT + PER_OCTAVE * depth - lastRead, 0);
    const bendOver = (base: number, rounding: number): number =>
      Math.max(Math.abs(logs[lastRead] - 2 * logs[lastRead - base] + logs[lastRead - 2 * base]) + rounding, 0) /
      base ** 2;
    // The last few readings show a bend that is dying away, and more of them show that there is none but rounding.
    const long = Math.min(Math.max((lastRead - UNIT) >> 1, 2), BEND.readings);
    const bend = Math.min(bendOver(SLOPE_READINGS, BEND.rounding / 4), bendOver(long, -BEND.rounding));
    return (Math.LN2 * bend * beyond * (beyond + SLOPE_READINGS)) / 2;
  }

  /** How far the midpoint of such a cell strays from the mean of its ends: a standard deviation. */
  strayAt(depth: number): number {
    return Math.sqrt(Math.max(this.atDepth(depth + 1) - this.atDepth(depth) / 4, 0));
  }
}
