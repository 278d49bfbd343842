import type { Setting } from "../problem/setting.js";
import type { Estimate, Method } from "./method.js";
import { type PlainEvent, plainEvent } from "./plain-event.js";

function closedForm({ monitoring, law, upper, lower }: Setting): PlainEvent | undefined {
  if (monitoring !== "continuous" || law.kind !== "gaussian") return undefined;
  if (lower.constant === undefined || upper.constant === undefined) return undefined;
  const logProbability = law.logCrossing?.(lower.constant, upper.constant);
  return logProbability === undefined ? undefined : { logProbability };
}

/** The estimate for an answer that is known to rounding. */
export async function exactEstimate(setting: Setting, { logProbability, warning }: PlainEvent): Promise<Estimate> {
  return {
    method: "exact",
    logProbability,
    relativeError: 0,
    samplingError: 0,
    discretizationError: 0,
    stopReason: "exact",
    points: setting.monitoring === "discrete" ? setting.times.length : 0,
    replicas: 0,
    warnings: warning ? [warning] : [],
  };
}

/** Closed forms, and events that the marginal laws settle. It costs microseconds, so `auto` tries it first. */
export const exact: Method = {
  name: "exact",
  samples: false,
  obstacle: (setting) =>
    (plainEvent(setting) ?? closedForm(setting)) ? undefined : "knows no closed form for this problem",
  estimate: (setting) => exactEstimate(setting, (plainEvent(setting) ?? closedForm(setting))!),
};
