import { code } from "../generated/paths.js";
import { hashKey } from "../random/hash-key.js";
import { type Instance, instantiate } from "../wasm/instantiate.js";
import { LINE_BYTES, type PathKernel } from "./kernel.js";
import { type PathSource, siblingsOf } from "./path-source.js";

export type PathBlocks<Region extends string> = Instance<PathKernel, Region | "random"> &
  Readonly<{
    /** Moves to the stream with this name, from which `blocks` blocks will be taken. */
    restart(key: readonly number[], blocks: number): void;
    /** The address of a block of new paths. */
    next(): number;
    /** The address of the block's sibling for its nth use, counted from 0. */
    sibling(block: number, use: number): number;
  }>;

/** A kernel that draws blocks of paths from a source, with further regions of memory for the caller. */
export async function openPathBlocks<Region extends string>(
  source: PathSource,
  regionBytes: Readonly<Record<Region, number>>,
  stratified = false,
): Promise<PathBlocks<Region>> {
  const siblings = siblingsOf(source, stratified);
  const siblingBytes = (source.lines + 1) * LINE_BYTES;
  const blockBytes = siblings * siblingBytes;
  const own = { random: 64, blocks: source.blocksAtOnce * blockBytes, work: source.workBytes };
  const instance = await instantiate<PathKernel, Region | keyof typeof own>(code, { ...own, ...regionBytes });
  const fill = source.bind({ ...instance, blockBytes, stratified });
  const state = new Int32Array(instance.buffer, instance.at.random, 16);
  let [wanted, filled, taken] = [0, 0, 0];
  return {
    ...instance,
    restart(key, blocks) {
      for (let lane = 0; lane < 4; lane++) hashKey([...key, lane]).forEach((word, i) => (state[4 * i + lane] = word));
      [wanted, filled, taken] = [blocks, 0, 0];
    },
    next() {
      if (taken === filled) {
        filled = Math.max(1, Math.min(wanted, source.blocksAtOnce));
        fill(filled);
        wanted -= filled;
        taken = 0;
      }
      return instance.at.blocks + taken++ * blockBytes;
    },
    sibling: (block, use) => block + (use % siblings) * siblingBytes,
  };
}
