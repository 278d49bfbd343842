import { type Dynamics, dynamicsOf, jumpDynamicsOf } from "@highwater/processes/internal";
import { hasMarginals } from "../../problem/law.js";
import type { AnySetting } from "../../problem/setting.js";
import type { Method } from "../method.js";
import { asJumps, beatsSampling, hasRival } from "./as-jumps.js";
import type { ChainTask } from "./chain-problem.js";
import { isSteadyUnder } from "./panels/straight.js";

/** With no horizon, only a problem that never changes is one solve. Any other is solved up to longer and longer ones. */
function needsHorizons({ drift, sigma, isNoiseless }: Dynamics, setting: AnySetting): boolean {
  if (setting.monitoring === "discrete" || setting.horizon < Infinity) return false;
  const isConstant = setting.upper.constant !== undefined && setting.lower.constant !== undefined;
  return !drift.steady || !sigma.steady || isNoiseless || !isConstant || !!setting.step;
}

/**
 * Turns a scalar Markov law into finite chains on finer and finer meshes, and extrapolates. It draws nothing, and takes
 * milliseconds for most problems. `auto` leaves Gaussian laws to the methods that are made for them.
 */
export const chain: Method<ChainTask> = {
  events: ["upper-first", "lower-first", "stay"],
  takesEndless: true,
  isLastResort: (setting) => !hasMarginals(setting) && !!(dynamicsOf(setting.law) ?? jumpDynamicsOf(setting.law)),
  accept(setting) {
    const jumps = asJumps(setting);
    if (jumps) {
      const { watch } = jumps;
      const isOneSolve =
        watch.monitoring === "discrete" || watch.horizon < Infinity || isSteadyUnder(jumps.dynamics, watch);
      return isOneSolve ? { ...setting, jumps } : "needs a finite horizon";
    }
    const dynamics = dynamicsOf(setting.law);
    if (!dynamics) return "needs the process diffusion, bm, ou, gbm, jumps or walk";
    if (needsHorizons(dynamics, setting)) return "needs a finite horizon";
    return { ...setting, dynamics };
  },
  outlook(setting) {
    const jumps = jumpDynamicsOf(setting.law);
    if (jumps && !isSteadyUnder(jumps, setting))
      return import("./panels/long-run.js").then(({ levyOutlook }) => levyOutlook(jumps, setting));
    const dynamics = dynamicsOf(setting.law);
    if (!dynamics || !needsHorizons(dynamics, setting)) return undefined;
    return import("./long-run.js").then(({ diffusionOutlook }) => diffusionOutlook(dynamics, setting));
  },
  suitsAuto: (task, goal, want) =>
    !hasRival(task) || want.kind === "payoff" || ("jumps" in task && beatsSampling(task.jumps, goal)),
  mayPassOn: (task) => hasRival(task) && "jumps" in task,
  estimate: async (task, goal, run) => (await import("./answers.js")).chainEstimate(task, goal, run),
  payoff: async (task, goal, run, payoff) => (await import("./answers.js")).chainEstimate(task, goal, run, payoff),
  passage: (task) => async (goal, run, want) => (await import("./answers.js")).chainPassage(task, goal, run, want),
};
