import type { PathKernel } from "./kernel.js";

/** A kernel's memory, as a source sees it. */
export type SourceMemory = Readonly<{
  kernel: PathKernel;
  buffer: ArrayBuffer;
  /** The addresses of the generator's state, the first block, and the source's own room. */
  at: Readonly<{ random: number; blocks: number; work: number }>;
  /** The room of a block and its siblings. */
  blockBytes: number;
  /** Whether the paths of a block may be stratified, and so depend on each other. */
  stratified: boolean;
}>;

/** One way of drawing standardised paths. */
export interface PathSource {
  /** A block's lines after the anchor's: the number of points, or more for padding. */
  readonly lines: number;
  readonly workBytes: number;
  /** How many blocks are best drawn together. */
  readonly blocksAtOnce: number;
  /**
   * How many blocks it makes of each block's normals, when it is stratified. These siblings lie one after the other. Each
   * has the law of a block, but they depend on each other. Default 1.
   */
  readonly siblings?: number;
  /** A model of the nanoseconds a path takes. It sizes batches, so it must never come from a clock. */
  readonly pathCost: number;
  /** Which line, after the anchor's, holds a point. */
  lineOf(point: number): number;
  /** Writes the correlation of `point` with every point. */
  correlations(point: number, out: Float64Array): void;
  /** Returns the function that fills the first `blocks` blocks with new paths. */
  bind(memory: SourceMemory): (blocks: number) => void;
}

export function siblingsOf(source: PathSource, stratified = false): number {
  return stratified ? (source.siblings ?? 1) : 1;
}
