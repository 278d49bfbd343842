import type { Sampler, ScheduledPlan } from "./sampler.js";

/** Every kind of plan, loaded when it is first run. */
export const SAMPLERS: Readonly<Record<string, () => Promise<Sampler<ScheduledPlan>>>> = {
  "jump-exit": async () => (await import("../jumps/exit-sampler.js")).exitSampler,
  "jump-grid": async () => (await import("../jumps/grid-sampler.js")).gridSampler,
  gaussian: async () => (await import("../gaussian/gaussian-plan.js")).gaussianSampler,
};
