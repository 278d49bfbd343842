import { LINE } from "./layout";

/**
 * Four rows of the factor times eight paths, all in registers. `strip` holds the four rows column by column, and one
 * column in every `stride` is taken.
 */
@inline function multiplyStrip(strip: usize, end: usize, normals: usize, out: usize, stride: usize): void {
  let a0 = f32x4.splat(0);
  let a1 = a0, b0 = a0, b1 = a0, c0 = a0, c1 = a0, d0 = a0, d1 = a0;
  for (; strip < end; strip += 16 * stride, normals += LINE * stride) {
    const left = v128.load(normals);
    const right = v128.load(normals, 16);
    let entry = v128.load32_splat(strip);
    a0 = f32x4.add(a0, f32x4.mul(entry, left));
    a1 = f32x4.add(a1, f32x4.mul(entry, right));
    entry = v128.load32_splat(strip, 4);
    b0 = f32x4.add(b0, f32x4.mul(entry, left));
    b1 = f32x4.add(b1, f32x4.mul(entry, right));
    entry = v128.load32_splat(strip, 8);
    c0 = f32x4.add(c0, f32x4.mul(entry, left));
    c1 = f32x4.add(c1, f32x4.mul(entry, right));
    entry = v128.load32_splat(strip, 12);
    d0 = f32x4.add(d0, f32x4.mul(entry, left));
    d1 = f32x4.add(d1, f32x4.mul(entry, right));
  }
  v128.store(out, a0);
  v128.store(out, a1, 16);
  v128.store(out, b0, 64);
  v128.store(out, b1, 80);
  v128.store(out, c0, 128);
  v128.store(out, c1, 144);
  v128.store(out, d0, 192);
  v128.store(out, d1, 208);
}

/** Writes the points firstRow … endRow − 1 of a block, from a panel of the factor that starts at firstRow. */
export function multiplyPanel(panel: usize, firstRow: i32, endRow: i32, rank: i32, normals: usize, block: usize): void {
  for (let row = firstRow; row < endRow; row += 4) {
    const end = panel + (<usize>min(row + 4, rank) << 4);
    const out = block + <usize>(row + 1) * LINE;
    for (let half: usize = 0; half < LINE; half += 32) multiplyStrip(panel, end, normals + half, out + half, 1);
    panel = end;
  }
}

/** Turns four parts of a sum, `apart` bytes from each other, into its values under the four rows of Hadamard's matrix. */
function flipParts(at: usize, end: usize, apart: usize): void {
  for (; at < end; at += 16) {
    const second = at + apart, third = second + apart, fourth = third + apart;
    const a = v128.load(at), b = v128.load(second), c = v128.load(third), d = v128.load(fourth);
    const sum = f32x4.add(a, b), difference = f32x4.sub(a, b);
    const laterSum = f32x4.add(c, d), laterDifference = f32x4.sub(c, d);
    v128.store(at, f32x4.add(sum, laterSum));
    v128.store(second, f32x4.add(difference, laterDifference));
    v128.store(third, f32x4.sub(sum, laterSum));
    v128.store(fourth, f32x4.sub(difference, laterDifference));
  }
}

/**
 * As `multiplyPanel`, for four sibling blocks `apart` bytes from each other. The normals are dealt into four classes, and
 * each sibling gives the classes other signs. The first class, which has the anchor's normal, always keeps its sign.
 */
export function multiplySiblings(
  panel: usize, firstRow: i32, endRow: i32, rank: i32, normals: usize, block: usize, apart: usize,
): void {
  for (let row = firstRow; row < endRow; row += 4) {
    const end = panel + (<usize>min(row + 4, rank) << 4);
    const out = block + <usize>(row + 1) * LINE;
    for (let part: usize = 0; part < 4; part++) {
      for (let half: usize = 0; half < LINE; half += 32) {
        multiplyStrip(panel + 16 * part, end, normals + LINE * part + half, out + apart * part + half, 4);
      }
    }
    flipParts(out, out + 4 * LINE, apart);
    panel = end;
  }
}
