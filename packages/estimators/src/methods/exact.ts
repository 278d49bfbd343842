import type { Setting } from "../problem/setting.js";
import { Halted } from "../sampling/halted.js";
import type { Run } from "../sampling/run.js";
import type { Estimate, Method } from "./method.js";
import { type PlainEvent, plainEvent } from "./plain-event.js";

function closedForm({ monitoring, law, upper, lower }: Setting): PlainEvent | undefined {
  if (monitoring !== "continuous" || law.kind !== "gaussian") return undefined;
  if (lower.constant === undefined || upper.constant === undefined) return undefined;
  const logProbability = law.logCrossing?.(lower.constant, upper.constant);
  return logProbability === undefined ? undefined : { logProbability };
}

/** The marginal laws may settle the answer, but a matrix that is no covariance must still be refused. */
async function checkCovariance(setting: Setting, run: Run): Promise<Pick<Estimate, "stopReason" | "warnings">> {
  const { law } = setting;
  if (setting.monitoring !== "discrete" || law.kind !== "gaussian" || !(law.coordinates || law.unchecked)) {
    return { stopReason: "exact", warnings: [] };
  }
  const { checkedCorrelation } = await import("../gaussian/correlation.js");
  try {
    return { stopReason: "exact", warnings: (await checkedCorrelation(law, setting.times, 0, run)).warnings };
  } catch (error) {
    if (!(error instanceof Halted)) throw error;
    return { stopReason: error.reason, warnings: ["The run ended before the covariance was found to be valid."] };
  }
}

/** The estimate for an answer that is known to rounding. */
export async function exactEstimate(setting: Setting, known: PlainEvent, run: Run): Promise<Estimate> {
  const { logProbability, warning } = known;
  const { stopReason, warnings } = await checkCovariance(setting, run);
  return {
    method: "exact",
    logProbability,
    relativeError: 0,
    samplingError: 0,
    discretizationError: 0,
    stopReason,
    points: setting.monitoring === "discrete" ? setting.times.length : 0,
    replicas: 0,
    warnings: warning ? [...warnings, warning] : warnings,
  };
}

/** Closed forms, and events that the marginal laws settle. It costs microseconds, so `auto` tries it first. */
export const exact: Method = {
  name: "exact",
  samples: false,
  obstacle: (setting) =>
    (plainEvent(setting) ?? closedForm(setting)) ? undefined : "knows no closed form for this problem",
  estimate: (setting, _goal, run) => exactEstimate(setting, (plainEvent(setting) ?? closedForm(setting))!, run),
};
