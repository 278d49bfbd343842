/** The worker's side of an executor: what it needs to run a plan that it was sent. */
import type { BatchRange, Plan } from "./sampling/options.js";
import { batchCount, replicasInBatch, type Sampler, type ScheduledPlan } from "./sampling/sampler.js";
import { SAMPLERS } from "./sampling/samplers.js";
import type { Summary } from "./sampling/summary.js";

/** Rises whenever a plan's layout, or the numbers that a batch draws from it, change. */
export const PLAN_VERSION = 1;

const MOST_BATCH_REPLICAS = 2 ** 24;

function samplerFor(plan: Plan): Promise<Sampler<ScheduledPlan>> {
  if (!Object.hasOwn(SAMPLERS, plan.kind)) throw new TypeError(`unknown kind of plan: ${String(plan.kind)}`);
  return SAMPLERS[plan.kind]();
}

/** Rejects unless `value`, which came from outside the process, is a plan that is safe to run. */
export async function checkPlan(value: unknown): Promise<Plan> {
  const plan = value as ScheduledPlan | undefined;
  if (typeof plan?.kind !== "string") throw new TypeError("a plan must be an object with a kind");
  const { batchReplicas, replicas = 1 } = plan.schedule ?? {};
  const counts = [batchReplicas, replicas].every((count) => Number.isSafeInteger(count) && count > 0);
  if (!counts || batchReplicas > MOST_BATCH_REPLICAS) throw new TypeError("the plan's schedule is not valid");
  (await samplerFor(plan)).check(plan);
  return plan;
}

/** Sets a plan up once, and returns the function that runs its batches in this thread. */
export async function preparePlan(plan: Plan): Promise<(range: BatchRange) => Summary[]> {
  const { schedule } = plan as ScheduledPlan;
  const draw = await (await samplerFor(plan)).prepare(plan as ScheduledPlan);
  return ({ seed, first, count }) => {
    if (first + count > batchCount(schedule)) throw new RangeError("the range runs past the plan's last batch");
    return Array.from({ length: count }, (_, i) => draw(seed, first + i, replicasInBatch(schedule, first + i)));
  };
}
