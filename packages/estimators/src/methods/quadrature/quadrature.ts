import { standardChain } from "../../engines/markov/chain.js";
import type { Estimate } from "../../problem/estimate.js";
import { complementOf, sideOf } from "../../problem/events.js";
import { isGaussMarkov, type MarkovLaw } from "../../problem/law.js";
import { logPointTails } from "../../problem/log-tail.js";
import { computedEstimate } from "../../problem/passage.js";
import type { DiscreteSetting, Goal } from "../../problem/setting.js";
import type { Run } from "../../sampling/run.js";
import type { Method } from "../method.js";

/** Measured on even and equiprobable grids, for the two passes together. */
const SECONDS_A_BARRIER_POINT = 1e-4;
/** The same for the other events, where each probability may need its own relative accuracy, and two minutes' worth. */
const SECONDS_AN_EVENT_POINT = 2e-3;
const MAX_EVENT_POINTS = 2 ** 16;
/** A chain keeps the points whose log tail is within about this of the highest. */
const MATTERING_DEPTH = 45;
/** Fewer points are all taken, in about a second. */
const MIN_FINE_POINTS = 10_000;

/** The answer for a very fine grid, from a few coarse ones. */
async function onFineGrid(setting: DiscreteSetting<MarkovLaw>, goal: Goal, run: Run): Promise<Estimate | undefined> {
  const points = setting.times.length;
  if (sideOf(setting) || points < MIN_FINE_POINTS) return undefined;
  const { fromCoarseChains } = await import("./fine-grid.js");
  const crossing = async (tolerance: number): Promise<Estimate | undefined> => {
    const found = await fromCoarseChains(setting, tolerance, run);
    return found && computedEstimate({ ...found, method: "quadrature", points }, found.relativeError, tolerance);
  };
  const first = await crossing(goal.tolerance);
  if (!first || !setting.event) return first;
  const needed = 0.9 * goal.tolerance * Math.expm1(-first.logProbability);
  const last = first.relativeError <= needed ? first : await crossing(needed);
  const stay = last && complementOf(last);
  return stay && stay.relativeError <= goal.tolerance ? stay : undefined;
}

/** w_T of a Gauss–Markov process, to 1e-8 and without sampling. The work is linear in the points that matter. */
export const quadrature: Method<DiscreteSetting<MarkovLaw>> = {
  events: ["upper-first", "lower-first", "stay"],
  uses: () => ["periods"],
  accept(setting) {
    if (!isGaussMarkov(setting)) return "needs a Gauss–Markov process";
    return setting.monitoring === "discrete" ? setting : "needs points or times";
  },
  cost(setting, _goal, want) {
    // Sampling can't resolve a tiny chance to stay, so the other events are computed wherever that is bearable.
    if (setting.event || want.kind === "passage")
      return setting.times.length <= MAX_EVENT_POINTS ? 0 : SECONDS_AN_EVENT_POINT * setting.times.length;
    if (setting.times.length > MAX_EVENT_POINTS) {
      // Making so long a chain takes a second, and the points that matter can be counted without it.
      const logTails = logPointTails(setting);
      const least = logTails.reduce((a, b) => Math.max(a, b)) - MATTERING_DEPTH;
      const count = logTails.reduce((sum, logTail) => sum + Number(logTail > least), 0);
      if (count > MAX_EVENT_POINTS) return SECONDS_A_BARRIER_POINT * count;
    }
    const barriers = standardChain(setting).links.reduce(
      (count, { lower, upper }) => count + Number(lower > -Infinity) + Number(upper < Infinity),
      0,
    );
    return SECONDS_A_BARRIER_POINT * barriers;
  },
  attempt: onFineGrid,
  async estimate(setting, goal, run, chosenByAuto) {
    const quick = chosenByAuto ? undefined : await onFineGrid(setting, goal, run);
    if (quick) return quick;
    if (setting.event) return (await import("./chain-passage.js")).chainEvent(setting, goal.tolerance, run);
    const { refineChain } = await import("./refine-chain.js");
    const points = setting.times.length;
    const found = await refineChain(standardChain(setting), goal.tolerance, run);
    const discretizationError = found.relativeError;
    return { ...found, method: "quadrature", samplingError: 0, discretizationError, points, replicas: 0 };
  },
  passage:
    (setting) =>
    async ({ tolerance }, run) =>
      (await import("./chain-passage.js")).chainPassage(setting, tolerance, run),
};
