import type { GaussianLaw } from "@highwater/processes";
import type { Method } from "./method.js";

/**
 * `union` with the overshoot integrated out, for any Gaussian law. In continuous time it runs on nested grids and
 * extrapolates; that uses the roughness alone, never the Markov property.
 */
export const line: Method = {
  name: "line",
  samples: true,
  obstacle: ({ law }) => (law.kind === "gaussian" ? undefined : "needs a Gaussian process"),
  async estimate(setting, goal, run) {
    const law = setting.law as GaussianLaw;
    if (setting.monitoring === "continuous") {
      const { continuousLine } = await import("../extrapolation/continuous-line.js");
      return continuousLine({ ...setting, law }, goal, run);
    }
    const { bestOnGrid } = await import("../gaussian/best-on-grid.js");
    return bestOnGrid({ ...setting, law }, ["line"], goal, run);
  },
};
