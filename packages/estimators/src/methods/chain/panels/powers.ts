/** A transition over a long time, by squaring that over a short one. */
import type { Pausable } from "../../../numerics/pausable.js";
import { EXIT, Matrix, type Operator, type Row, SINKS, spread, sumOf, TIME } from "./matrix.js";

/** The multiplications that a solve has taken. It stands in for the clock, so that an answer is the same on any machine. */
export type Effort = { work: number; most: number };

const WORK_A_TURN = 2e7;
/** The series of the exponential ends with this term, and is used up to this norm. Only modes that die at once are near it. */
const TERMS = 4;
const MAX_NORM = 1.5;

export class Dense implements Operator {
  readonly entries: number;

  constructor(readonly rows: readonly Float64Array[]) {
    this.entries = rows.length * (rows.length + SINKS);
  }

  static of(matrix: Matrix | Dense): Dense {
    if (matrix instanceof Dense) return matrix;
    const rows = matrix.rows.map(() => new Float64Array(matrix.size + SINKS));
    matrix.rows.forEach((row, i) => spread(row, 1, rows[i]));
    return new Dense(rows);
  }

  sparse(): Matrix {
    return new Matrix(
      this.rows.map((entries) => {
        const row: Row = { columns: [], values: [] };
        entries.forEach((value, column) => value !== 0 && row.columns.push(column) && row.values.push(value));
        return row;
      }),
    );
  }

  forward(masses: Float64Array): Float64Array {
    const { rows } = this;
    const after = new Float64Array(rows.length + SINKS);
    let k = 0;
    // Four rows at a time halve the time, since most of it goes on reading and writing `after`.
    for (; k + 3 < rows.length; k += 4) {
      const a = masses[k],
        b = masses[k + 1],
        c = masses[k + 2],
        d = masses[k + 3];
      if (a === 0 && b === 0 && c === 0 && d === 0) continue;
      const p = rows[k],
        q = rows[k + 1],
        r = rows[k + 2],
        s = rows[k + 3];
      for (let j = 0; j < after.length; j++) after[j] += a * p[j] + b * q[j] + c * r[j] + d * s[j];
    }
    for (; k < rows.length; k++) for (let j = 0; j < after.length; j++) after[j] += masses[k] * rows[k][j];
    return after;
  }

  backward(values: Float64Array): Float64Array {
    const before = values.slice();
    this.rows.forEach((row, i) => {
      let sum = 0;
      for (let j = 0; j < row.length; j++) sum += row[j] * values[j];
      before[i] = sum;
    });
    return before;
  }
}

/** Where a row leads if `next` follows it, and lasts for `duration`. */
export function followed(row: Float64Array, next: Operator, duration: number): Float64Array {
  const [after, size] = [next.forward(row), row.length - SINKS];
  for (let sink = size; sink < row.length; sink++) after[sink] += row[sink];
  for (let side = 0; side < 2; side++) after[size + TIME + side] += duration * row[size + EXIT + side];
  return after;
}

/** It gives nothing if it is told to stop, or if the work runs out. */
function* mapRows(
  first: Dense,
  next: Operator,
  effort: Effort,
  map: (row: Float64Array, i: number) => Float64Array,
): Pausable<Dense | undefined> {
  const { length } = first.rows;
  if ((effort.work += length * next.entries) > effort.most) return undefined;
  const [rows, turn] = [[] as Float64Array[], Math.ceil(WORK_A_TURN / next.entries)];
  for (let i = 0; i < length; i++) if (rows.push(map(first.rows[i], i)) % turn === 0 && !(yield)) return undefined;
  return new Dense(rows);
}

/** One transition and then another. Each row is scaled to add up to 1, or its rounding would double with each squaring. */
export function product(first: Dense, next: Operator, duration: number, effort: Effort): Pausable<Dense | undefined> {
  return mapRows(first, next, effort, (row) => {
    const after = followed(row, next, duration);
    const total = sumOf(after, after.length - SINKS + TIME) || 1;
    for (let j = 0; j < after.length; j++) after[j] /= total;
    return after;
  });
}

/** The powers of a transition that lasts for `tick`. Level k lasts 2^k times as long. */
export class Powers {
  readonly levels: (Matrix | Dense)[];

  constructor(
    base: Matrix | Dense,
    readonly tick: number,
    private readonly effort: Effort,
  ) {
    // A dense row is read about three times as fast as a sparse one.
    this.levels = [3 * base.entries > base.rows.length ** 2 ? Dense.of(base) : base];
  }

  /** From rates whose rows add up to 0. The tick is `duration` over a power of 2, which is at least `halvings`. */
  static *ofRates(rates: Matrix, duration: number, halvings: number, effort: Effort): Pausable<Powers | undefined> {
    const norm = rates.rows.reduce((most, { values }) => Math.max(most, sumOf(values.map(Math.abs))), 0);
    const tick = duration / 2 ** Math.max(halvings, Math.ceil(Math.log2(duration) + Math.log2(norm / MAX_NORM)));
    if (rates.size ** 3 > effort.most || !(tick > 0)) return undefined;
    const dense = Dense.of(rates);
    // Horner's rule: I + hQ(I + hQ/2(I + …)).
    let sum: Dense | undefined = Dense.of(new Matrix(rates.rows.map((_, i) => ({ columns: [i], values: [1] }))));
    for (let term = TERMS; sum && term > 0; term--) {
      const inner: Dense = sum;
      sum = yield* mapRows(dense, inner, effort, (row, i) => {
        const after = followed(row, inner, term < TERMS ? tick / (term + 1) : 0);
        for (let j = 0; j < after.length; j++) after[j] *= tick / term;
        after[i] += 1;
        return after;
      });
    }
    return sum && new Powers(sum, tick, effort);
  }

  *level(k: number): Pausable<Matrix | Dense | undefined> {
    const { levels } = this;
    while (levels.length <= k) {
      if (levels[0].rows.length ** 3 > this.effort.most) return undefined;
      const last = Dense.of(levels[levels.length - 1]);
      const next = yield* product(last, last, this.tick * 2 ** (levels.length - 1), this.effort);
      if (!next) return undefined;
      levels.push(next);
    }
    return levels[k];
  }

  /** The level in whose strides so many ticks take the least work, with the squarings that are still to do. */
  cheapest(ticks: number): number {
    const { levels } = this;
    const size = levels[0].rows.length;
    const cost = (k: number): number =>
      (ticks / 2 ** k) * (levels[k]?.entries ?? size * size) + Math.max(k + 1 - levels.length, 0) * size ** 3;
    let best = 0;
    for (let k = 1; 2 ** k <= ticks; k++) if (cost(k) < cost(best)) best = k;
    return best;
  }

  /** The transition over so many ticks. */
  *over(ticks: number): Pausable<Dense | undefined> {
    let whole: Dense | undefined;
    for (let k = Math.floor(Math.log2(ticks)); k >= 0; k--) {
      if (ticks < 2 ** k) continue;
      ticks -= 2 ** k;
      const part = yield* this.level(k);
      whole = part && (whole ? yield* product(whole, part, this.tick * 2 ** k, this.effort) : Dense.of(part));
      if (!whole) return undefined;
    }
    return whole;
  }
}
