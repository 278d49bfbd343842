import { logComplement } from "../../numerics/log-sum.js";
import { type Estimate, hasConverged, reachedGoal, wasCutShort } from "../../problem/estimate.js";
import { complementOf } from "../../problem/events.js";
import { reachableTolerance, shortfall } from "../../problem/note.js";
import { upperBoundEstimate } from "../../problem/passage.js";
import type { AnySetting } from "../../problem/setting.js";
import { asMet, judged } from "../../query/judge.js";
import { chanceOf } from "../../query/query.js";
import type { Order, Solver } from "../../query/strategy.js";

/** The first look at the crossing. It is cheap, and enough where a crossing is rare. */
const FIRST_TOLERANCE = 0.04;
/** While the gap to 1 is not seen, each look is this much more precise, at the square of it in work. */
const STEP = 4;
/** The finest that is asked of a crossing, which takes tens of seconds. A grid's bias makes continuous time dearer. */
const FINEST = { discrete: 1e-4, continuous: 1e-3 };

/** A stay that is known to within this tells how precise the crossing must be. The aim is a little past that. */
const FORECAST = { maxError: 0.3, margin: 0.9 };

/** Looks at the crossing more and more precisely, until its complement meets the order. */
export async function sampledStay(setting: AnySetting, order: Order, solver: Solver): Promise<Estimate> {
  const finest = Math.min(FINEST[setting.monitoring], order.tolerance / STEP);
  let tolerance = order.replicas === undefined ? Math.max(FIRST_TOLERANCE, order.tolerance) : Infinity;
  let crossing: Estimate | undefined;
  let stay: Estimate | undefined;
  let last: Estimate;
  for (;;) {
    last = (await solver.solve(chanceOf(setting), { ...order, tolerance })).estimate;
    const isKnown = last.stopReason === "exact";
    // A crossing that is certain only to rounding leaves that much room.
    if (isKnown && last.logProbability === 0) last = { ...last, relativeError: 4 * Number.EPSILON };
    if (!crossing || last.relativeError < crossing.relativeError) [crossing, stay] = [last, complementOf(last)];
    const isMet = stay !== undefined && stay.relativeError <= order.tolerance;
    if (stay && isMet && (order.replicas === undefined || hasConverged(last))) {
      return asMet(stay);
    }
    if (isKnown || !reachedGoal(last) || tolerance <= finest) break;
    const isForecast = stay && stay.relativeError < FORECAST.maxError;
    const ratio = isForecast ? (FORECAST.margin * order.tolerance) / stay!.relativeError : 1 / STEP;
    tolerance = Math.max(Math.min(tolerance, last.relativeError) * ratio, finest);
  }
  const halt = wasCutShort(last) ? last.stopReason : undefined;
  if (!stay) {
    const text = "The chance to stay is too small for sampling to resolve, so only an upper bound is known.";
    const logLeast = Math.max(crossing.logProbability - crossing.relativeError, crossing.logLowerBound ?? -Infinity);
    return upperBoundEstimate(crossing, logComplement(logLeast), halt ?? "no-hits", text);
  }
  const { relativeError } = stay;
  return judged({ ...stay, stopReason: halt ?? "out-of-reach", notes: [] }, false, () =>
    shortfall(
      "The chance to stay is too small for sampling to resolve to the tolerance",
      reachableTolerance(relativeError),
    ),
  );
}
