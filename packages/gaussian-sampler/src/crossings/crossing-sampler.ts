import { openPathBlocks } from "../paths/path-blocks.js";
import { pathSource } from "../paths/path-model.js";
import { requireInteger } from "../paths/require.js";
import { randomStream } from "../random/random-stream.js";
import { Chooser, spreadingStride } from "./chooser.js";
import { checkCrossingDesign, type CrossingDesign } from "./crossing-design.js";
import { openRows, rowRegions } from "./rows.js";
import { scoreReplicas, workOf } from "./work.js";

/**
 * The average of `replicas` replicas, for each level. Replicas within a draw share paths and strata; draws are
 * independent, so errors must come from the spread between draws.
 */
export type Draw = Readonly<{ replicas: number; means: readonly number[] }>;

export interface CrossingSampler {
  /** A level's probability is exp(logScale) times the expectation of its mean. */
  readonly logScale: number;
  /** Draws from the stream (seed, index): `replicas` in all, `drawReplicas` a draw. */
  sample(batch: { seed: number; index: number; replicas: number; drawReplicas: number }): Draw[];
}

/** The kernel's generators take the last parts 0 to 3 of a stream's name. */
const STRATA_STREAM = 4;

export async function crossingSampler(design: CrossingDesign): Promise<CrossingSampler> {
  checkCrossingDesign(design);
  const { estimator, limits, levels, clumps } = design;
  const { reuse } = workOf(design);
  const source = pathSource(design.model);
  const width = scoreReplicas(estimator);
  const regions = {
    ...rowRegions(design),
    excesses: 4 * width,
    values: 4 * width * levels,
    bases: estimator === "line" ? 64 * limits.length : 0,
  };
  const blocks = await openPathBlocks(source, regions, design.stratified);
  const { kernel, buffer, at } = blocks;
  const values = new Float32Array(buffer, at.values, width * levels);
  const rowGiven = openRows(design, source, blocks);
  const chooser = new Chooser(limits, clumps);

  function score(block: number, k: number): void {
    if (estimator === "crude") return kernel.scoreCrude(block, rowGiven(0), at.values);
    if (estimator === "union") {
      kernel.fillOvershoots(at.random, at.excesses, limits[k]);
      kernel.scoreUnion(block, rowGiven(k), at.excesses, at.values);
    } else {
      kernel.fillExponentials(at.random, at.excesses, width / 4);
      kernel.scoreLine(block, rowGiven(k), at.excesses, at.values, at.bases);
    }
  }

  /** The chosen constraints are a systematic sample: equal steps from a uniform offset, so each has the right law. */
  function draw(replicas: number, offset: number): Draw {
    const strata = Math.ceil(replicas / width);
    const stride = spreadingStride(strata);
    const sums = new Float64Array(levels);
    for (let i = 0, block = 0; i < strata; i++) {
      if (i % reuse === 0) block = blocks.next();
      const position = offset + ((i * stride) % strata) / strata;
      const k = estimator === "crude" ? 0 : chooser.at(position - Math.floor(position));
      score(blocks.sibling(block, i % reuse), k);
      const used = Math.min(width, replicas - i * width);
      for (let level = 0; level < levels; level++) {
        let sum = 0;
        for (let j = level * width, end = j + used; j < end; j++) sum += values[j];
        sums[level] += sum * (clumps?.[k] ?? 1);
      }
    }
    return { replicas, means: Array.from(sums, (sum) => sum / replicas) };
  }

  return {
    logScale: estimator === "crude" ? 0 : chooser.logTotal,
    sample({ seed, index, replicas, drawReplicas }) {
      requireInteger("replicas", replicas, 1, 2 ** 30);
      requireInteger("drawReplicas", drawReplicas, 1, 2 ** 30);
      const sizes: number[] = [];
      for (let left = replicas; left > 0; left -= drawReplicas) sizes.push(Math.min(left, drawReplicas));
      blocks.restart(
        [seed, index],
        sizes.reduce((sum, size) => sum + Math.ceil(size / width / reuse), 0),
      );
      const offsets = randomStream(seed, index, STRATA_STREAM);
      return sizes.map((size) => draw(size, offsets.uniform()));
    },
  };
}
