import { LINE } from "./layout";

/** Four rows of the factor times eight paths, all in registers. `strip` holds the four rows column by column. */
@inline function multiplyStrip(strip: usize, end: usize, normals: usize, out: usize): void {
  let a0 = f32x4.splat(0);
  let a1 = a0, b0 = a0, b1 = a0, c0 = a0, c1 = a0, d0 = a0, d1 = a0;
  for (; strip < end; strip += 16, normals += LINE) {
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
    for (let half: usize = 0; half < LINE; half += 32) multiplyStrip(panel, end, normals + half, out + half);
    panel = end;
  }
}
