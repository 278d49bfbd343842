import { logSurvival } from "@highwater/normal-dist";
import type { Chain } from "../../engines/markov/chain.js";
import { type CrossingSum, sumFirstCrossings } from "../../engines/markov/first-crossings.js";
import type { Estimate } from "../../problem/estimate.js";
import { shortfall } from "../../problem/note.js";
import type { Run } from "../../sampling/run.js";

type Refined = Pick<Estimate, "logProbability" | "relativeError" | "stopReason" | "notes" | "logLowerBound">;

/** The accuracy of the profiles in each pass. Below the last, rounding noise would split panels for nothing. */
const ACCURACIES = [3e-10, 1e-11, 1e-13];

/** The error that is always sought, since the first two passes usually reach it. */
const USUAL_ERROR = 1e-8;

/** Two passes can share panels, and so an error. In units of the accuracy it was 17 on 3,000 points and 80 on 20,000. */
export function sharedError(points: number): number {
  return 50 + 2 * Math.sqrt(points);
}

/** The first pass, unchecked, is trusted this far: its error was below 1e-7 on a million points. */
const UNCHECKED_ERROR = 1e-4;

/** What a halted run knows: its first pass, or else the sum so far and that the points left add at most their tails. */
function bracket(
  { links, logUnit }: Chain,
  pass: CrossingSum,
  firstPass: number,
): Omit<Refined, "stopReason" | "notes"> {
  if (!Number.isNaN(firstPass)) return { logProbability: firstPass, relativeError: UNCHECKED_ERROR };
  let sum = Math.exp(pass.logProbability - logUnit);
  for (const { lower, upper } of links.slice(pass.done)) {
    sum += Math.exp(logSurvival(upper) - logUnit) + Math.exp(logSurvival(-lower) - logUnit);
  }
  const least = pass.logProbability - UNCHECKED_ERROR;
  const most = Math.min(0, logUnit + Math.log(sum) + UNCHECKED_ERROR);
  return { logProbability: (least + most) / 2, relativeError: (most - least) / 2, logLowerBound: least };
}

/** ln w_T from passes of rising accuracy. The change between the last two is the error of the coarser, and is claimed. */
export async function refineChain(chain: Chain, tolerance: number, run: Run): Promise<Refined> {
  // A relative error ε in a barrier z moves ln Q(z) by z²·ε, and each step adds its own rounding.
  const size = chain.logUnit > -Infinity ? 1 - chain.logUnit : 0;
  const rounding = Number.EPSILON * (8 * size + 16 * chain.links.length);
  let logProbability = NaN;
  let relativeError = Infinity;
  for (const accuracy of ACCURACIES) {
    const pass = await sumFirstCrossings(chain, accuracy, run);
    if (pass.done < chain.links.length) {
      const known = relativeError < Infinity ? { logProbability, relativeError } : bracket(chain, pass, logProbability);
      return { ...known, stopReason: run.halt!, notes: ["Quadrature was stopped before it reached its accuracy."] };
    }
    if (chain.links.length === 0) {
      return { logProbability: pass.logProbability, relativeError: rounding, stopReason: "exact", notes: [] };
    }
    const change = Math.abs(pass.logProbability - logProbability);
    logProbability = pass.logProbability;
    if (Number.isNaN(change)) continue;
    relativeError = change + sharedError(chain.links.length) * accuracy + rounding;
    if (relativeError <= Math.min(tolerance, Math.max(USUAL_ERROR, 2 * rounding))) break;
  }
  if (relativeError <= tolerance) return { logProbability, relativeError, stopReason: "tolerance", notes: [] };
  const reachable = (1.1 * relativeError).toPrecision(2);
  const notes = [shortfall("Rounding limits quadrature here", reachable, ": a tolerance of")];
  return { logProbability, relativeError, stopReason: "out-of-reach", notes };
}
