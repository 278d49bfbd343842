import type { DiscreteSetting } from "../problem/setting.js";
import type { Method } from "./method.js";

/**
 * The paper's Algorithm 1: force one point over its barrier, and divide by the number that are. A replica costs one
 * path. It is best where points seldom cross together; on a fine grid `line` has far less variance.
 */
export const union: Method = {
  name: "union",
  samples: true,
  obstacle: ({ monitoring }) => (monitoring === "discrete" ? undefined : "needs points or times"),
  async estimate(setting, goal, run) {
    const { law } = setting;
    if (law.kind === "jumps") {
      const { jumpUnion } = await import("../jumps/jump-union.js");
      return jumpUnion({ ...(setting as DiscreteSetting), law }, goal, run);
    }
    const { bestOnGrid } = await import("../gaussian/best-on-grid.js");
    return bestOnGrid({ ...(setting as DiscreteSetting), law }, ["union"], goal, run);
  },
};
