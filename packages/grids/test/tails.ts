import { logSurvival } from "@highwater/normal-dist";
import type { LogTail } from "../src/index.js";

export function brownianTail(threshold: number, drift = 0, sigma = 1): LogTail {
  return (t) => logSurvival((threshold - drift * t) / (sigma * Math.sqrt(t)));
}

export function largestDifference(times: Float64Array, expected: (k: number) => number): number {
  return times.reduce((largest, time, i) => Math.max(largest, Math.abs(time - expected(i + 1))), 0);
}

export function isGrid(times: Float64Array, points: number, horizon: number): boolean {
  return (
    times.length === points && times[0] >= 0 && times.every((t, i) => t < (times[i + 1] ?? Infinity) && t <= horizon)
  );
}
