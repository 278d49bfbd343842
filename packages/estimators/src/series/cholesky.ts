/** The factor of a series' covariance in the order of time, for laws that have no state. */
import { InputError } from "@highwater/processes";
import { MAX_DENSE_POINTS, withCommas } from "@highwater/processes/internal";
import { dot, type Whitener } from "./whitener.js";

/** The covariance of the rows, for j ≤ i. */
export type RowCovariance = Readonly<{
  count: number;
  entry(i: number, j: number): number;
  /** The first row with which row i has any covariance. It never falls as i rises. */
  first(i: number): number;
  /** Whether the entries depend on i − j alone. */
  isToeplitz: boolean;
}>;

/** A row that keeps less than this share of its variance, given those before it, is lost in their rounding. */
const LEAST_SHARE = 1e-11;
/** The share of noise that is then added to each row. */
export const JITTER = 1e-10;

/** Row i holds the columns from i + 1 − its length to i. */
type Rows = readonly Float64Array[];

function generalRows({ entry }: RowCovariance, rows: Rows, jitter: number): boolean {
  return rows.every((row, i) => {
    const start = i + 1 - row.length;
    for (let j = start; j < i; j++) {
      const other = rows[j];
      const pivot = other[other.length - 1];
      row[j - start] = pivot && (entry(i, j) - dot(row, other, j - start, 0, other.length - 1 - (j - start))) / pivot;
    }
    const variance = entry(i, i);
    const left = variance * (1 + jitter) - dot(row, row, i - start);
    row[i - start] = Math.sqrt(left);
    return left >= LEAST_SHARE * variance;
  });
}

/** Schur's algorithm, which takes a time of the rows times their length, and not its square. */
function toeplitzRows({ entry, count }: RowCovariance, rows: Rows, jitter: number): boolean {
  const width = rows[count - 1].length;
  const variance = entry(0, 0) * (1 + jitter);
  const column = Float64Array.from(
    { length: width },
    (_, lag) => (lag === 0 ? variance : entry(lag, 0)) / Math.sqrt(variance),
  );
  const rest = new Float64Array(count + width + 1);
  rest.set(column.subarray(1), 1);
  for (let j = 0; j < count; j++) {
    if (!(column[0] ** 2 >= LEAST_SHARE * variance)) return false;
    const length = Math.min(width, count - j);
    for (let lag = 0; lag < length; lag++) {
      const row = rows[j + lag];
      if (lag < row.length) row[row.length - 1 - lag] = column[lag];
    }
    const reflection = rest[j + 1] / column[0];
    const cosine = Math.sqrt((1 - reflection) * (1 + reflection));
    for (let lag = 0; lag < length; lag++) {
      column[lag] = (column[lag] - reflection * rest[j + 1 + lag]) / cosine;
      rest[j + 1 + lag] = cosine * rest[j + 1 + lag] - reflection * column[lag];
    }
  }
  return true;
}

export class CholeskyFactor implements Whitener {
  private readonly rows: Rows;
  /** Whether the rows settle each other to rounding, so that they were given noise. */
  readonly isJittered: boolean;

  constructor(covariance: RowCovariance) {
    const { count, first, isToeplitz } = covariance;
    if (count > MAX_DENSE_POINTS) {
      throw new InputError(
        `observed: the limit is ${withCommas(MAX_DENSE_POINTS)} rows where a dense factor is needed, got ${withCommas(count)}; keep the latest`,
      );
    }
    this.rows = Array.from({ length: count }, (_, i) => new Float64Array(i + 1 - first(i)));
    const fill = isToeplitz && count > 1 ? toeplitzRows : generalRows;
    this.isJittered = !fill(covariance, this.rows, 0);
    if (this.isJittered && !fill(covariance, this.rows, JITTER))
      throw new InputError(
        "covariance is not valid at the times of observed, which are counted from now and so are negative before it",
      );
  }

  /** The standard deviation of row i, given those before it. */
  sd(i: number): number {
    return this.rows[i][this.rows[i].length - 1];
  }

  /** The errors of the last rows, from their values. Those of all earlier rows are 0. */
  solve(values: Float64Array): Float64Array {
    const skipped = this.rows.length - values.length;
    const errors = new Float64Array(values.length);
    for (let k = 0; k < values.length; k++) {
      const row = this.rows[skipped + k];
      const used = Math.min(k, row.length - 1);
      const sd = row[row.length - 1];
      errors[k] = sd && (values[k] - dot(row, errors, used, row.length - 1 - used, k - used)) / sd;
    }
    return errors;
  }

  whiten(columns: readonly Float64Array[], errors: readonly Float64Array[]): number {
    columns.forEach((column, k) => errors[k].set(this.solve(column)));
    return this.rows.reduce((sum, _, i) => sum + 2 * Math.log(this.sd(i)), 0);
  }

  colour(errors: Float64Array): Float64Array {
    return Float64Array.from(this.rows, (row, i) => dot(row, errors, row.length, 0, i + 1 - row.length));
  }
}
