import { checkCrossingDesign, type CrossingDesign, crossingSampler, workOf } from "@highwater/gaussian-sampler";
import type { Goal } from "../../problem/setting.js";
import { batchesOf, checkDraws, type DrawnPlan } from "../../sampling/draws.js";
import { MIN_DRAWS } from "../../sampling/half-width.js";
import type { Sampler } from "../../sampling/sampler.js";
import type { Summary } from "../../sampling/summary.js";

export interface GaussianPlan extends DrawnPlan {
  readonly kind: "gaussian";
  readonly design: CrossingDesign;
}

/** A long run has longer batches, so that the thread that merges them takes little from the others. */
const BATCH_SECONDS = { least: 1e-3, most: 0.02 };
const BATCHES_IN_LONG_RUN = 256;
const LONG_DRAW_SECONDS = 2e-3;
/** Only a small draw may take this long. */
const MAX_DRAW_SECONDS = 0.05;

/** Sixteen strata: with fewer, the choice of the point is most of a draw's variance. */
const SMALL_DRAW = 512;

/** Large draws stratify better, but the error bar needs many of them. */
export function gaussianPlan(
  design: CrossingDesign,
  { tolerance, replicas, maxDependent = Infinity }: Pick<Goal, "tolerance" | "replicas" | "maxDependent">,
): GaussianPlan {
  const { blockReplicas, stratumReplicas, leastBatchReplicas, replicaSeconds } = workOf(design);
  const wanted =
    replicas === undefined ? Math.max(tolerance ** -2 / (2 * MIN_DRAWS), SMALL_DRAW) : replicas / MIN_DRAWS;
  const affordable = Math.max(
    LONG_DRAW_SECONDS / replicaSeconds,
    Math.min(SMALL_DRAW, MAX_DRAW_SECONDS / replicaSeconds),
  );
  const blocks = Math.max(1, Math.round(Math.min(wanted, affordable) / blockReplicas));
  // Nested grids repeat every 4, 16 or 64 points. An even number of strata could put every choice in the same phase.
  const strata = ((blocks * blockReplicas) / stratumReplicas - 1) | 1;
  const drawReplicas = Math.min(
    strata * stratumReplicas,
    maxDependent,
    replicas === undefined ? Infinity : Math.ceil(wanted),
  );
  const runSeconds = MIN_DRAWS * wanted * replicaSeconds;
  const batchSeconds = Math.min(Math.max(runSeconds / BATCHES_IN_LONG_RUN, BATCH_SECONDS.least), BATCH_SECONDS.most);
  const draws = Math.ceil(
    Math.max(batchSeconds / replicaSeconds, leastBatchReplicas) / Math.max(drawReplicas, blockReplicas),
  );
  return { kind: "gaussian", design, drawReplicas, schedule: { batchReplicas: draws * drawReplicas, replicas } };
}

/** Crude replicas are independent, and each is 0 or 1, so their mean gives their spread. */
function summaryOfHits([mean]: readonly number[], replicas: number): Summary {
  return { draws: replicas, replicas, mean: [mean], comoments: [replicas * mean * (1 - mean)] };
}

export const gaussianSampler: Sampler<GaussianPlan> = {
  kind: "gaussian",
  check(plan) {
    checkCrossingDesign(plan.design);
    checkDraws(plan);
  },
  async prepare({ design, drawReplicas }) {
    const summarise = design.estimator === "crude" ? summaryOfHits : undefined;
    return batchesOf(await crossingSampler(design), drawReplicas, summarise);
  },
};
