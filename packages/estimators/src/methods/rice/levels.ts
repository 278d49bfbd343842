/** The barriers in standard deviations from the mean, as polynomials on panels. Side 0 is the upper one, side 1 the lower. */
import { logSurvival } from "@highwater/normal-dist";
import type { GaussianLaw } from "@highwater/processes";
import { firstAtLeast } from "../../numerics/first-at-least.js";
import { scanTimes } from "../../problem/landmarks.js";
import type { ContinuousSetting } from "../../problem/setting.js";
import { standardise } from "../../problem/standard-scale.js";
import { NODE_PLACES, NODES, timeAt, toSeries, valueAt } from "./panel.js";
import { PROBE_PLACES } from "./residual.js";
import type { Span } from "./tile.js";

const SCAN_STEPS = 1024;
/** A stretch whose tail is this far below the peak, in logarithms, can't matter even with 10⁹ waves in it. */
const MAX_DEPTH = 32;
/** The most that the log tail may change over a panel, so that the rate of crossings is nearly even in each of its cells. */
const MAX_LOG_CHANGE = 14;

/** Both barriers on a panel. */
export type LevelPanel = Span &
  Readonly<{
    /** The Chebyshev series of each side. It starts with Infinity where that side can't matter. */
    series: Float64Array;
    /** The lowest level, or Infinity if neither side can matter. */
    lowest: number;
    /** The relative error in the panel's crossings. */
    error: number;
  }>;

const halfSquare = (z: number): number => Math.max(z, 0) ** 2 / 2;

export class Levels {
  /** Times that show every feature of the barriers. */
  readonly scan: Float64Array;
  /** The lowest level at those times, and the logarithm of its tail, which is a lower bound on the answer. */
  readonly lowest: number;
  readonly logPeak: number;
  private readonly scanned: readonly Float64Array[];

  constructor(readonly setting: ContinuousSetting<GaussianLaw>) {
    this.scan = scanTimes(setting, SCAN_STEPS);
    this.scanned = [0, 1].map((side) => this.scan.map((t) => this.at(side, t)));
    this.lowest = Math.min(...this.scanned.map((levels) => levels.reduce((a, b) => Math.min(a, b))));
    this.logPeak = logSurvival(this.lowest);
  }

  at(side: number, t: number): number {
    const { law, upper, lower } = this.setting;
    const barrier = side === 0 ? upper.at(t) : -lower.at(t);
    if (barrier === Infinity) return Infinity;
    const gap = side === 0 ? barrier - law.mean(t) : barrier + law.mean(t);
    return standardise(gap, Math.sqrt(law.variance(t)));
  }

  /** The two levels, if they are the same at all times. One that can't matter is Infinity. */
  constants(): [number, number] | undefined {
    const probes = PROBE_PLACES.map((y) => timeAt(0, this.setting.horizon, y));
    const isFlat = (levels: Float64Array, side: number): boolean =>
      levels.every((z) => z === levels[0]) && probes.every((t) => this.at(side, t) === levels[0]);
    if (!this.scanned.every(isFlat)) return undefined;
    const [upper, lower] = this.scanned.map(([z]) => (this.depthOf(z) > MAX_DEPTH ? Infinity : z));
    return [upper, lower];
  }

  /** How far below the peak the tail at z is, in logarithms. */
  depthOf(z: number): number {
    return Math.max(halfSquare(z) - halfSquare(this.lowest), 0);
  }

  /** The scan's indices within the stretch: from the first up to, but without, the second. */
  scanRange(from: number, to: number): [number, number] {
    return [firstAtLeast(this.scan, from), firstAtLeast(this.scan, to)];
  }

  /** The polynomials on a stretch, if any will do. With `keepFar`, only a barrier that is switched off is left out. */
  fit(from: number, to: number, keepFar = false): LevelPanel | undefined {
    const series = new Float64Array(2 * NODES);
    const [first, end] = this.scanRange(from, to);
    let [lowest, error] = [Infinity, 0];
    for (const side of [0, 1]) {
      const values = NODE_PLACES.map((y) => this.at(side, timeAt(from, to, y)));
      toSeries(values, series, side * NODES);
      let [least, most, misfit] = [Math.min(...values), Math.max(...values), 0];
      const compare = (y: number, z: number): void => {
        [least, most] = [Math.min(least, z), Math.max(most, z)];
        misfit = Math.max(misfit, Math.abs(valueAt(series, y, side * NODES) - z));
      };
      for (const y of PROBE_PLACES) compare(y, this.at(side, timeAt(from, to, y)));
      for (let i = first; i < end; i++) compare((2 * (this.scan[i] - from)) / (to - from) - 1, this.scanned[side][i]);

      const isFar = this.depthOf(least) > MAX_DEPTH;
      if (keepFar ? this.scanned[side].every((z) => z === Infinity) && least === Infinity : isFar) {
        series[side * NODES] = Infinity;
        continue;
      }
      if (!(misfit < Infinity) || (!isFar && halfSquare(most) - halfSquare(least) > MAX_LOG_CHANGE)) return undefined;
      lowest = Math.min(lowest, least);
      error = Math.max(error, isFar ? misfit / (least - this.lowest) : (Math.max(least, 0) + 1) * misfit);
    }
    return { from, to, series, lowest, error };
  }
}
