/** Σ x[k]·y[k] over an even count of doubles. */
export function dot(x: usize, y: usize, count: i32): f64 {
  let sum = f64x2.splat(0);
  for (let k: usize = 0; k < <usize>count << 3; k += 16) {
    sum = f64x2.add(sum, f64x2.mul(v128.load(x + k), v128.load(y + k)));
  }
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
}
