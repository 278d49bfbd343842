import { LINE } from "./layout";

@inline function advance(previous: v128, anchor: v128, loss: v128, spread: v128, at: usize): v128 {
  // The step is summed first: the noise then dithers a pull that is smaller than the path's last bit.
  const change = f32x4.sub(f32x4.mul(spread, v128.load(at)), f32x4.mul(loss, f32x4.add(previous, anchor)));
  const next = f32x4.add(previous, change);
  v128.store(at, next);
  return next;
}

/**
 * Turns the normals on `count` lines into a Markov path that leaves the anchor's line, forwards (direction 1) or
 * backwards (−1). `steps` holds a pair (1 − correlation, spread) for each line.
 */
export function walkMarkov(block: usize, steps: usize, anchorLine: i32, count: i32, direction: i32): void {
  const anchor0 = v128.load(block);
  const anchor1 = v128.load(block, 16);
  const anchor2 = v128.load(block, 32);
  const anchor3 = v128.load(block, 48);
  let y0 = f32x4.splat(0);
  let y1 = y0;
  let y2 = y0;
  let y3 = y0;
  for (let line = anchorLine + direction; count > 0; count--, line += direction) {
    const loss = v128.load32_splat(steps + (<usize>line << 3));
    const spread = v128.load32_splat(steps + (<usize>line << 3), 4);
    const at = block + <usize>line * LINE;
    y0 = advance(y0, anchor0, loss, spread, at);
    y1 = advance(y1, anchor1, loss, spread, at + 16);
    y2 = advance(y2, anchor2, loss, spread, at + 32);
    y3 = advance(y3, anchor3, loss, spread, at + 48);
  }
}
