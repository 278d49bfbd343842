import { crossingOf, sideOf } from "../../problem/events.js";
import { hasMarginals } from "../../problem/law.js";
import { chanceOf, passageOutcome } from "../../query/query.js";
import { forCrossings, type Strategy } from "../../query/strategy.js";

/** Which barrier is crossed first, and when, from a sampled crossing and the paths that make it up. */
export const sides: Strategy = {
  offer({ setting, want, endless }, given, solver) {
    const side = sideOf(setting);
    const isWanted = want.kind === "passage" || (want.kind === "chance" && side);
    if (!isWanted || endless || given.only === "computed" || !hasMarginals(setting)) return;
    const [crossing, order] = [chanceOf(crossingOf(setting)), forCrossings(given)];
    if (!solver.methodOffers(crossing, order).some(({ uses }) => uses?.includes("sides"))) return;
    const paths = solver.methodOffers(crossing, { ...order, method: "auto" }).find((offer) => offer.paths)?.paths;
    if (!paths) return;
    const job = { setting, order, solver, paths };
    return {
      samples: true,
      async run() {
        const { sampledFirst, sampledPassage } = await import("./sampled-passage.js");
        if (want.kind === "passage") return passageOutcome(setting, await sampledPassage(job, want.at));
        return { estimate: await sampledFirst(job, side!) };
      },
    };
  },
};
