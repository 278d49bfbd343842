import { checkSize, emptyTriangle, fill, PANEL_WIDTH, rowStart, subtractPanel } from "./triangle.js";
import type { Pause, SymmetricMatrix, Triangle } from "./triangle.js";

/**
 * A variance this small is the rounding error of entries near 1. The usual limit, size·ε, is too coarse here: at a
 * high threshold, neighbouring correlations differ from 1 by 1e-10 or less, and the answer depends on the difference.
 */
const ROUNDING = 16 * Number.EPSILON;

/** A lower-trapezoidal L with (L·Lᵀ)[r][s] = entry(order[r], order[s]), to within `residual`. */
export type Factor = Readonly<{
  size: number;
  /** The number of columns. */
  rank: number;
  /** order[r] is the variable in row r. */
  order: Int32Array;
  /** The first min(r + 1, rank) entries of row r; the rest are zero. A view, which must not be changed. */
  row(r: number): Float64Array;
  /** The largest absolute entry left unexplained. Above rounding level, the matrix is not positive semidefinite. */
  residual: number;
}>;

export interface FactorOptions extends SymmetricMatrix {
  /** The variable to put in row 0. Default 0. */
  readonly first?: number;
  readonly pause?: Pause;
}

function swap(values: Int32Array | Float64Array, i: number, j: number): void {
  const kept = values[i];
  values[i] = values[j];
  values[j] = kept;
}

/** Factors in place, and returns the rank. Off the diagonal, the rows and columns past it hold what is unexplained. */
async function eliminateAll(triangle: Triangle, order: Int32Array, first: number, pause?: Pause): Promise<number> {
  const { size, kernel, at, diagonal } = triangle;
  let rank = 0;
  let pivot = diagonal[first] > ROUNDING ? first : kernel.nextPivot(at.diagonal, size, 0, ROUNDING);
  while (pivot >= 0) {
    let columns = 0;
    for (; columns < PANEL_WIDTH && pivot >= 0; columns++, rank++) {
      swap(order, rank, pivot);
      swap(diagonal, rank, pivot);
      kernel.takeColumn(at.matrix, at.panel, size, rank, pivot, columns);
      kernel.eliminate(at.panel, at.diagonal, size, rank, columns);
      pivot = kernel.nextPivot(at.diagonal, size, rank + 1, ROUNDING);
    }
    await subtractPanel(triangle, columns, rank, pause);
    kernel.storePanel(at.matrix, at.panel, size, rank - columns, columns);
  }
  return rank;
}

function largestUnexplained({ size, kernel, at, diagonal }: Triangle, rank: number): number {
  let largest = 0;
  for (let i = rank; i < size; i++) {
    largest = Math.max(largest, Math.abs(diagonal[i]), kernel.largestInRow(at.matrix, i, rank));
  }
  return largest;
}

/** A factor of low rank is copied out, which frees the triangle. Any other stays where it is. */
function rowsOf(matrix: Float64Array, size: number, rank: number): Factor["row"] {
  if (4 * rank > size) return rowReader(matrix, rowStart, rank);
  const compact = new Float64Array(size * rank);
  const row = rowReader(matrix, rowStart, rank);
  for (let r = 0; r < size; r++) compact.set(row(r), r * rank);
  return rowReader(compact, (r) => r * rank, rank);
}

function rowReader(values: Float64Array, start: (r: number) => number, rank: number): Factor["row"] {
  return (r) => values.subarray(start(r), start(r) + Math.min(r + 1, rank));
}

/**
 * Factors a correlation matrix, which may be singular, by blocked Cholesky steps with diagonal pivoting. It takes at
 * most size²·rank operations, and size³/3 at full rank. An indefinite matrix gives a large `residual`.
 */
export async function factorCorrelation(options: FactorOptions): Promise<Factor> {
  const { size, first = 0, pause } = options;
  checkSize(size);
  if (!Number.isInteger(first) || first < 0 || first >= size) {
    throw new RangeError(`first must be a whole number from 0 to ${size - 1}, got ${first}`);
  }
  const triangle = await emptyTriangle(size);
  await fill(triangle.matrix, options, pause);
  const order = new Int32Array(size);
  for (let i = 0; i < size; i++) {
    order[i] = i;
    triangle.diagonal[i] = triangle.matrix[rowStart(i) + i];
  }
  const rank = await eliminateAll(triangle, order, first, pause);
  return { size, rank, order, row: rowsOf(triangle.matrix, size, rank), residual: largestUnexplained(triangle, rank) };
}
