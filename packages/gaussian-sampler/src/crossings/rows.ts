import { millsRatio } from "@highwater/normal-dist";
import { LINE_BYTES } from "../paths/kernel.js";
import type { PathSource } from "../paths/path-source.js";
import type { CrossingDesign } from "./crossing-design.js";

// The layout of a row, in 4-byte words: see assembly/paths/layout.ts.
const HEADER = { line: 0, limit: 1, unit: 2, logHazard: 3, floor: 4, levels: 5, count: 6, segments: 16, words: 32 };
const RECORD_WORDS = 6;

/** Every row is kept while they all fit in this; otherwise each is written when it is chosen. */
const CACHE_BYTES = 2 ** 21;

/** Stands for a slope of 0, whose reciprocal must be finite. */
const FLATTEST = 1e-20;

const rowBytes = (constraints: number): number => 4 * (HEADER.words + RECORD_WORDS * constraints);

export function rowsAreKept(constraints: number): boolean {
  return constraints * rowBytes(constraints) <= CACHE_BYTES;
}

export function rowRegionBytes(constraints: number): number {
  return (rowsAreKept(constraints) ? constraints : 1) * rowBytes(constraints);
}

/** Writes, in the kernel's memory, how every constraint looks from a chosen one. Gaps are found in f64, then rounded. */
export class Rows {
  private readonly floats: Float32Array;
  private readonly integers: Int32Array;
  private readonly correlations: Float64Array;
  private readonly lines: Int32Array;
  /** Excesses are measured in halvings of the tail, so that the chance of one falls like 2^−excess. */
  private readonly units: Float64Array;
  /** The constraints, coarsest level first. */
  private readonly order: Int32Array;
  private readonly levelEnds: number[] = [];
  private readonly written: Uint8Array | undefined;

  constructor(
    private readonly design: CrossingDesign,
    private readonly source: PathSource,
    buffer: ArrayBuffer,
    private readonly address: number,
  ) {
    const { model, points, limits, depths, levels } = design;
    this.floats = new Float32Array(buffer);
    this.integers = new Int32Array(buffer);
    this.correlations = new Float64Array(model.size);
    this.lines = points.map((point) => (source.lineOf(point) + 1) * LINE_BYTES);
    this.units = limits.map((limit) => Math.max(limit, 1) * Math.LOG2E);
    this.order = new Int32Array(points.length);
    for (let level = 0, end = 0; level < levels; level++) {
      for (let i = 0; i < depths.length; i++) if (depths[i] === level) this.order[end++] = i;
      this.levelEnds.push(end);
    }
    this.written = rowsAreKept(points.length) ? new Uint8Array(points.length) : undefined;
  }

  /** The address of the row for the chosen constraint k. It holds until the next call. */
  given(k: number): number {
    const address = this.address + (this.written ? k * rowBytes(this.order.length) : 0);
    if (!this.written?.[k]) {
      this.writeHeader(k, address / 4);
      this.writeRecords(k, address / 4);
      if (this.written) this.written[k] = 1;
    }
    return address;
  }

  /** The address of a row for paths that aren't conditioned. */
  unconditioned(): number {
    const { signs, limits } = this.design;
    this.integers[this.address / 4 + HEADER.count] = limits.length;
    for (let j = 0, at = this.address / 4 + HEADER.words; j < limits.length; j++, at += RECORD_WORDS) {
      this.integers[at] = this.lines[j];
      this.floats[at + 2] = signs[j];
      this.floats[at + 3] = -limits[j];
    }
    return this.address;
  }

  private writeHeader(k: number, at: number): void {
    const { limits, reach, levels } = this.design;
    this.integers[at + HEADER.line] = this.lines[k];
    this.floats[at + HEADER.limit] = limits[k];
    this.floats[at + HEADER.unit] = this.units[k];
    this.floats[at + HEADER.logHazard] = -Math.log(millsRatio(limits[k]));
    this.floats[at + HEADER.floor] = -reach * Math.LOG2E;
    this.integers[at + HEADER.levels] = levels;
    this.integers[at + HEADER.count] = limits.length;
  }

  private writeRecords(k: number, row: number): void {
    const { floats, integers, correlations, lines, units, order, levelEnds } = this;
    const { points, signs, limits } = this.design;
    this.source.correlations(points[k], correlations);
    const [sign, limit, unit] = [signs[k], limits[k], units[k]];
    for (let level = 0, i = 0; level < levelEnds.length; level++) {
      const end = levelEnds[level];
      let [rising, falling] = [i, end];
      for (; i < end; i++) {
        const j = order[i];
        const correlation = correlations[points[j]];
        const c = correlation * sign * signs[j];
        const slope = (c * units[j]) / unit;
        const at = row + HEADER.words + RECORD_WORDS * (c < 0 ? --falling : rising++);
        integers[at] = lines[j];
        floats[at + 1] = 1 - correlation;
        floats[at + 2] = signs[j] * units[j];
        floats[at + 3] = (c * limit - limits[j]) * units[j];
        floats[at + 4] = slope;
        floats[at + 5] = -1 / (Math.abs(slope) + FLATTEST);
      }
      integers[row + HEADER.segments + 2 * level] = rising;
      integers[row + HEADER.segments + 2 * level + 1] = end;
    }
  }
}
