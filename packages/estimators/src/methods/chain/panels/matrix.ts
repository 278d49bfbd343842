/**
 * Transitions of a finite chain, row by row. After its `size` live states come the sinks, which nothing leaves: the two
 * barriers, the two cuts, and two that add up the time that has passed since each barrier was reached.
 */
export const EXIT = 0;
export const LOST = 2;
export const TIME = 4;
export const SINKS = 6;

/** Takes the masses of the live states to those after it, with what the sinks gained. `backward` is its transpose. */
export interface Operator {
  forward(masses: Float64Array): Float64Array;
  /** The multiplications that either takes. */
  readonly entries: number;
  /** The sinks' entries are what they are worth, and are kept. */
  backward(values: Float64Array): Float64Array;
}

export type Row = Readonly<{ columns: number[]; values: number[] }>;

/** Adds up the entries of one row at a time. */
export class RowSum {
  readonly work: Float64Array;
  private readonly isTouched: Uint8Array;
  private touched: number[] = [];

  constructor(size: number) {
    this.work = new Float64Array(size + SINKS);
    this.isTouched = new Uint8Array(size + SINKS);
  }

  add(column: number, value: number): void {
    if (!this.isTouched[column]) {
      this.isTouched[column] = 1;
      this.touched.push(column);
    }
    this.work[column] += value;
  }

  addRow({ columns, values }: Row, factor: number): void {
    for (let e = 0; e < columns.length; e++) this.add(columns[e], factor * values[e]);
  }

  /** Gives the row, and starts the next. */
  take(): Row {
    const row: Row = { columns: [], values: [] };
    for (const column of this.touched) {
      if (this.work[column] !== 0) {
        row.columns.push(column);
        row.values.push(this.work[column]);
      }
      this.work[column] = this.isTouched[column] = 0;
    }
    this.touched = [];
    return row;
  }
}

export function dot({ columns, values }: Row, vector: Float64Array): number {
  let sum = 0;
  for (let e = 0; e < columns.length; e++) sum += values[e] * vector[columns[e]];
  return sum;
}

export function spread({ columns, values }: Row, factor: number, vector: Float64Array): void {
  for (let e = 0; e < columns.length; e++) vector[columns[e]] += factor * values[e];
}

export function sumOf(vector: ArrayLike<number>, count = vector.length): number {
  let sum = 0;
  for (let i = 0; i < count; i++) sum += vector[i];
  return sum;
}

export class Matrix implements Operator {
  readonly size: number;
  readonly entries: number;

  constructor(readonly rows: readonly Row[]) {
    this.size = rows.length;
    this.entries = rows.reduce((sum, { columns }) => sum + columns.length, 0);
  }

  forward(masses: Float64Array): Float64Array {
    const after = new Float64Array(this.size + SINKS);
    for (let i = 0; i < this.size; i++) if (masses[i] !== 0) spread(this.rows[i], masses[i], after);
    return after;
  }

  backward(values: Float64Array): Float64Array {
    const before = values.slice();
    for (let i = 0; i < this.size; i++) before[i] = dot(this.rows[i], values);
    return before;
  }
}
