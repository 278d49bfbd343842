import type { JumpLaw } from "@highwater/processes";
import type { Estimate } from "../methods/method.js";
import type { ContinuousSetting, DiscreteSetting, Goal } from "../problem/setting.js";
import type { Run } from "../sampling/run.js";
import { estimateExit } from "./estimate-exit.js";
import { estimateOnGrid } from "./estimate-on-grid.js";

/** Plain Monte Carlo for a jump law. In continuous time the barriers must be constant. */
export function jumpCrude(
  setting: DiscreteSetting<JumpLaw> | ContinuousSetting<JumpLaw>,
  goal: Goal,
  run: Run,
): Promise<Estimate> {
  if (setting.monitoring === "discrete") return estimateOnGrid("crude", setting, goal, run);
  return estimateExit("crude", setting, goal, run);
}
