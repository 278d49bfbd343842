/** The covariance of a series, as the map between its values and its one-step errors. Both are about the mean 0. */
export interface Whitener {
  /** Writes each column's errors, in standard deviations of the forecast from the rows before. Returns ln of the determinant. */
  whiten(columns: readonly Float64Array[], errors: readonly Float64Array[]): number;
  /** The series that has these errors. */
  colour(errors: Float64Array): Float64Array;
}

export function dot(a: Float64Array, b: Float64Array, count = a.length, aFrom = 0, bFrom = 0): number {
  // Separate sums don't wait for each other.
  let s0 = 0,
    s1 = 0,
    s2 = 0,
    s3 = 0,
    k = 0;
  for (; k + 3 < count; k += 4) {
    s0 += a[aFrom + k] * b[bFrom + k];
    s1 += a[aFrom + k + 1] * b[bFrom + k + 1];
    s2 += a[aFrom + k + 2] * b[bFrom + k + 2];
    s3 += a[aFrom + k + 3] * b[bFrom + k + 3];
  }
  for (; k < count; k++) s0 += a[aFrom + k] * b[bFrom + k];
  return s0 + s1 + s2 + s3;
}
