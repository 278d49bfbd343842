import {
  CHOSEN_LINE, CHOSEN_UNIT, COMPLEMENT, GAP, LINE, POINT_LINE, RECORD, RECORD_COUNT, RECORDS, residual, SCALE, SLOPE,
} from "./layout";

/** The chosen point always counts, whatever rounding says. A comparison gives −1, so `counts` is negative. */
@inline function inverseCount(counts: v128): v128 {
  return f32x4.div(f32x4.splat(-1), f32x4.convert_i32x4_s(i32x4.min_s(counts, i32x4.splat(-1))));
}

/** Steps 3 and 4 of the paper's Algorithm 1: for 32 replicas, one over the number of constraints exceeded. */
export function scoreUnion(block: usize, row: usize, overshoots: usize, values: usize): void {
  const end = row + RECORDS + load<u32>(row, RECORD_COUNT) * RECORD;
  const unit = v128.load32_splat(row, CHOSEN_UNIT);
  for (const last = block + LINE; block < last; block += 16, overshoots += 32, values += 32) {
    const chosen = v128.load(block + load<u32>(row, CHOSEN_LINE));
    const whole = f32x4.add(chosen, v128.load(block));
    const vPlus = f32x4.mul(v128.load(overshoots), unit);
    const vMinus = f32x4.mul(v128.load(overshoots, 16), unit);
    let plus = i32x4.splat(0);
    let minus = plus;
    for (let record = row + RECORDS; record < end; record += RECORD) {
      const value = v128.load(block + load<u32>(record, POINT_LINE));
      const r = residual(value, chosen, whole, v128.load32_splat(record, COMPLEMENT), v128.load32_splat(record, SCALE));
      const gap = v128.load32_splat(record, GAP);
      const slope = v128.load32_splat(record, SLOPE);
      plus = i32x4.add(plus, f32x4.gt(f32x4.add(f32x4.mul(slope, vPlus), r), f32x4.neg(gap)));
      minus = i32x4.add(minus, f32x4.gt(f32x4.add(f32x4.mul(slope, vMinus), gap), r));
    }
    v128.store(values, inverseCount(plus));
    v128.store(values, inverseCount(minus), 16);
  }
}
