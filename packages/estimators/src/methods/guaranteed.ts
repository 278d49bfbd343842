import { standardThreshold } from "../bias/standard-threshold.js";
import type { ContinuousSetting } from "../problem/setting.js";
import type { Method } from "./method.js";

/** The grid's gaps shrink like b⁻², and above this they near the rounding of a time. */
const HIGHEST = 1e5;

/** The paper's Corollary 1: an interval that is proved, not estimated. Its cost grows like tolerance⁻⁸ at any threshold. */
export const guaranteed: Method = {
  name: "guaranteed",
  samples: true,
  obstacle(setting) {
    if (setting.monitoring === "discrete") return "chooses its own grid, so it takes no points or times";
    const threshold = standardThreshold(setting);
    if (threshold === undefined) {
      return "needs Brownian motion without drift, and one constant barrier that it has not reached at the start";
    }
    return threshold > HIGHEST ? "needs a barrier within 100,000 standard deviations" : undefined;
  },
  async estimate(setting, goal, run) {
    const { runGuarantee } = await import("../bias/run-guarantee.js");
    const continuous = setting as ContinuousSetting;
    return runGuarantee(continuous, standardThreshold(continuous)!, goal, run);
  },
};
