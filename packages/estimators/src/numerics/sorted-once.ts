/** The values in increasing order, without repeats. */
export function sortedOnce(values: Iterable<number>): Float64Array {
  return Float64Array.from(new Set(values)).sort();
}
