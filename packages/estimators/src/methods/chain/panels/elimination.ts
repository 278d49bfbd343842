import type { Pausable } from "../../../numerics/pausable.js";
import { dot, LOST, type Matrix, type Row, RowSum, SINKS, spread, sumOf } from "./matrix.js";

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

  private constructor(
    private readonly size: number,
    readonly last: number,
  ) {
    this.order = [...Array.from({ length: size }, (_, i) => i).filter((i) => i !== last), last];
    this.pivots = new Float64Array(size);
  }

  /** Every state also leaves at the rate `discount`, for nowhere. It gives nothing if it is told to stop, or takes too long. */
  static *of(
    { rows, size }: Matrix,
    discount = 0,
    last = size - 1,
    mostWork = Infinity,
  ): Pausable<Elimination | undefined> {
    const found = new Elimination(size, last);
    const [sum, leaks] = [new RowSum(size), new Float64Array(size)];
    const { work } = sum;
    let turn = WORK_A_TURN;
    for (const i of found.order) {
      const earlier: Row = { columns: [], values: [] };
      let leak = discount;
      sum.addRow(rows[i], 1);
      for (let k = sum.first; k < (i === last ? size : i); k++) {
        const rate = work[k];
        if (rate === 0 || k === last) continue;
        work[k] = 0;
        earlier.columns.push(k);
        earlier.values.push(rate);
        sum.addRow(found.later[k], rate);
        leak += rate * leaks[k];
        found.work += found.later[k].columns.length + 1;
      }
      work[i] = 0;
      const { columns, values } = sum.take();
      const pivot = leak + sumOf(values);
      found.earlier[i] = earlier;
      found.later[i] = pivot
        ? { columns, values: values.map((v) => v / pivot) }
        : { columns: [size + LOST], values: [1] };
      found.pivots[i] = pivot || Infinity;
      leaks[i] = leak / found.pivots[i];
      if (found.work < turn) continue;
      turn += WORK_A_TURN;
      if (found.work > mostWork || !(yield)) return undefined;
    }
    return found;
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
