import type { GaussianLaw } from "@highwater/processes";
import type { ContinuousSetting } from "../problem/setting.js";
import type { Method } from "./method.js";

/**
 * Solves an integral equation for the first-passage law of a Gauss–Markov process. It draws nothing, and reaches 1e-6
 * in milliseconds at any threshold, so it is the choice in continuous time wherever there is no closed form.
 */
export const integral: Method = {
  name: "integral",
  samples: false,
  obstacle({ law, monitoring }) {
    if (law.kind !== "gaussian" || !law.transition) return "needs a Gaussian Markov process";
    return monitoring === "continuous" ? undefined : "needs continuous monitoring, without points or times";
  },
  async estimate(setting, { tolerance }, run) {
    const { firstPassage } = await import("../integral/first-passage.js");
    return firstPassage(setting as ContinuousSetting<GaussianLaw>, tolerance, run);
  },
};
