import { BLOCK_PATHS } from "../paths/kernel.js";
import { pathSource } from "../paths/path-model.js";
import { siblingsOf } from "../paths/path-source.js";
import type { CrossingDesign } from "./crossing-design.js";
import { rowsAreKept } from "./rows.js";

/** Replicas in one call of the kernel: a block's paths, each with its mirror image unless the estimator is `crude`. */
export function scoreReplicas(estimator: CrossingDesign["estimator"]): number {
  return estimator === "crude" ? BLOCK_PATHS : 2 * BLOCK_PATHS;
}

/** How to share out a design's work. It comes from a fixed model of the cost, so it is the same on every machine. */
export type Work = Readonly<{
  /** How many chosen constraints each path serves, with its siblings. */
  reuse: number;
  /** The replicas that one block of paths gives. Draws waste nothing when they are a multiple of this. */
  blockReplicas: number;
  /** The replicas that share one chosen constraint. */
  stratumReplicas: number;
  /** A batch of fewer replicas is less efficient. */
  leastBatchReplicas: number;
  replicaSeconds: number;
}>;

const MAX_REUSE = 32;

/**
 * A path is dear and scoring it is cheap, so it is scored for several chosen constraints. If the variance of a replica
 * is `gain` times its covariance with another on the same path, the best number is √(gain · path cost / score cost).
 * Siblings are nearly independent, so each counts as a path with its share of the cost.
 */
export function workOf({ model, limits, levels, estimator, stratified }: CrossingDesign): Work {
  const source = pathSource(model);
  const { pathCost, blocksAtOnce } = source;
  const siblings = siblingsOf(source, stratified);
  const width = scoreReplicas(estimator);
  const count = limits.length;
  // Nanoseconds a replica, measured on one x86-64 machine.
  const scoring = estimator === "line" ? 0.2 * count + levels * (0.14 * count + 10) : 0.18 * count + 12;
  const score = scoring + (estimator === "crude" || rowsAreKept(count) ? 0 : (4 * count) / width);
  const path = (pathCost * BLOCK_PATHS) / width;
  // The finer the grid, the more of `union`'s variance is the overshoot's, which no two replicas share.
  const gain = estimator === "union" ? 4 * Math.sqrt(Math.max(count / 100, 1)) : levels === 1 ? 2 : 4;
  const best = Math.round(Math.sqrt((gain * path) / (siblings * score)));
  const reuse = estimator === "crude" ? 1 : Math.min(siblings * Math.max(best, 1), MAX_REUSE);
  return {
    reuse,
    blockReplicas: reuse * width,
    stratumReplicas: width,
    leastBatchReplicas: reuse * width * blocksAtOnce,
    replicaSeconds: 1e-9 * (score + path / reuse),
  };
}
