// The steps of a blocked Cholesky factorisation with diagonal pivoting. The remaining diagonal is kept in a vector of
// its own, always up to date; the rest of the matrix lags by the columns that are still in the panel.
import { minusProduct, panelRowAt, rowAt, TILE } from "./triangle";

@inline
function swap(a: usize, b: usize): void {
  const kept = load<f64>(a);
  store<f64>(a, load<f64>(b));
  store<f64>(b, kept);
}

/** Exchanges the variables j ≤ p, and moves what is then column j of the matrix to column k of the panel. */
export function takeColumn(matrix: usize, panel: usize, size: usize, j: usize, p: usize, k: usize): void {
  const rowJ = rowAt(matrix, j), rowP = rowAt(matrix, p);
  for (let m: usize = 0; m < j - k; m++) swap(rowJ + (m << 3), rowP + (m << 3));
  for (let m: usize = 0; m < k; m++) swap(panelRowAt(panel, j) + (m << 5), panelRowAt(panel, p) + (m << 5));
  const column = panel + (k << 5);
  for (let i = j & ~3; i <= j; i++) store<f64>(panelRowAt(column, i), 0);
  for (let i = j + 1; i < size; i++) {
    const row = rowAt(matrix, i);
    const source = i < p ? rowP + (i << 3) : row + ((i > p ? p : j) << 3);
    store<f64>(panelRowAt(column, i), load<f64>(source));
    store<f64>(source, load<f64>(row + (j << 3)));
  }
}

/** Turns column k of the panel into column j of the factor, and takes its squares off the diagonal. */
export function eliminate(panel: usize, diagonal: usize, size: usize, j: usize, k: usize): void {
  const root = sqrt(load<f64>(diagonal + (j << 3)));
  const divisor = f64x2.splat(root);
  const pivotRow = panelRowAt(panel, j);
  const column = k << 5;
  // Two tiles at a time, for four independent sums. The panel and the diagonal have room for an odd one out.
  for (let i = j & ~3; i < size; i += 8) {
    const tile = panelRowAt(panel, i);
    let a = v128.load(tile + column), b = v128.load(tile + column, 16);
    let c = v128.load(tile + column, TILE), d = v128.load(tile + column, TILE + 16);
    for (let m: usize = 0; m < column; m += 32) {
      const x = v128.load64_splat(pivotRow + m);
      a = minusProduct(a, x, v128.load(tile + m));
      b = minusProduct(b, x, v128.load(tile + m, 16));
      c = minusProduct(c, x, v128.load(tile + m, TILE));
      d = minusProduct(d, x, v128.load(tile + m, TILE + 16));
    }
    const left = diagonal + (i << 3);
    finishPair(tile + column, left, f64x2.div(a, divisor));
    finishPair(tile + column + 16, left + 16, f64x2.div(b, divisor));
    finishPair(tile + column + TILE, left + 32, f64x2.div(c, divisor));
    finishPair(tile + column + TILE + 16, left + 48, f64x2.div(d, divisor));
  }
  for (let i = j & ~3; i < j; i++) store<f64>(panelRowAt(panel, i) + column, 0);
  store<f64>(pivotRow + column, root);
}

@inline
function finishPair(entries: usize, diagonal: usize, values: v128): void {
  v128.store(entries, values);
  v128.store(diagonal, minusProduct(v128.load(diagonal), values, values));
}

/**
 * The variable from j on with the largest variance left, or −1 if that is no more than `floor`. A negative variance
 * shows how large the errors in the matrix are, and so raises the floor: dividing by less would magnify them.
 */
export function nextPivot(diagonal: usize, size: usize, j: usize, floor: f64): i32 {
  let best = -1;
  let largest: f64 = 0;
  for (let i = j; i < size; i++) {
    const left = load<f64>(diagonal + (i << 3));
    if (left > largest) {
      largest = left;
      best = <i32>i;
    }
    if (-left > floor) floor = -left;
  }
  return largest > floor ? best : -1;
}

/** Copies the panel into the matrix, as the columns from `left` on. */
export function storePanel(matrix: usize, panel: usize, size: usize, left: usize, columns: usize): void {
  for (let i = left; i < size; i++) {
    const target = rowAt(matrix, i) + (left << 3), source = panelRowAt(panel, i);
    const count = min(columns, i - left + 1);
    for (let m: usize = 0; m < count; m++) store<f64>(target + (m << 3), load<f64>(source + (m << 5)));
  }
}
