import { dynamicsOf } from "@highwater/processes/internal";
import { hasMarginals } from "../../problem/law.js";
import type { Method } from "../method.js";
import type { ChainTask } from "./chain-problem.js";

/**
 * Turns a scalar Markov law into finite chains on finer and finer meshes, and extrapolates. It draws nothing, and takes
 * milliseconds for most problems. `auto` leaves Gaussian laws to the methods that are made for them.
 */
export const chain: Method<ChainTask> = {
  events: ["upper-first", "lower-first", "stay"],
  takesEndless: true,
  isLastResort: (setting) => !hasMarginals(setting) && dynamicsOf(setting.law) !== undefined,
  accept(setting) {
    const dynamics = dynamicsOf(setting.law);
    if (!dynamics) return "needs the process diffusion, bm, ou or gbm";
    if (setting.monitoring === "continuous" && setting.horizon === Infinity) {
      const { drift, sigma, isNoiseless } = dynamics;
      const isConstant = setting.upper.constant !== undefined && setting.lower.constant !== undefined;
      if (!drift.steady || !sigma.steady || isNoiseless || !isConstant || setting.step) return "needs a finite horizon";
    }
    return { ...setting, dynamics };
  },
  suitsAuto: (task, _goal, want) => !hasMarginals(task) || want.kind === "payoff",
  estimate: async (task, goal, run) => (await import("./answers.js")).chainEstimate(task, goal, run),
  payoff: async (task, goal, run, payoff) => (await import("./answers.js")).chainEstimate(task, goal, run, payoff),
  passage: (task) => async (goal, run, want) => (await import("./answers.js")).chainPassage(task, goal, run, want.at),
};
