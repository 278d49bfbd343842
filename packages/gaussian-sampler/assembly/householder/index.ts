// Householder reflections H = I − u·uᵀ with |u|² = 2, on a packed lower triangle.
import { minusProduct, rowAt } from "../factor/triangle";

@inline
function plusProduct(c: v128, a: v128, b: v128): v128 {
  return f64x2.add(c, f64x2.mul(a, b));
}

@inline
function total(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/**
 * A −= u·wᵀ + w·uᵀ, then p = A·v, in the first `rows` rows. One pass does both, because it is memory that limits the
 * speed. Rows go in pairs: if `rows` is odd, u, w and v must be zero in the next one.
 */
export function updateAndMultiply(matrix: usize, rows: usize, u: usize, w: usize, v: usize, p: usize): void {
  for (let i: usize = 0; i < rows; i += 2) {
    const upper = rowAt(matrix, i), lower = rowAt(matrix, i + 1);
    const end = i << 3;
    const u0 = v128.load64_splat(u + end), u1 = v128.load64_splat(u + end, 8);
    const w0 = v128.load64_splat(w + end), w1 = v128.load64_splat(w + end, 8);
    const v0 = v128.load64_splat(v + end), v1 = v128.load64_splat(v + end, 8);
    let sum0 = f64x2.splat(0), sum1 = f64x2.splat(0);
    for (let j: usize = 0; j < end; j += 16) {
      const uj = v128.load(u + j), wj = v128.load(w + j);
      const a0 = minusProduct(minusProduct(v128.load(upper + j), u0, wj), w0, uj);
      const a1 = minusProduct(minusProduct(v128.load(lower + j), u1, wj), w1, uj);
      v128.store(upper + j, a0);
      v128.store(lower + j, a1);
      const vj = v128.load(v + j);
      sum0 = plusProduct(sum0, a0, vj);
      sum1 = plusProduct(sum1, a1, vj);
      v128.store(p + j, plusProduct(plusProduct(v128.load(p + j), a0, v0), a1, v1));
    }
    // The 2 × 2 block on the diagonal, whose upper corner is first made to mirror the lower one.
    store<f64>(upper + end, load<f64>(lower + end), 8);
    const ui = v128.load(u + end), wi = v128.load(w + end), vi = v128.load(v + end);
    const d0 = minusProduct(minusProduct(v128.load(upper + end), u0, wi), w0, ui);
    const d1 = minusProduct(minusProduct(v128.load(lower + end), u1, wi), w1, ui);
    v128.store(upper + end, d0);
    v128.store(lower + end, d1);
    store<f64>(p + end, total(plusProduct(sum0, d0, vi)));
    store<f64>(p + end, total(plusProduct(sum1, d1, vi)), 8);
  }
}

/** Reflects eight interleaved vectors in the u that fills row i of the matrix, left of the diagonal. */
export function reflect(matrix: usize, i: usize, vectors: usize): void {
  const start = rowAt(matrix, i), end = start + (i << 3);
  let a = f64x2.splat(0), b = a, c = a, d = a;
  for (let u = start, x = vectors; u < end; u += 8, x += 64) {
    const weight = v128.load64_splat(u);
    a = plusProduct(a, weight, v128.load(x));
    b = plusProduct(b, weight, v128.load(x, 16));
    c = plusProduct(c, weight, v128.load(x, 32));
    d = plusProduct(d, weight, v128.load(x, 48));
  }
  for (let u = start, x = vectors; u < end; u += 8, x += 64) {
    const weight = v128.load64_splat(u);
    v128.store(x, minusProduct(v128.load(x), weight, a));
    v128.store(x, minusProduct(v128.load(x, 16), weight, b), 16);
    v128.store(x, minusProduct(v128.load(x, 32), weight, c), 32);
    v128.store(x, minusProduct(v128.load(x, 48), weight, d), 48);
  }
}
