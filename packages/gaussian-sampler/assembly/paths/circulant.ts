// Each function turns the eight sequences on a circle into half a block of paths. `positions` holds, for each of the
// `count` points, its place on the even grid.
import { POINT } from "./fft";
import { LINE } from "./layout";

/** For a circle that holds every value. */
export function copyValues(circle: usize, half: usize, positions: usize, count: usize, anchor: usize): void {
  const left = v128.load(circle + anchor * POINT), right = v128.load(circle + anchor * POINT, 16);
  v128.store(half, left);
  v128.store(half, right, 16);
  for (const end = positions + 4 * count; positions < end; positions += 4) {
    const at = circle + load<u32>(positions) * POINT;
    half += LINE;
    v128.store(half, f32x4.sub(v128.load(at), left));
    v128.store(half, f32x4.sub(v128.load(at, 16), right), 16);
  }
}

/** The cubic through four values at −1, 0, 1 and 2, less `anchor`, in Newton's form: its differences lose no digits. */
@inline function cubic(at: usize, anchor: v128, linear: v128, quadratic: v128, third: v128): v128 {
  const b = v128.load(at, POINT), c = v128.load(at, 2 * POINT);
  const before = f32x4.sub(b, v128.load(at)), across = f32x4.sub(c, b), after = f32x4.sub(v128.load(at, 3 * POINT), c);
  const bend = f32x4.sub(across, before);
  const twist = f32x4.sub(f32x4.sub(after, across), bend);
  const change = f32x4.add(f32x4.mul(linear, across), f32x4.add(f32x4.mul(quadratic, bend), f32x4.mul(third, twist)));
  return f32x4.add(f32x4.sub(b, anchor), change);
}

/** For a circle that holds every stride-th value, from the one before the first. The stride is a power of 2. */
export function interpolateValues(
  circle: usize, half: usize, positions: usize, count: usize, anchor: usize, stride: u32,
): void {
  const shift = ctz(stride), spacing = <f32>1 / <f32>stride;
  const near = circle + ((anchor >> shift) + 1) * POINT;
  const left = v128.load(near), right = v128.load(near, 16);
  v128.store(half, left);
  v128.store(half, right, 16);
  for (const end = positions + 4 * count; positions < end; positions += 4) {
    const position = load<u32>(positions);
    const at = circle + (position >> shift) * POINT;
    const x = <f32>(<i32>(position & (stride - 1))) * spacing;
    const pair = x * (x - 1) * 0.5;
    const linear = f32x4.splat(x), quadratic = f32x4.splat(pair), third = f32x4.splat(pair * (x + 1) * <f32>(1.0 / 3));
    half += LINE;
    v128.store(half, cubic(at, left, linear, quadratic, third));
    v128.store(half, cubic(at + 16, right, linear, quadratic, third), 16);
  }
}

@inline function plusPair(sum: v128, at: usize): v128 {
  return f64x2.add(sum, f64x2.promote_low_f32x4(v128.load64_zero(at)));
}

@inline function storePair(at: usize, pair: v128): void {
  v128.store64_lane(at, f32x4.demote_f64x2_zero(pair), 0);
}

/**
 * For a circle of increments. `scales` holds each point's 1/sd, and `anchorScale` that at the position `anchor`. The
 * sums are in f64, because in f32 a step of a million would lose most of its digits.
 */
export function sumIncrements(
  circle: usize, half: usize, positions: usize, count: usize, anchor: usize, scales: usize, anchorScale: f64,
): void {
  let a = f64x2.splat(0), b = a, c = a, d = a;
  for (let at = circle; at < circle + anchor * POINT; at += POINT) {
    a = plusPair(a, at);
    b = plusPair(b, at + 8);
    c = plusPair(c, at + 16);
    d = plusPair(d, at + 24);
  }
  let scale = f64x2.splat(anchorScale);
  const anchorA = f64x2.mul(a, scale), anchorB = f64x2.mul(b, scale);
  const anchorC = f64x2.mul(c, scale), anchorD = f64x2.mul(d, scale);
  storePair(half, anchorA);
  storePair(half + 8, anchorB);
  storePair(half + 16, anchorC);
  storePair(half + 24, anchorD);

  a = b = c = d = f64x2.splat(0);
  let at = circle;
  for (const end = positions + 4 * count; positions < end; positions += 4, scales += 8) {
    for (const reached = circle + load<u32>(positions) * POINT; at < reached; at += POINT) {
      a = plusPair(a, at);
      b = plusPair(b, at + 8);
      c = plusPair(c, at + 16);
      d = plusPair(d, at + 24);
    }
    scale = v128.load64_splat(scales);
    half += LINE;
    storePair(half, f64x2.sub(f64x2.mul(a, scale), anchorA));
    storePair(half + 8, f64x2.sub(f64x2.mul(b, scale), anchorB));
    storePair(half + 16, f64x2.sub(f64x2.mul(c, scale), anchorC));
    storePair(half + 24, f64x2.sub(f64x2.mul(d, scale), anchorD));
  }
}
