/** Plans whose batches are cut into draws: groups of replicas that depend on each other, and on no others. */
import type { CrossingSampler } from "@highwater/gaussian-sampler";
import type { DrawBatch, ScheduledPlan } from "./sampler.js";
import { mergeSummaries, type Summary, summaryOfDraw } from "./summary.js";

const MAX_DRAWS_A_BATCH = 2 ** 16;

export interface DrawnPlan extends ScheduledPlan {
  readonly drawReplicas: number;
}

export function checkDraws({ drawReplicas, schedule }: DrawnPlan): void {
  const draws = schedule.batchReplicas / drawReplicas;
  if (!Number.isInteger(drawReplicas) || !(draws >= 1 && draws <= MAX_DRAWS_A_BATCH))
    throw new TypeError("the plan's draws don't fit its batches");
}

export function batchesOf(
  sampler: CrossingSampler,
  drawReplicas: number,
  summarise: (means: readonly number[], replicas: number) => Summary = summaryOfDraw,
): DrawBatch {
  return (seed, index, replicas) =>
    sampler
      .sample({ seed, index, replicas, drawReplicas })
      .map((draw) => summarise(draw.means, draw.replicas))
      .reduce(mergeSummaries);
}
