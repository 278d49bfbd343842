import type { GaussianLaw } from "@highwater/processes";
import type { DiscreteSetting } from "../problem/setting.js";
import type { Method } from "./method.js";

/** Plain Monte Carlo, the baseline. It needs about 4/(w·tolerance²) replicas, so it suits only likely crossings. */
export const crude: Method = {
  name: "crude",
  samples: true,
  obstacle: ({ monitoring, law }) =>
    monitoring === "discrete" || law.kind === "jumps" ? undefined : "needs points or times",
  async estimate(setting, goal, run) {
    const { bestOnGrid } = await import("../gaussian/best-on-grid.js");
    return bestOnGrid(setting as DiscreteSetting<GaussianLaw>, ["crude"], goal, run);
  },
};
