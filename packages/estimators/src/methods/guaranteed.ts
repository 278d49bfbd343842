import { standardThreshold } from "../bias/standard-threshold.js";
import type { ContinuousSetting } from "../problem/setting.js";
import type { Method } from "./method.js";

/** The paper's Corollary 1: an interval that is proved, not estimated. Its cost grows like tolerance⁻⁸ at any threshold. */
export const guaranteed: Method = {
  name: "guaranteed",
  samples: true,
  obstacle(setting) {
    if (setting.monitoring === "discrete") return "chooses its own grid, so it takes no points or times";
    if (standardThreshold(setting) !== undefined) return undefined;
    return "needs Brownian motion without drift, and one constant barrier that it has not reached at the start";
  },
  async estimate(setting, goal, run) {
    const { runGuarantee } = await import("../bias/run-guarantee.js");
    const continuous = setting as ContinuousSetting;
    return runGuarantee(continuous, standardThreshold(continuous)!, goal, run);
  },
};
