import type { DiscreteSetting } from "../problem/setting.js";
import type { Method } from "./method.js";
import { tilted } from "./tilted.js";

/** Plain Monte Carlo, the baseline. It needs about 4/(w·tolerance²) replicas, so it suits only likely crossings. */
export const crude: Method = {
  name: "crude",
  samples: true,
  obstacle(setting) {
    if (setting.monitoring === "discrete") return undefined;
    return setting.law.kind === "jumps" ? tilted.obstacle(setting) : "needs points or times";
  },
  async estimate(setting, goal, run) {
    const { law } = setting;
    if (law.kind === "jumps") {
      const { jumpCrude } = await import("../jumps/jump-crude.js");
      return jumpCrude({ ...setting, law }, goal, run);
    }
    const { bestOnGrid } = await import("../gaussian/best-on-grid.js");
    return bestOnGrid({ ...(setting as DiscreteSetting), law }, ["crude"], goal, run);
  },
};
