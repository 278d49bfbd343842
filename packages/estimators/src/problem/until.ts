import type { AnyLaw } from "@highwater/processes";
import type { AnySetting, ContinuousSetting, DiscreteSetting } from "./setting.js";

/** The same law and barriers, watched only up to this time. */
export function until(setting: AnySetting, horizon: number): AnySetting {
  if (setting.monitoring === "continuous") return { ...setting, horizon };
  const count = Math.max(setting.times.findLastIndex((t) => t <= horizon) + 1, 1);
  const [times, upper, lower] = [setting.times, setting.upper, setting.lower].map((list) => list.slice(0, count));
  return { ...setting, times, upper, lower, horizon: Math.max(horizon, times[0]) };
}

/** The same law and barriers, watched only at these times. */
export function watchedAt<L extends AnyLaw>(setting: ContinuousSetting<L>, times: Float64Array): DiscreteSetting<L> {
  const [upper, lower] = [setting.upper, setting.lower].map(({ at }) => times.map((t) => at(t)));
  return { monitoring: "discrete", law: setting.law, horizon: setting.horizon, times, upper, lower };
}
