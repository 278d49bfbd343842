import type { JumpLaw } from "@highwater/processes";
import type { Estimate } from "../methods/method.js";
import type { DiscreteSetting, Goal } from "../problem/setting.js";
import type { Run } from "../sampling/run.js";
import { estimateOnGrid } from "./estimate-on-grid.js";

/** The paper's Algorithm 1 for a jump law. */
export function jumpUnion(setting: DiscreteSetting<JumpLaw>, goal: Goal, run: Run): Promise<Estimate> {
  return estimateOnGrid("union", setting, goal, run);
}
