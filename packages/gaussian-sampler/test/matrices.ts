import type { Factor } from "../src/factor/factor-correlation.js";
import { randomStream } from "../src/random/random-stream.js";

export type Entry = (i: number, j: number) => number;

export function rowsOf(size: number, entry: Entry): number[][] {
  return Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => entry(i, j)));
}

/** The correlations of random unit vectors in `rank` dimensions. */
export function randomCorrelation(size: number, rank: number, seed: number): Entry {
  const random = randomStream(seed);
  const vectors = Array.from({ length: size }, () => {
    const vector = Array.from({ length: rank }, () => random.normal() + 0.5);
    const length = Math.hypot(...vector);
    return vector.map((x) => x / length);
  });
  const rows = rowsOf(size, (i, j) => (i === j ? 1 : vectors[i].reduce((sum, x, k) => sum + x * vectors[j][k], 0)));
  return (i, j) => rows[i][j];
}

export function largestDifference(size: number, a: Entry, b: Entry): number {
  let largest = 0;
  for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) largest = Math.max(largest, Math.abs(a(i, j) - b(i, j)));
  return largest;
}

/** L·Lᵀ, in the order of the variables. */
export function product({ order, row }: Factor): Entry {
  const rows: Float64Array[] = [];
  order.forEach((variable, r) => (rows[variable] = row(r)));
  return (i, j) => {
    let sum = 0;
    for (let k = Math.min(rows[i].length, rows[j].length) - 1; k >= 0; k--) sum += rows[i][k] * rows[j][k];
    return sum;
  };
}
