import type { Estimate } from "../../problem/estimate.js";
import type { Goal } from "../../problem/setting.js";
import { boundsEstimate, fallsShortOf } from "../../sampling/estimate-mean.js";
import { boundInContinuousTime } from "./kounias-bound.js";
import { type ScannedSetting, scanSetting } from "./scan/scanned-setting.js";

/** An estimate from the scan. If a bound from other times refutes it, it is made again with those times in the scan. */
export async function checkedEstimate(
  scanned: ScannedSetting,
  goal: Goal,
  estimate: (scanned: ScannedSetting) => Promise<Estimate>,
): Promise<Estimate> {
  const first = await estimate(scanned);
  const bound = boundInContinuousTime(scanned.setting, goal.seed);
  if (!fallsShortOf(bound.logProbability, first)) return first;
  const second = await estimate(scanSetting(scanned.setting, bound.witnesses));
  if (!fallsShortOf(bound.logProbability, second)) return second;
  const known = { method: second.method, logBounds: [bound.logProbability, 0], points: second.points } as const;
  return {
    ...boundsEstimate(known, "out-of-reach", goal),
    logLowerBound: bound.logProbability,
    notes: ["The grids miss crossings that a check at other times has proved. Only that lower bound is known."],
  };
}
