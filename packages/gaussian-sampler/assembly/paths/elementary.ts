// Elementary functions to f32 rounding, by Taylor series on a reduced range.

/** a·x + b. */
@inline export function step(a: v128, x: v128, b: f32): v128 {
  return f32x4.add(f32x4.mul(a, x), f32x4.splat(b));
}

/** −ln u for a normal float u in (0, 1]. With u = 2^e·m and m within √2 of 1, ln m = 2·atanh((m − 1)/(m + 1)). */
@inline export function minusLog(u: v128): v128 {
  const exponent = i32x4.shr_s(i32x4.sub(u, i32x4.splat(0x3f3504f3)), 23);
  const m = i32x4.sub(u, i32x4.shl(exponent, 23));
  const one = f32x4.splat(1);
  const s = f32x4.div(f32x4.sub(one, m), f32x4.add(one, m));
  const q = f32x4.mul(s, s);
  const series = step(step(step(step(f32x4.splat(2.0 / 9), q, 2.0 / 7), q, 2.0 / 5), q, 2.0 / 3), q, 2);
  return f32x4.sub(f32x4.mul(s, series), f32x4.mul(f32x4.convert_i32x4_s(exponent), f32x4.splat(Mathf.LN2)));
}

/** e^x for x up to 88; about 1e-35 for any x below −80. */
@inline export function exp(given: v128): v128 {
  const x = f32x4.pmax(given, f32x4.splat(-80));
  // Adding 1.5·2^23 rounds to an integer, and leaves it in the low bits.
  const rounded = step(x, f32x4.splat(Mathf.LOG2E), 12582912);
  const r = f32x4.sub(x, f32x4.mul(f32x4.sub(rounded, f32x4.splat(12582912)), f32x4.splat(Mathf.LN2)));
  const high = step(step(step(f32x4.splat(1.0 / 720), r, 1.0 / 120), r, 1.0 / 24), r, 1.0 / 6);
  return i32x4.add(step(step(step(high, r, 0.5), r, 1), r, 1), i32x4.shl(rounded, 23));
}

/** sin a, for |a| ≤ π/4; q is a². */
@inline export function sine(a: v128, q: v128): v128 {
  return f32x4.mul(a, step(step(step(step(f32x4.splat(1.0 / 362880), q, -1.0 / 5040), q, 1.0 / 120), q, -1.0 / 6), q, 1));
}
