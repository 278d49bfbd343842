import { MAX_DENSE_POINTS } from "@highwater/normal-dist/internal";
import type { Factor } from "../factor/factor-correlation.js";
import { LINE_BYTES, LINE_VECTORS } from "./kernel.js";
import type { PathSource } from "./path-source.js";
import { requireArray, requireInteger } from "./require.js";
import { sharedBuffer } from "./shared-buffer.js";

export type DenseModel = Readonly<{
  kind: "dense";
  size: number;
  rank: number;
  /** The factor's row of each point. */
  rows: Int32Array;
  /** The factor in strips of four rows, each column by column. One is taken off the first column, to give Y − ξ. */
  strips: Float32Array;
  /** 1 − |correlation| with the correlation's sign, so that f32 keeps what matters near ±1. Row by row. */
  complements: Float32Array;
}>;

/** A larger factor stays in shared memory, and passes through each thread in panels of about this many entries. */
const RESIDENT_ENTRIES = 600_000;
const PANEL_ENTRIES = 65_536;

/** What the kernel's `multiplySiblings` makes. */
const SIBLINGS = 4;

/** Smaller entries are dropped, because products that are subnormal in f32 are slow. */
const NEGLIGIBLE = 1e-20;

const stripEntries = (row: number, rank: number): number => 4 * Math.min(row + 4, rank);

function allEntries(size: number, rank: number): number {
  let entries = 0;
  for (let row = 0; row < size; row += 4) entries += stripEntries(row, rank);
  return entries;
}

function packStrips(factor: Factor): Float32Array {
  const { size, rank } = factor;
  const strips = new Float32Array(sharedBuffer(4 * allEntries(size, rank)));
  for (let first = 0, start = 0; first < size; start += stripEntries(first, rank), first += 4) {
    for (let r = first; r < Math.min(first + 4, size); r++) {
      const row = factor.row(r);
      const at = start + r - first;
      strips[at] = row[0] - 1;
      for (let c = 1; c < row.length; c++) if (Math.abs(row[c]) > NEGLIGIBLE) strips[at + 4 * c] = row[c];
    }
  }
  return strips;
}

/** Any standardised Gaussian vector, from its correlations and their factor. It is most precise near the first pivot. */
export function denseModel({ factor, entry }: { factor: Factor; entry: (i: number, j: number) => number }): DenseModel {
  const { size, rank } = factor;
  requireInteger("size", size, 1, MAX_DENSE_POINTS);
  const rows = new Int32Array(size);
  factor.order.forEach((point, row) => (rows[point] = row));
  const complements = new Float32Array(sharedBuffer(4 * size * size));
  for (let i = 1; i < size; i++) {
    for (let j = 0; j < i; j++) {
      const r = entry(i, j);
      const complement = Math.max(1 - Math.abs(r), 0);
      complements[i * size + j] = complements[j * size + i] = r < 0 ? -complement : complement;
    }
  }
  return { kind: "dense", size, rank, rows, strips: packStrips(factor), complements };
}

export function checkDense({ size, rank, rows, strips, complements }: DenseModel): void {
  requireInteger("size", size, 1, MAX_DENSE_POINTS);
  requireInteger("rank", rank, 1, size);
  requireArray("rows", rows, Int32Array, size);
  rows.forEach((row) => requireInteger("a row", row, 0, size - 1));
  requireArray("strips", strips, Float32Array, allEntries(size, rank));
  requireArray("complements", complements, Float32Array, size * size);
}

type Panel = Readonly<{ firstRow: number; endRow: number; entries: Float32Array }>;

function cutPanels({ size, rank, strips }: DenseModel): Panel[] {
  if (strips.length <= RESIDENT_ENTRIES) return [{ firstRow: 0, endRow: size, entries: strips }];
  const panels: Panel[] = [];
  for (let row = 0, end = 0; row < size;) {
    const [firstRow, start] = [row, end];
    for (; row < size && end - start < PANEL_ENTRIES; row += 4) end += stripEntries(row, rank);
    panels.push({ firstRow, endRow: row, entries: strips.subarray(start, end) });
  }
  return panels;
}

export function denseSource(model: DenseModel): PathSource {
  const { size, rank, rows, strips, complements } = model;
  const panels = cutPanels(model);
  const resident = panels.length === 1;
  const blocksAtOnce = resident ? 1 : 8;
  const normalBytes = rank * LINE_BYTES;
  const panelEntries = Math.max(...panels.map(({ entries }) => entries.length));
  // The sign bit tells −1 from 1, whose complements are −0 and 0.
  const signs = new Int32Array(complements.buffer, complements.byteOffset, complements.length);
  return {
    lines: 4 * Math.ceil(size / 4),
    workBytes: blocksAtOnce * normalBytes + 4 * panelEntries,
    blocksAtOnce,
    siblings: SIBLINGS,
    pathCost: 1.4 * rank + 0.045 * strips.length,
    lineOf: (point) => rows[point],
    correlations(point, out) {
      for (let j = 0, at = point * size; j < size; j++, at++) out[j] = ((signs[at] >> 31) | 1) - complements[at];
    },
    bind({ kernel, buffer, at, blockBytes, stratified }) {
      const panelAt = at.work + blocksAtOnce * normalBytes;
      const panel = new Float32Array(buffer, panelAt, panelEntries);
      const bytes = new Uint8Array(buffer);
      const siblingBytes = stratified ? blockBytes / SIBLINGS : blockBytes;
      if (resident) panel.set(strips);
      return (blocks) => {
        kernel.fillNormals(at.random, at.work, blocks * rank * LINE_VECTORS, stratified);
        for (const { firstRow, endRow, entries } of panels) {
          if (!resident) panel.set(entries);
          for (let b = 0; b < blocks; b++) {
            const [normals, block] = [at.work + b * normalBytes, at.blocks + b * blockBytes];
            if (stratified) kernel.multiplySiblings(panelAt, firstRow, endRow, rank, normals, block, siblingBytes);
            else kernel.multiplyPanel(panelAt, firstRow, endRow, rank, normals, block);
          }
        }
        for (let start = 0; start < blocks * blockBytes; start += siblingBytes) {
          const first = at.work + Math.floor(start / blockBytes) * normalBytes;
          bytes.copyWithin(at.blocks + start, first, first + LINE_BYTES);
        }
      };
    },
  };
}
