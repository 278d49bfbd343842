/** Hints for a problem that may not ask what its author meant. */
import { logSurvival } from "@highwater/normal-dist";
import type { AnyLaw } from "@highwater/processes";
import { isOff } from "../problem/events.js";
import { capabilitiesOf, hasJumps, hasMarginals, momentsOf } from "../problem/law.js";
import { isParametric } from "../problem/parameters.js";
import type { Problem } from "../problem/problem.js";
import type { AnySetting } from "../problem/setting.js";
import { meetingTime } from "../problem/sure-exit.js";

/** A default horizon is remarked on when crossings are likeliest this many times later, and this much likelier there. */
const FAR = { time: 4, logRatio: Math.log(1000) };

const brief = (time: number): number => Number(time.toPrecision(3));

/** Barriers that meet make a crossing certain, and barriers that overlap need a rule for which is first. */
export function meetingWarnings(setting: AnySetting, logProbability: number, bySide: boolean): string[] {
  if (isOff(setting, 1) || isOff(setting, -1)) return [];
  if (bySide) {
    const j = setting.monitoring === "discrete" ? setting.lower.findIndex((level, k) => level > setting.upper[k]) : -1;
    if (j < 0) return [];
    return [
      `The lower barrier lies above the threshold at point ${j + 1}. A value between them counts for the side of their middle that it is on.`,
    ];
  }
  const time =
    hasMarginals(setting) && logProbability === (setting.event ? -Infinity : 0) ? meetingTime(setting) : undefined;
  if (time === undefined) return [];
  return [
    `The barriers meet by time ${brief(time)}, so every path crosses one of them. For the chance that the threshold is ` +
      "crossed first, such as a trial's power, use the event upper-first.",
  ];
}

/** A drift away from a constant barrier puts the likeliest crossing at some time, which may be far past a default horizon. */
export function horizonWarnings(given: Partial<Problem<AnyLaw>>, setting: AnySetting): string[] {
  const { horizon, times } = given;
  if (!hasMarginals(setting) || isParametric<object>(given)) return [];
  if (horizon !== undefined || times !== undefined || setting.monitoring !== "continuous" || setting.event === "stay")
    return [];
  if (!hasJumps(setting) && capabilitiesOf(setting.law).lags?.kind !== "increments") return [];
  const { mean, variance } = momentsOf(setting.law);
  const [upper, lower] = [setting.upper.constant, setting.lower.constant];
  if (upper === undefined || lower === undefined || (upper < Infinity && lower > -Infinity)) return [];
  const [gap, away] = upper < Infinity ? [upper - mean(0), mean(0) - mean(1)] : [mean(0) - lower, mean(1) - mean(0)];
  // (gap + away·t)/t^H is least at this time.
  const hurst = Math.log2(variance(2) / variance(1)) / 2;
  const likeliest = (gap * hurst) / (away * (1 - hurst));
  const logTail = (t: number): number => logSurvival((gap + away * t) / Math.sqrt(variance(t)));
  if (!(gap > 0 && likeliest >= FAR.time && likeliest < Infinity && logTail(likeliest) - logTail(1) > FAR.logRatio))
    return [];
  return [
    `With this drift a crossing is likeliest near time ${brief(likeliest)}, far beyond the default horizon of 1. ` +
      "For the chance of ever crossing, set the horizon to inf.",
  ];
}
