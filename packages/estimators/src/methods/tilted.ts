import type { JumpLaw } from "@highwater/processes";
import type { ContinuousSetting } from "../problem/setting.js";
import type { Method } from "./method.js";

/**
 * Importance sampling for a jump law in continuous time, with no bias and bounded weights. A replica costs about one
 * step for each jump near a barrier.
 */
export const tilted: Method = {
  name: "tilted",
  samples: true,
  obstacle(setting) {
    if (setting.law.kind !== "jumps") return "needs a process with jumps";
    if (setting.monitoring !== "continuous") return "needs continuous monitoring";
    const constant = setting.upper.constant !== undefined && setting.lower.constant !== undefined;
    return constant ? undefined : "needs constant barriers";
  },
  async estimate(setting, goal, run) {
    const { estimateExit } = await import("../jumps/estimate-exit.js");
    return estimateExit("tilted", setting as ContinuousSetting<JumpLaw>, goal, run);
  },
};
