// A symmetric matrix kept as its lower triangle, and a panel of its factor's columns. src/factor/triangle.ts
// describes both layouts.

export const PANEL_WIDTH: usize = 64;
/** The bytes of one panel tile: four rows, stored column by column. */
export const TILE: usize = PANEL_WIDTH * 32;
/** This many tiles fit the second-level cache of any processor. */
const TILES_IN_CACHE: usize = 48;

@inline
export function rowAt(matrix: usize, i: usize): usize {
  const block = i >> 2;
  return matrix + ((block + 1) * (2 * block + (i & 3)) << 5);
}

@inline
export function panelRowAt(panel: usize, i: usize): usize {
  return panel + (i >> 2) * TILE + ((i & 3) << 3);
}

@inline
export function minusProduct(c: v128, a: v128, b: v128): v128 {
  return f64x2.sub(c, f64x2.mul(a, b));
}

/**
 * C −= A·Bᵀ for a 4 × 4 block. The terms leave C one by one, so that rounding errors shrink with what remains of it;
 * summing them first would round each to the size of the largest.
 */
@inline
function subtractBlock(c: usize, stride: usize, a: usize, b: usize, columns: usize): void {
  let c00 = v128.load(c), c01 = v128.load(c, 16);
  let c10 = v128.load(c + stride), c11 = v128.load(c + stride, 16);
  let c20 = v128.load(c + 2 * stride), c21 = v128.load(c + 2 * stride, 16);
  let c30 = v128.load(c + 3 * stride), c31 = v128.load(c + 3 * stride, 16);
  const end = a + (columns << 5);
  do {
    const b0 = v128.load(b), b1 = v128.load(b, 16);
    let x = v128.load64_splat(a);
    c00 = minusProduct(c00, x, b0);
    c01 = minusProduct(c01, x, b1);
    x = v128.load64_splat(a, 8);
    c10 = minusProduct(c10, x, b0);
    c11 = minusProduct(c11, x, b1);
    x = v128.load64_splat(a, 16);
    c20 = minusProduct(c20, x, b0);
    c21 = minusProduct(c21, x, b1);
    x = v128.load64_splat(a, 24);
    c30 = minusProduct(c30, x, b0);
    c31 = minusProduct(c31, x, b1);
    a += 32;
    b += 32;
  } while (a < end);
  v128.store(c, c00);
  v128.store(c, c01, 16);
  v128.store(c + stride, c10);
  v128.store(c + stride, c11, 16);
  v128.store(c + 2 * stride, c20);
  v128.store(c + 2 * stride, c21, 16);
  v128.store(c + 3 * stride, c30);
  v128.store(c + 3 * stride, c31, 16);
}

/** matrix −= panel·panelᵀ, in the rows [from, to) and the columns from `left` on. All three are multiples of 4. */
export function subtractPanel(matrix: usize, panel: usize, columns: usize, left: usize, from: usize, to: usize): void {
  for (let start = left >> 2; start < to >> 2; start += TILES_IN_CACHE) {
    for (let i = max(from >> 2, start); i < to >> 2; i++) {
      const row = rowAt(matrix, i << 2);
      const end = min(start + TILES_IN_CACHE, i + 1);
      for (let j = start; j < end; j++) {
        subtractBlock(row + (j << 5), (i + 1) << 5, panel + i * TILE, panel + j * TILE, columns);
      }
    }
  }
}

/** The largest absolute entry of row i, from column `left` up to the diagonal, which is left out. */
export function largestInRow(matrix: usize, i: usize, left: usize): f64 {
  const row = rowAt(matrix, i);
  let largest: f64 = 0;
  for (let j = left; j < i; j++) {
    const size = abs(load<f64>(row + (j << 3)));
    if (size > largest) largest = size;
  }
  return largest;
}
