// The integrand of a box in separated form, on a shifted lattice.
import { drawLine } from "./draw";
import { FROM, LINE, LOG_WEIGHTS, SCALES, TO, WEIGHTS, WIDTHS } from "./layout";

export { LOG_WEIGHTS, SCALES } from "./layout";
export { tabulate } from "./tables";

// A box, which src/boxes/box-integrand.ts writes, is a list of doubles. It holds the number of variables, and for each
// its tilt, its number of rows and those rows. A row of variable k is its two limits, their distance and k slopes.
const ROW_SLOPES: usize = 24;

/** Points keep this far from the cube's faces, where a variable is infinite. */
const EDGE: f64 = 1.1102230246251565e-16;

const MEANS: usize = memory.data(LINE, 16);

/** Shifts a point of the cube, and maps it so that the integrand's two ends meet: by a smooth step, or else by folding. */
export function place(point: usize, dimension: i32, shifts: usize, points: usize, smooth: bool): void {
  const one = f64x2.splat(1);
  for (let at: usize = 0; at < LINE; at += 16) {
    v128.store(WEIGHTS + at, one);
    v128.store(SCALES + at, one);
    v128.store(LOG_WEIGHTS + at, f64x2.splat(0));
  }
  for (let j = 0; j < dimension; j++, shifts += LINE, points += LINE) {
    const coordinate = v128.load64_splat(point + 8 * j);
    for (let at: usize = 0; at < LINE; at += 16) {
      const moved = f64x2.add(coordinate, v128.load(shifts + at));
      const t = f64x2.sub(moved, f64x2.floor(moved));
      let u = f64x2.abs(f64x2.sub(f64x2.add(t, t), one));
      if (smooth) {
        const bump = f64x2.mul(t, f64x2.sub(one, t));
        v128.store(WEIGHTS + at, f64x2.mul(v128.load(WEIGHTS + at), f64x2.mul(f64x2.splat(30), f64x2.mul(bump, bump))));
        const factor = f64x2.add(f64x2.splat(10), f64x2.mul(t, f64x2.sub(f64x2.mul(f64x2.splat(6), t), f64x2.splat(15))));
        u = f64x2.mul(f64x2.mul(t, f64x2.mul(t, t)), factor);
      }
      v128.store(points + at, f64x2.pmin(f64x2.pmax(u, f64x2.splat(EDGE)), f64x2.splat(1 - EDGE)));
    }
  }
}

/** What the variables drawn so far add to a row. Eight sums share each load of a slope. */
function findMeans(slopes: usize, count: usize, drawn: usize): void {
  for (let half: usize = 0; half < LINE; half += 128) {
    let s0 = f64x2.splat(0);
    let s1 = s0, s2 = s0, s3 = s0, s4 = s0, s5 = s0, s6 = s0, s7 = s0;
    for (let at = slopes, line = drawn + half; at < slopes + 8 * count; at += 8, line += LINE) {
      const slope = v128.load64_splat(at);
      s0 = f64x2.add(s0, f64x2.mul(slope, v128.load(line)));
      s1 = f64x2.add(s1, f64x2.mul(slope, v128.load(line, 16)));
      s2 = f64x2.add(s2, f64x2.mul(slope, v128.load(line, 32)));
      s3 = f64x2.add(s3, f64x2.mul(slope, v128.load(line, 48)));
      s4 = f64x2.add(s4, f64x2.mul(slope, v128.load(line, 64)));
      s5 = f64x2.add(s5, f64x2.mul(slope, v128.load(line, 80)));
      s6 = f64x2.add(s6, f64x2.mul(slope, v128.load(line, 96)));
      s7 = f64x2.add(s7, f64x2.mul(slope, v128.load(line, 112)));
    }
    const out = MEANS + half;
    v128.store(out, s0);
    v128.store(out, s1, 16);
    v128.store(out, s2, 32);
    v128.store(out, s3, 48);
    v128.store(out, s4, 64);
    v128.store(out, s5, 80);
    v128.store(out, s6, 96);
    v128.store(out, s7, 112);
  }
}

/** Sets the variable's interval by its first row, or narrows it by a later one. */
function narrow(row: usize, isFirst: bool): void {
  for (let at: usize = 0; at < LINE; at += 16) {
    const scale = v128.load(SCALES + at), mean = v128.load(MEANS + at);
    let from = f64x2.sub(f64x2.mul(scale, v128.load64_splat(row)), mean);
    let to = f64x2.sub(f64x2.mul(scale, v128.load64_splat(row, 8)), mean);
    let width = f64x2.mul(scale, v128.load64_splat(row, 16));
    if (!isFirst) {
      const oldFrom = v128.load(FROM + at), oldTo = v128.load(TO + at);
      const isInside = v128.and(f64x2.ge(from, oldFrom), f64x2.le(to, oldTo));
      const isAround = v128.and(f64x2.le(from, oldFrom), f64x2.ge(to, oldTo));
      from = f64x2.pmax(from, oldFrom);
      to = f64x2.pmin(to, oldTo);
      const oldWidth = v128.load(WIDTHS + at);
      width = v128.bitselect(f64x2.pmin(width, oldWidth), f64x2.sub(to, from), v128.or(isInside, isAround));
    }
    v128.store(FROM + at, from);
    v128.store(TO + at, to);
    v128.store(WIDTHS + at, width);
  }
}

/** Adds exp(logFactor) times the integrand at the placed `points` to the line `sums`. `drawn` is a line a variable. */
export function accumulate(box: usize, logFactor: f64, points: usize, drawn: usize, sums: usize): void {
  const variables = <usize>load<f64>(box);
  box += 8;
  for (let k: usize = 0; k < variables; k++) {
    const tilt = load<f64>(box), rows = <i32>load<f64>(box, 8);
    box += 16;
    for (let row = 0; row < rows; row++, box += ROW_SLOPES + 8 * k) {
      findMeans(box + ROW_SLOPES, k, drawn);
      narrow(box, row === 0);
    }
    drawLine(tilt, points + k * LINE, drawn + k * LINE, k + 1 === variables);
  }
  for (let at: usize = 0; at < LINE; at += 8) {
    const weight = load<f64>(WEIGHTS + at);
    if (weight > 0) store<f64>(sums + at, load<f64>(sums + at) + weight * Math.exp(logFactor + load<f64>(LOG_WEIGHTS + at)));
  }
}
