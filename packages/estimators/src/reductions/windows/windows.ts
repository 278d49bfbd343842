import { sideOf } from "../../problem/events.js";
import { isGaussian } from "../../problem/law.js";
import { periodOf, startsDense, stationaryLawOf } from "../../problem/repetition.js";
import { chanceOf } from "../../query/query.js";
import type { Order, Strategy } from "../../query/strategy.js";
import type { WindowSolver } from "./by-windows.js";

/** Below this Hurst exponent `refine` would take the windows, and each would cost as much as the whole. */
const ROUGH_HURST = 0.45;

/**
 * A long horizon from a few short ones, for a process that forgets its past. `periods` needs barriers that repeat. It
 * serves the methods that are quick on a long horizon anyway, and `windows` those that are not.
 */
function windowsFor(use: "periods" | "windows", samples: boolean): Strategy {
  return {
    offer(query, order, solver) {
      const { setting, want, endless } = query;
      const law = stationaryLawOf(setting.law);
      if (!law || !isGaussian(setting) || endless || order.whole || want.kind !== "chance") return undefined;
      if (samples ? setting.event || !solver.run.rules.windows : sideOf(setting)) return undefined;
      const only = samples ? "sampled" : "computed";
      if (order.only && order.only !== only) return undefined;
      const periodsOnly = use === "periods";
      if (setting.monitoring === "continuous" && periodsOnly && !periodOf(setting) && !startsDense(setting))
        return undefined;
      const inner: Order = { ...order, only, whole: true };
      const isOfUse = order.method === "auto" && !periodsOnly;
      if (!isOfUse && !solver.methodOffers(query, inner).some(({ uses }) => uses?.includes(use))) return undefined;
      const solve: WindowSolver["solve"] = async (window, { tolerance, seed }) =>
        (await solver.attempt(chanceOf(window), { ...inner, tolerance, seed }))?.estimate;
      return {
        samples,
        isShortcut: true,
        async run() {
          const { byWindows } = await import("./by-windows.js");
          const isFlat = setting.monitoring === "continuous" && periodOf(setting) === 0;
          const mayRefine = samples && solver.run.rules.deepPivot && ["auto", "refine"].includes(order.method);
          const spansRareCrossings = isFlat && mayRefine && law.roughness().hurst < ROUGH_HURST;
          const estimate = await byWindows(
            setting,
            law,
            { samples, periodsOnly, spansRareCrossings, solve },
            order,
            solver.run,
          );
          return estimate && { estimate };
        },
      };
    },
  };
}

export const computedPeriods = windowsFor("periods", false);
export const sampledPeriods = windowsFor("periods", true);
export const sampledWindows = windowsFor("windows", true);
