import { logSurvival } from "@highwater/normal-dist";
import { MaxHeap } from "../numerics/max-heap.js";
import { nextDown, nextUp } from "../numerics/neighbouring-doubles.js";
import type { Pausable } from "../numerics/pausable.js";
import { sortedOnce } from "../numerics/sorted-once.js";
import { checkedHints, type Hints } from "./curve-hints.js";
import { excess, readCurve, type Reading } from "./curve-reading.js";
import { momentsOf } from "./law.js";
import type { ContinuousSetting } from "./setting.js";
import { standardise } from "./standard-scale.js";

/** The values of the parts at one time. */
type Sample = Readonly<{ time: number; values: readonly number[] }>;

/** One barrier over a cell. All but the distances are changes in the logarithm of its tail. */
type Risk = Readonly<{
  /** The least z that the bounds allow, and the least and greatest at the samples. */
  floor: number;
  near: number;
  far: number;
  /** What could happen unseen between the samples. */
  hidden: number;
  misfit: number;
  /** The whole of what the bounds allow. */
  range: number;
}>;

type Cell = Readonly<{ samples: readonly Sample[]; risks: readonly Risk[] }>;

/** No simple fraction, so that steps and waves at round times can't look like a straight line. */
const SPLIT = 0.4871393;
const FIRST_CELLS = 16;
/** Doubles are dense near 0, so the search stops at this share of the horizon. */
const EARLIEST = 1e-100;
/** Past this z, a crossing is certain to rounding. */
const CERTAIN = -8.3;
/** A cell may hold many independent tries, so it counts in full down to e^−30 of the peak tail, and not at all past e^−60. */
const FULL_DEPTH = 30;
const MAX_DEPTH = 60;
/** A curve is resolved where a parabola gives the log tail to this. That takes about 100 times for a wave of height 1. */
const MAX_MISFIT = 1e-3;
/** How much the log tail may change over a cell at the peak. Deeper cells may span more. */
const MAX_LOG_CHANGE = 4;
/** The search must rule out hidden changes of the log tail down to FAINT, within MAX_SPLITS: under a second. */
const FAINT = 1e-4;
const MAX_SPLITS = 30_000;
/** It offers to stop after each so many splits. Most searches take fewer in all, and are finished even in a halted run. */
const SPLITS_A_TURN = 512;
/** It goes on to FAINTEST if that is cheap. An extremum takes 8 more splits, and bounds that cancel could take millions. */
const FAINTEST = 1e-9;
const MAX_FAINT_SPLITS = 500;

/** Roughly ln(the tail at `near` / the tail at `far`). */
function logChange(near: number, far: number): number {
  return far > Math.max(near, 0) ? ((far - Math.max(near, 0)) * (far + Math.max(near, 0))) / 2 : 0;
}

/** A curve that z is made of. `sign` is 1 for the upper barrier and −1 for the lower one. */
type Part = Hints & Readonly<{ at: (t: number) => number; sign: number }>;

/** The mean, the variance, and each barrier that is on. */
export function partsOf({ law, upper, lower }: ContinuousSetting): Part[] {
  const moments = momentsOf(law);
  const barriers = [
    { ...upper, sign: 1 },
    { ...lower, sign: -1 },
  ].filter(({ constant, sign }) => constant !== sign * Infinity);
  return [
    { at: (t) => moments.mean(t), sign: 0, ...checkedHints("mean", moments.mean) },
    { at: (t) => moments.variance(t), sign: 0, ...checkedHints("covariance", moments.variance) },
    ...barriers,
  ];
}

/**
 * Branch and bound on z = (barrier − mean)/sd. The cell that could hide the most is split first. The barrier, the mean
 * and the variance are each resolved on their own, since bounds on their ratio would be loose where they move together.
 */
export class LandmarkSearch {
  readonly times: number[] = [];
  /** The least z so far. */
  closest = Infinity;
  /** Whether it ran out of splits. */
  exhausted = false;
  private readonly cells = new MaxHeap<Cell>();
  /** The least z that may lie between two neighbouring doubles, and the least at those two. */
  private readonly feet: { floor: number; near: number }[] = [];

  constructor(
    private readonly parts: readonly Part[],
    private readonly horizon: number,
    /** The search ends at this z. Events other than a crossing still depend on the barrier where one is certain. */
    private readonly certain = CERTAIN,
  ) {}

  /** Searches from these times and some even ones. Returns how far the log tail may be off between the times found. */
  *run(seeds: readonly number[], from = 0, to = this.horizon, maxSplits = MAX_SPLITS): Pausable<number> {
    const even = Array.from({ length: FIRST_CELLS }, (_, k) => from + (k / FIRST_CELLS) * (to - from));
    const ends = Array.from(sortedOnce([...even, to, ...seeds]), (time) => this.sample(time));
    for (let k = 1; k < ends.length; k++) this.examine(ends[k - 1], this.inside(ends[k - 1], ends[k]), ends[k]);
    const first = this.times.length;

    let [splits, faintSplits] = [0, 0];
    let unresolved = 0;
    while (this.cells.topKey > FAINTEST && this.closest > this.certain) {
      const cell = this.cells.pop();
      // A closer approach may have been found since the cell was queued.
      const doubt = this.doubt(cell);
      if (doubt < this.cells.topKey || doubt <= FAINTEST) {
        this.queue(cell);
        continue;
      }
      if (doubt > FAINT ? ++splits > maxSplits : ++faintSplits > MAX_FAINT_SPLITS) {
        this.exhausted = doubt > FAINT;
        unresolved = this.exhausted ? doubt : 0;
        break;
      }
      if (doubt > FAINT && splits % SPLITS_A_TURN === 0 && !(yield)) {
        unresolved = doubt;
        break;
      }
      const [a, b, c, d, e] = cell.samples;
      this.examine(a, b, c);
      this.examine(c, d, e);
    }
    // A first look that raised no doubt found nothing that an ordinary scan won't.
    if (this.times.length === first && seeds.length === 0 && this.closest > this.certain) this.times.length = 0;
    return this.closest > this.certain ? unresolved + this.hiddenBetweenDoubles() : unresolved;
  }

  /** No tail is more than the answer, so a foot adds to it at most the gain of its own tail, over the peak tail. */
  private hiddenBetweenDoubles(): number {
    const peak = logSurvival(this.closest);
    const share = (z: number): number => Math.exp(logSurvival(z) - peak);
    return Math.log1p(this.feet.reduce((sum, { floor, near }) => sum + (excess(share(floor), share(near)) || 0), 0));
  }

  /**
   * The foot of a dip may fall between two neighbouring doubles. Bounds are loose across a jump, so it is taken to lie
   * no further below them than the barrier rises within one more double, which beside a jump is nothing.
   */
  private examineFoot(first: Sample, last: Sample): void {
    if (first.time === 0 || last.time >= this.horizon || nextUp(first.time) < last.time) return;
    const readings = this.parts.map(({ bounds }, i) => {
      const [low, high] = bounds?.(first.time, last.time) ?? [first.values[i], first.values[i]];
      return { low, high };
    });
    const rows = [this.valuesAt(nextDown(first.time)), first.values, last.values, this.valuesAt(nextUp(last.time))];
    for (let index = 2; index < this.parts.length; index++) {
      const [before, left, right, after] = rows.map((values) => this.distance(values, index));
      const near = Math.min(left, right);
      const floor = Math.max(this.floor(readings, index), near - Math.max(before - left, after - right));
      if (before > left && after > right && floor < near) this.feet.push({ floor, near });
    }
  }

  /** The least z that these ranges of the parts allow. */
  private floor(ranges: readonly Pick<Reading, "low" | "high">[], index: number): number {
    const [mean, variance] = ranges;
    // Where the barrier is off, the law need not be defined.
    if (ranges[index].low === Infinity * this.parts[index].sign && ranges[index].high === ranges[index].low)
      return Infinity;
    const gap = this.parts[index].sign > 0 ? ranges[index].low - mean.high : mean.low - ranges[index].high;
    const floor = standardise(gap, Math.sqrt(gap < 0 ? variance.low : variance.high));
    return Number.isNaN(floor) ? -Infinity : floor;
  }

  private valuesAt(time: number): number[] {
    return this.parts.map((part) => part.at(time));
  }

  private sample(time: number): Sample {
    const values = this.valuesAt(time);
    let distance = Infinity;
    for (let i = 2; i < values.length; i++) distance = Math.min(distance, this.distance(values, i));
    if (values.length === 4 && values[3] > values[2]) distance = -Infinity;
    this.closest = Math.min(this.closest, distance);
    this.times.push(time);
    return { time, values };
  }

  private distance(values: readonly number[], barrier: number): number {
    return standardise(this.parts[barrier].sign * (values[barrier] - values[0]), Math.sqrt(values[1]));
  }

  /** A sample between two others, if there is a time between them. */
  private inside({ time: from }: Sample, { time: to }: Sample): Sample | undefined {
    const time = from + SPLIT * (to - from);
    return from < time && time < to && to > EARLIEST * this.horizon ? this.sample(time) : undefined;
  }

  private examine(first: Sample, middle: Sample | undefined, last: Sample): void {
    if (!middle) return this.examineFoot(first, last);
    const [before, after] = [this.inside(first, middle), this.inside(middle, last)];
    if (!before || !after) {
      this.examine(first, before, middle);
      this.examine(middle, after, last);
      return;
    }
    const samples = [first, before, middle, after, last];
    const times = samples.map(({ time }) => time);
    const readings = this.parts.map(({ bounds }, i) =>
      readCurve(
        times,
        samples.map(({ values }) => values[i]),
        bounds,
      ),
    );
    this.queue({ samples, risks: readings.slice(2).map((_, k) => this.risk(samples, readings, k + 2)) });
  }

  private risk(samples: readonly Sample[], readings: readonly Reading[], index: number): Risk {
    const [mean, variance] = readings;
    const barrier = readings[index];
    const distances = samples.map(({ values }) => this.distance(values, index));
    const [near, far] = [Math.min(...distances), Math.max(...distances)];
    const leastVariance = Math.min(...samples.map(({ values }) => values[1]));
    // Moving z by δ moves the log tail, and by Gaussian isoperimetry the log of the answer, by at most δ·(1 + |z| + δ).
    const effect = (size: (reading: Reading) => number): number => {
      const [shift, stretch] = [size(barrier) + size(mean), size(variance)];
      if (shift === 0 && stretch === 0) return 0;
      const change = shift / Math.sqrt(leastVariance) + (Math.abs(near) * stretch) / leastVariance;
      const bound = change * (1 + Math.abs(near) + change);
      return Number.isNaN(bound) ? Infinity : bound;
    };
    // A dip that stays within the cell's range counts by its square: paths that pass so close mostly cross nearby anyway.
    const reversal = effect((reading) => reading.reversal);
    return {
      floor: this.floor(readings, index),
      near,
      far,
      hidden: Math.max(
        effect(({ overshoot }) => overshoot),
        Math.min(reversal, reversal ** 2),
      ),
      misfit: effect(({ misfit }) => misfit),
      range: effect(({ low, high }) => excess(high, low)),
    };
  }

  /** How much the cell could change the logarithm of the answer, from what its samples suggest. */
  private doubt({ risks }: Cell): number {
    let doubt = 0;
    for (const { floor, near, far, hidden, misfit, range } of risks) {
      const depth = logChange(this.closest, floor);
      if (floor === Infinity || depth > MAX_DEPTH) continue;
      const weight = Math.exp(Math.min(FULL_DEPTH - depth, 0));
      const steep = logChange(near, far * (1 - 1e-12)) > MAX_LOG_CHANGE + logChange(this.closest, near) / 2;
      doubt = Math.max(doubt, weight * (steep || weight * misfit > MAX_MISFIT ? Math.max(range, hidden) : hidden));
    }
    return doubt;
  }

  private queue(cell: Cell): void {
    const doubt = this.doubt(cell);
    if (doubt > FAINTEST) this.cells.push(doubt, cell);
  }
}
