import { spreadingStride } from "../crossings/chooser.js";
import type { CrossingSampler, Draw } from "../crossings/crossing-sampler.js";
import { BLOCK_PATHS } from "../paths/kernel.js";
import { requireInteger } from "../paths/require.js";
import { randomStream, type RandomStream } from "../random/random-stream.js";
import { coarsePivots } from "./coarse-pivots.js";
import { deepPivots } from "./deep-pivots.js";
import { checkRefinementDesign, type RefinementDesign } from "./refinement-design.js";

/** The kernel's generators take the last parts 0 to 3 of a stream's name. */
const OFFSET_STREAM = 4;
/** The header's first words. */
const ROOT = { rise: 0, fall: 1, sureRise: 2, sureFall: 3 };

/**
 * A draw has a mean for each of the design's depths, and three more: how far a stricter pruning would have moved the last;
 * the part of it that comes from replicas which ran out of room; and the number of midpoints drawn. With deep pivots such
 * replicas score 0, and the second of these is their share of the replicas.
 */
export async function refinementSampler(design: RefinementDesign): Promise<CrossingSampler> {
  checkRefinementDesign(design);
  const { depths, reuse } = design;
  const pivots = await ("depths" in design.pivots
    ? deepPivots(design, design.pivots)
    : coarsePivots(design, design.pivots.clumps));
  const { memory, integral, replicasEach, claimDepths } = pivots;
  const { kernel, buffer, at, corrections } = memory;
  const roots = new Float32Array(buffer, at.header, 4);
  const [rises, falls] = [new Float32Array(depths.length), new Float32Array(depths.length)];

  /** Halves down to each depth, and notes its roots. Returns whether there was room. */
  function descend(sums: Float64Array): boolean {
    let level = at.coarse;
    let depth = 0;
    let halved = 0;
    for (let i = 0; i < depths.length; i++) {
      while (depth < depths[i] && halved >= 0 && (roots[ROOT.rise] > roots[ROOT.fall] || depth < claimDepths)) {
        const next = depth & 1 ? at.odd : at.even;
        halved = kernel.refineLevel(at.header, level, next, depth, depth < corrections.length ? corrections[depth] : 0);
        sums[depths.length + 2] += 4 * Math.max(halved, 0);
        level = next;
        depth++;
      }
      rises[i] = roots[ROOT.rise];
      falls[i] = roots[ROOT.fall];
    }
    return halved >= 0;
  }

  function addReplica(weight: number, sums: Float64Array): void {
    const hadRoom = descend(sums) && pivots.hasShares(roots[ROOT.rise]);
    // A share of too few claims could be any number of times too large.
    if (!hadRoom && claimDepths > 0) return void sums[depths.length + 1]++;
    let rise = 0;
    let fall = integral.least;
    let value = integral.beyondLimit();
    for (let i = 0; i < depths.length; i++) {
      value += integral.between(rises[i], rise) + integral.between(fall, falls[i]);
      rise = rises[i];
      fall = falls[i];
      sums[i] += weight * value;
    }
    let unsure = value * pivots.unsureShare();
    if (roots[ROOT.sureRise] > roots[ROOT.sureFall])
      unsure += integral.between(rise, roots[ROOT.sureRise]) + integral.between(roots[ROOT.sureFall], fall);
    sums[depths.length] += weight * unsure;
    if (!hadRoom) sums[depths.length + 1] += weight * value;
  }

  /** The choices of pivots are a systematic sample. */
  function draw(replicas: number, offsets: RandomStream): Draw {
    const choices = Math.ceil(replicas / replicasEach);
    const [stride, offset] = [spreadingStride(choices), offsets.uniform()];
    const sums = new Float64Array(depths.length + 3);
    for (let i = 0, block = 0; i < choices; i++) {
      if (i % (reuse * BLOCK_PATHS) === 0) block = memory.next();
      const path = block + 4 * (Math.floor(i / reuse) % BLOCK_PATHS);
      const weight = pivots.choose((offset + ((i * stride) % choices) / choices) % 1, path, offsets);
      for (let nth = 0; nth < Math.min(replicasEach, replicas - replicasEach * i); nth++) {
        integral.offset = offsets.uniform();
        pivots.start(nth);
        addReplica(weight, sums);
      }
    }
    return { replicas, means: Array.from(sums, (sum) => sum / replicas) };
  }

  return {
    logScale: pivots.logScale,
    sample({ seed, index, replicas, drawReplicas }) {
      requireInteger("replicas", replicas, 1, 2 ** 30);
      requireInteger("drawReplicas", drawReplicas, 1, 2 ** 30);
      const sizes: number[] = [];
      for (let left = replicas; left > 0; left -= drawReplicas) sizes.push(Math.min(left, drawReplicas));
      memory.restart(
        [seed, index],
        sizes.reduce((sum, size) => sum + Math.ceil(size / (replicasEach * reuse * BLOCK_PATHS)), 0),
      );
      memory.forgetNoise();
      const offsets = randomStream(seed, index, OFFSET_STREAM);
      return sizes.map((size) => draw(size, offsets));
    },
  };
}
