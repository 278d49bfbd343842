import { dot } from "./dot.js";
import { solveLinear } from "./solve-linear.js";

/** A column joins the solution only if it lowers the residual by more than rounding would. */
const MIN_SLOPE = 1e-13;

/** The weights u ≥ 0 that bring Σ u_j·columns_j nearest to `target`, and what is left of it (Lawson and Hanson, 1974). */
export function nonNegativeLeastSquares(
  columns: readonly Float64Array[],
  target: Float64Array,
): { weights: Float64Array; residual: Float64Array } {
  const weights = new Float64Array(columns.length);
  let residual = target;
  let used: number[] = [];
  // Each round adds a column, and few are dropped again.
  for (let round = 0; round < 3 * target.length; round++) {
    const slopes = columns.map((column, j) => (used.includes(j) ? 0 : dot(column, residual)));
    const best = slopes.indexOf(Math.max(...slopes));
    if (!(slopes[best] > MIN_SLOPE)) break;
    for (used.push(best); used.length > 0; used = used.filter((j) => weights[j] > 0)) {
      const gram = Float64Array.from(used.flatMap((i) => used.map((j) => dot(columns[i], columns[j]))));
      const free = solveLinear(
        gram,
        Float64Array.from(used, (j) => dot(columns[j], target)),
      );
      // Move towards the unconstrained solution, as far as no weight turns negative.
      const limits = used.map((j, i) => (free[i] > 0 ? 1 : weights[j] / (weights[j] - free[i]) || 0));
      const share = Math.min(...limits);
      used.forEach(
        (j, i) => (weights[j] = limits[i] === share && share < 1 ? 0 : weights[j] + share * (free[i] - weights[j])),
      );
      if (share === 1) break;
    }
    residual = target.map((value, i) => used.reduce((rest, j) => rest - weights[j] * columns[j][i], value));
  }
  return { weights, residual };
}
