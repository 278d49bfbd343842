import { isOff, SIDES } from "../problem/events.js";
import { hasJumps, hasMarginals, isGaussMarkov } from "../problem/law.js";
import { logOutside, logTailOf } from "../problem/log-tail.js";
import { unknownSide, upperBoundEstimate } from "../problem/passage.js";
import type { MethodName } from "../problem/problem.js";
import type { AnySetting, Setting } from "../problem/setting.js";
import type { Outcome, Query } from "../query/query.js";
import type { Order } from "../query/strategy.js";
import { boundsEstimate } from "../sampling/estimate-mean.js";
import type { Halted } from "../sampling/halted.js";

/** A halted run reads the marginal tail at about so many times, for a lower bound. */
const LAST_LOOKS = 16;

/** The name to show where the run ended before any method was chosen. */
function usualMethod(setting: AnySetting): MethodName {
  if (hasJumps(setting)) return setting.monitoring === "discrete" ? "union" : "tilted";
  if (isGaussMarkov(setting)) return setting.monitoring === "discrete" ? "quadrature" : "integral";
  return "line";
}

function logLeastCrossing(setting: Setting): number {
  const logTails = Array.from({ length: LAST_LOOKS }, (_, k) => {
    const share = (k + 1) / LAST_LOOKS;
    if (setting.monitoring === "continuous") return logTailOf(setting)(share * setting.horizon);
    const j = Math.ceil(share * setting.times.length) - 1;
    return logOutside(setting.law, setting.times[j], setting.lower[j], setting.upper[j]);
  });
  return Math.max(...logTails);
}

/** What is known of a query whose planning was halted. */
export function haltedOutcome(
  { setting, want }: Query,
  order: Order,
  { reason }: Halted,
  offered?: MethodName,
): Outcome {
  const points = setting.monitoring === "discrete" ? setting.times.length : 0;
  const method = order.method === "auto" ? (offered ?? usualMethod(setting)) : order.method;
  const logLeast = hasMarginals(setting) && !setting.event ? logLeastCrossing(setting) : -Infinity;
  const unknown = upperBoundEstimate(
    { method, points, replicas: 0 },
    0,
    reason,
    "The run ended before anything was solved.",
  );
  const estimate =
    logLeast > -Infinity ? boundsEstimate({ method, points, logBounds: [logLeast, 0] }, reason, order) : unknown;
  if (want.kind !== "passage") return { estimate };
  const sides = SIDES.filter((side) => !isOff(setting, side));
  return {
    estimate,
    passage: { sides: sides.map((side) => unknownSide(side, sides.length === 1 ? estimate : unknown, setting)) },
  };
}
