import {
  checkRefinementDesign,
  pathCostOf,
  type RefinementDesign,
  refinementSampler,
} from "@highwater/gaussian-sampler/internal";
import { batchesOf, checkDraws, type DrawnPlan } from "../../sampling/draws.js";
import { MIN_DRAWS } from "../../sampling/half-width.js";
import type { Sampler } from "../../sampling/sampler.js";

export interface RefinePlan extends DrawnPlan {
  readonly kind: "refine";
  readonly design: RefinementDesign;
}

/** The paths that are drawn together. With coarse pivots, each also serves as its mirror image. */
const BLOCK_PATHS = 16;
/** A batch can't be interrupted, and with deep pivots a replica may take milliseconds. */
const MAX_DRAW_SECONDS = 0.02;
const BATCH_SECONDS = 0.008;
/** A run draws half a batch more than it needs, so a short one has shorter batches. */
const MIN_BATCHES = 16;
/** A path serves more chosen points until it takes no more than this share of their work. */
const PATH_SHARE = 0.25;
const MAX_REUSE = 16;

/** `replicas` is the total if that is fixed, and `expected` about how many the run will take. */
export function refinePlan(
  design: Omit<RefinementDesign, "reuse">,
  replicaSeconds: number,
  { replicas, expected }: Readonly<{ replicas?: number; expected: number }>,
): RefinePlan {
  const { pathCost, blocksAtOnce } = pathCostOf(design.model);
  const isDeep = "depths" in design.pivots;
  const reuse = Math.min(Math.ceil((1e-9 * pathCost) / ((isDeep ? 1 : 2) * PATH_SHARE * replicaSeconds)), MAX_REUSE);
  const usual = isDeep
    ? Math.min(BLOCK_PATHS * Math.max(reuse, 2), Math.ceil(MAX_DRAW_SECONDS / replicaSeconds))
    : 2 * BLOCK_PATHS * Math.max(reuse, 2);
  const drawReplicas = Math.min(usual, Math.ceil((replicas ?? Infinity) / MIN_DRAWS));
  const wanted = Math.min(BATCH_SECONDS / replicaSeconds, expected / MIN_BATCHES);
  const draws = Math.max(Math.ceil(wanted / drawReplicas), blocksAtOnce > 1 ? 2 : 1);
  return {
    kind: "refine",
    design: { ...design, reuse },
    drawReplicas,
    schedule: { batchReplicas: draws * drawReplicas, replicas },
  };
}

export const refineSampler: Sampler<RefinePlan> = {
  kind: "refine",
  check(plan) {
    checkRefinementDesign(plan.design);
    checkDraws(plan);
  },
  prepare: async ({ design, drawReplicas }) => batchesOf(await refinementSampler(design), drawReplicas),
};
