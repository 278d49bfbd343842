import { dynamicsOf } from "@highwater/processes/internal";
import { isGaussMarkov } from "../../problem/law.js";
import type { Strategy } from "../../query/strategy.js";

/** A passage's densities are accurate only beside its total. This finds the small ones again, each beside itself. */
export const logDensities: Strategy = {
  offer(query, order, solver) {
    const { setting, want } = query;
    if (want.kind !== "passage" || !want.needsLogs || setting.monitoring === "discrete") return undefined;
    if (!isGaussMarkov(setting) && !dynamicsOf(setting.law)) return undefined;
    const plain = { ...query, want: { ...want, needsLogs: false } };
    if (solver.firstOffer(plain, order)?.samples !== false) return undefined;
    return {
      samples: false,
      async run() {
        const outcome = await solver.attempt(plain, order);
        return outcome && (await import("./sharpen.js")).sharpened(query, want.at ?? [], outcome, order, solver);
      },
    };
  },
};
