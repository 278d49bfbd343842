import { BLOCK_PATHS } from "./kernel.js";
import { openPathBlocks } from "./path-blocks.js";
import { checkPathModel, type PathModel, pathSource } from "./path-model.js";
import { requireInteger } from "./require.js";

export interface PathSampler {
  /** A new standardised path, precise to about seven digits. */
  path(): Float64Array;
  /** A new path given that it equals `value` at `point`: the paper's Algorithm 2, which needs no second factor. */
  pathGiven(point: number, value: number): Float64Array;
}

/** Draws whole paths, one at a time. */
export async function pathSampler(model: PathModel, seed: number): Promise<PathSampler> {
  checkPathModel(model);
  const source = pathSource(model);
  const blocks = await openPathBlocks(source, {});
  blocks.restart([seed], Infinity);
  const floats = new Float32Array(blocks.buffer);
  const correlations = new Float64Array(model.size);
  let [block, lane] = [0, BLOCK_PATHS];
  const path = (): Float64Array => {
    if (lane === BLOCK_PATHS) [block, lane] = [blocks.next() / 4, 0];
    const anchor = block + lane++;
    return correlations.map((_, j) => floats[anchor] + floats[anchor + (source.lineOf(j) + 1) * BLOCK_PATHS]);
  };
  return {
    path,
    pathGiven(point, value) {
      requireInteger("point", point, 0, model.size - 1);
      if (!Number.isFinite(value)) throw new RangeError(`value must be a finite number, got ${value}`);
      const free = path();
      source.correlations(point, correlations);
      return free.map((y, j) => y - correlations[j] * free[point] + correlations[j] * value);
    },
  };
}
