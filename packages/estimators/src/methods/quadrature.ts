import type { GaussianLaw } from "@highwater/processes";
import type { DiscreteSetting, Setting } from "../problem/setting.js";
import { standardChain } from "../quadrature/chain.js";
import type { Method } from "./method.js";

/** Measured on even and equiprobable grids, for the two passes together. */
const SECONDS_A_BARRIER_POINT = 1e-4;

function chainOf(setting: Setting): ReturnType<typeof standardChain> {
  return standardChain(setting as DiscreteSetting<GaussianLaw>);
}

/** w_T of a Gauss–Markov process, to 1e-8 and without sampling. The work is linear in the points that matter. */
export const quadrature: Method = {
  name: "quadrature",
  samples: false,
  obstacle({ law, monitoring }) {
    if (law.kind !== "gaussian" || !law.transition) return "needs a Gauss–Markov process";
    return monitoring === "discrete" ? undefined : "needs points or times";
  },
  cost(setting) {
    const barriers = chainOf(setting).links.reduce(
      (count, { lower, upper }) => count + Number(lower > -Infinity) + Number(upper < Infinity),
      0,
    );
    return SECONDS_A_BARRIER_POINT * barriers;
  },
  async estimate(setting, goal, run) {
    const { refineChain } = await import("../quadrature/refine-chain.js");
    const points = (setting as DiscreteSetting).times.length;
    const found = await refineChain(chainOf(setting), goal.tolerance, run);
    return {
      method: "quadrature",
      samplingError: 0,
      discretizationError: found.relativeError,
      points,
      replicas: 0,
      ...found,
    };
  },
};
