import { GAP, LINE, POINT_LINE, RECORD, RECORD_COUNT, RECORDS, SCALE } from "./layout";

/** Writes 1 for each of the 16 paths that crosses, and 0 for the others. The excess is GAP + SCALE·Y_j. */
export function scoreCrude(block: usize, row: usize, values: usize): void {
  const end = row + RECORDS + load<u32>(row, RECORD_COUNT) * RECORD;
  for (let lanes: usize = 0; lanes < LINE; lanes += 16) {
    const anchor = v128.load(block + lanes);
    let highest = f32x4.splat(0);
    for (let record = row + RECORDS; record < end; record += RECORD) {
      const y = f32x4.add(v128.load(block + lanes + load<u32>(record, POINT_LINE)), anchor);
      const excess = f32x4.add(f32x4.mul(y, v128.load32_splat(record, SCALE)), v128.load32_splat(record, GAP));
      highest = f32x4.pmax(highest, excess);
    }
    v128.store(values + lanes, v128.and(f32x4.gt(highest, f32x4.splat(0)), f32x4.splat(1)));
  }
}
