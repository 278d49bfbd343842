import type { JumpLaw } from "@highwater/processes";
import type { Barrier, ContinuousSetting, DiscreteSetting } from "../problem/setting.js";
import type { Method } from "./method.js";

function isConstant(barrier: Barrier | Float64Array): boolean {
  return barrier instanceof Float64Array
    ? barrier.every((level) => level === barrier[0])
    : barrier.constant !== undefined;
}

/**
 * Importance sampling for a jump law, with no bias and bounded weights. A replica costs about one step for each jump
 * near a barrier, in continuous time or on a grid of any size; on a small grid `union` is as quick.
 */
export const tilted: Method = {
  name: "tilted",
  samples: true,
  obstacle({ law, upper, lower }) {
    if (law.kind !== "jumps") return "needs a process with jumps";
    return isConstant(upper) && isConstant(lower) ? undefined : "needs constant barriers";
  },
  async estimate(setting, goal, run) {
    const { estimateExit } = await import("../jumps/estimate-exit.js");
    return estimateExit("tilted", setting as ContinuousSetting<JumpLaw> | DiscreteSetting<JumpLaw>, goal, run);
  },
};
