/** A problem without a horizon. The work is loaded only when there is one. */
import type { Strategy } from "../../query/strategy.js";

/** Answers what needs no solving: that a crossing is certain, or that a barrier is never within reach. */
export const foregone: Strategy = {
  offer(query, order, solver) {
    const { endless } = query;
    if (!endless) return undefined;
    // A passage must be solved in any case, and a method that does it whole needs no scan of the far future.
    if (query.want.kind === "passage" && endless.setting.step && solver.methodOffers(query, order).length > 0)
      return undefined;
    return {
      isShortcut: true,
      run: async () => (await import("./answer-endless.js")).foregoneOutcome(query, endless, order, solver),
    };
  },
};

/** Solves up to longer and longer horizons, and counts a bound on the rest in the error. */
export const growingHorizon: Strategy = {
  offer(query, order, solver) {
    const { setting, want, endless } = query;
    const first = endless && solver.firstOffer({ setting, want }, order);
    if (!first) return undefined;
    const { samples = false } = first;
    return {
      samples,
      run: async () => (await import("./answer-endless.js")).grownOutcome({ query, endless, order, solver, samples }),
    };
  },
};
