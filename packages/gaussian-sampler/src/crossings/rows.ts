import { millsRatio } from "@highwater/normal-dist";
import { LINE_BYTES, type PathKernel } from "../paths/kernel.js";
import type { PathSource } from "../paths/path-source.js";
import type { Instance } from "../wasm/instantiate.js";
import type { CrossingDesign } from "./crossing-design.js";

// The layouts are those of assembly/paths/layout.ts and row.ts.
const rowBytes = (constraints: number): number => 128 + 28 * constraints;
const TABLE = { levels: 0, floor: 4, levelEnds: 32, entries: 64 };
const ENTRY = { line: 0, point: 4, limit: 8, unit: 16, sign: 24, bias: 32, bytes: 40 };
export const CLAIM_BIAS = 256 + 127;

/** Every row is kept while they all fit in about half a megabyte of cache; otherwise each is written when chosen. */
const MAX_KEPT_ROWS = 145;

type Region = "rows" | "table" | "correlations";

export function rowsAreKept(constraints: number): boolean {
  return constraints <= MAX_KEPT_ROWS;
}

export function rowRegions({ model, limits: { length } }: CrossingDesign): Record<Region, number> {
  return {
    rows: (rowsAreKept(length) ? length : 1) * rowBytes(length),
    table: TABLE.entries + ENTRY.bytes * length,
    correlations: 8 * model.size,
  };
}

/** Writes the constraints, coarsest level first, and returns the place of each. */
function writeTable(design: CrossingDesign, source: PathSource, table: DataView): Int32Array {
  const { points, signs, limits, depths, levels, reach, clumps, sharpness = 1 } = design;
  const places = new Int32Array(points.length);
  table.setInt32(TABLE.levels, levels, true);
  table.setFloat32(TABLE.floor, -reach * sharpness * Math.LOG2E, true);
  for (let level = 0, place = 0; level < levels; level++) {
    for (let j = 0; j < points.length; j++) {
      if (depths[j] !== level) continue;
      const at = TABLE.entries + ENTRY.bytes * (places[j] = place++);
      table.setInt32(at + ENTRY.line, (source.lineOf(points[j]) + 1) * LINE_BYTES, true);
      table.setInt32(at + ENTRY.point, points[j], true);
      table.setFloat64(at + ENTRY.limit, limits[j], true);
      // Excesses are measured in halvings of the tail, so that the chance of one falls like 2^−excess. A claim is
      // 2^excess, so smaller units sharpen it.
      table.setFloat64(at + ENTRY.unit, Math.max(limits[j], 1) * sharpness * Math.LOG2E, true);
      table.setFloat64(at + ENTRY.sign, signs[j], true);
      table.setFloat32(at + ENTRY.bias, CLAIM_BIAS - Math.log2(clumps?.[j] ?? 1), true);
    }
    table.setInt32(TABLE.levelEnds + 4 * level, place, true);
  }
  return places;
}

/**
 * Returns the function that gives the address of a row: how every constraint looks from the chosen one, k. The row holds
 * until the next call. For `crude` there is one row, whatever k.
 */
export function openRows(
  design: CrossingDesign,
  source: PathSource,
  { kernel, buffer, at }: Instance<PathKernel, Region>,
): (k: number) => number {
  const { model, points, limits } = design;
  const places = writeTable(design, source, new DataView(buffer, at.table));
  if (design.estimator === "crude") {
    kernel.writePlainRow(at.rows, at.table);
    return () => at.rows;
  }
  const correlations = new Float64Array(buffer, at.correlations, model.size);
  const written = rowsAreKept(points.length) ? new Uint8Array(points.length) : undefined;
  return (k) => {
    const row = at.rows + (written ? k * rowBytes(points.length) : 0);
    if (written?.[k]) return row;
    source.correlations(points[k], correlations);
    kernel.writeRow(row, at.table, places[k], at.correlations, -Math.log(millsRatio(limits[k])));
    if (written) written[k] = 1;
    return row;
  };
}
