import type { Pausable } from "../../../numerics/pausable.js";
import { dot, LOST, type Matrix, type Row, SINKS, spread } from "./matrix.js";

const WORK_A_TURN = 4e6;

/**
 * Gaussian elimination in which each pivot is the sum of what leaves its state, and never a difference (Grassmann, Taksar
 * and Heyman, 1985). The diagonal is not read, so chances of a step and rates are treated alike. A state that nothing
 * leaves counts as lost.
 */
export class Elimination {
  /** The multiplications that it took. */
  work = 0;
  private readonly order: number[];
  private readonly pivots: Float64Array;
  /** For each state, its rates to those before it, and its chances to go on to those after it. */
  private readonly earlier: Row[] = [];
  private readonly later: Row[] = [];
  /** For each state, its chance to be discounted away, and the last state in the band that it leads to. */
  private readonly leaks: Float64Array;
  private readonly tops: Int32Array;
  private readonly sum: Float64Array;

  private constructor(
    private readonly size: number,
    readonly last: number,
  ) {
    this.order = [...Array.from({ length: size }, (_, i) => i).filter((i) => i !== last), last];
    [this.pivots, this.leaks, this.tops] = [new Float64Array(size), new Float64Array(size), new Int32Array(size)];
    this.sum = new Float64Array(size + SINKS);
  }

  /** Every state also leaves at the rate `discount`, for nowhere. It gives nothing if it is told to stop, or takes too long. */
  static *of(
    { rows, size }: Matrix,
    discount = 0,
    last = size - 1,
    mostWork = Infinity,
  ): Pausable<Elimination | undefined> {
    const found = new Elimination(size, last);
    let turn = WORK_A_TURN;
    for (const i of found.order) {
      found.eliminate(i, rows[i], discount);
      if (found.work < turn) continue;
      turn += WORK_A_TURN;
      if (found.work > mostWork || !(yield)) return undefined;
    }
    return found;
  }

  private eliminate(i: number, row: Row, discount: number): void {
    const { sum, size, last, leaks, tops } = this;
    // The last state, the ends and the sinks lie outside the band that the other entries keep to.
    const banded = size - 2;
    const earlier: Row = { columns: [], values: [] };
    const later: Row = { columns: [], values: [] };
    let [first, top, leak] = [i, i, discount];
    for (const column of row.columns) {
      if (column < first) first = column;
      if (column > top && column < banded && column !== last) top = column;
    }
    spread(row, 1, sum);
    for (let k = first, end = i === last ? size : i; k < end; k++) {
      const rate = sum[k];
      if (rate === 0 || k === last) continue;
      sum[k] = 0;
      earlier.columns.push(k);
      earlier.values.push(rate);
      spread(this.later[k], rate, sum);
      leak += rate * leaks[k];
      if (tops[k] > top) top = tops[k];
      this.work += this.later[k].columns.length + 1;
    }
    sum[i] = 0;
    let pivot = leak;
    const take = (column: number): void => {
      if (sum[column] === 0) return;
      later.columns.push(column);
      later.values.push(sum[column]);
      pivot += sum[column];
      sum[column] = 0;
    };
    for (let column = i + 1; column <= top; column++) take(column);
    take(last);
    for (let column = banded; column < size + SINKS; column++) take(column);
    for (let e = 0; e < later.values.length; e++) later.values[e] /= pivot;
    this.earlier[i] = earlier;
    this.later[i] = pivot ? later : { columns: [size + LOST], values: [1] };
    this.pivots[i] = pivot || Infinity;
    [leaks[i], tops[i]] = [leak / this.pivots[i], top];
  }

  /** From these masses: the mean time spent in each live state, and the mass that each sink gains. */
  occupation(masses: Float64Array): Float64Array {
    const { order, pivots, size } = this;
    const flow = masses.slice().fill(0, size);
    for (const i of order) spread(this.later[i], flow[i], flow);
    for (const i of order.toReversed()) spread(this.earlier[i], (flow[i] /= pivots[i]), flow);
    return flow;
  }

  /**
   * What each state is worth, if `rewards` holds what a live state earns in unit time, and what a sink pays. With
   * `isRelative`, the worth of the last state is taken off, in a way that keeps the digits of what is left.
   */
  worth(rewards: Float64Array, isRelative = false): Float64Array {
    const { order, pivots, size, last } = this;
    const values = rewards.slice();
    for (const i of order) values[i] = (values[i] + dot(this.earlier[i], values)) / pivots[i];
    values[last] += dot(this.later[last], values);
    if (isRelative) {
      for (let sink = size; sink < size + SINKS; sink++) values[sink] -= values[last];
      values[last] = 0;
    }
    for (let k = size - 2; k >= 0; k--) values[order[k]] += dot(this.later[order[k]], values);
    return values;
  }
}
