import { InputError } from "@highwater/processes";
import { sideOf } from "../../problem/events.js";
import type { Problem } from "../../problem/problem.js";
import { readProblem } from "../../problem/read-problem.js";
import { refuseOverflow } from "../../problem/refuse-overflow.js";
import type { Result } from "../../problem/result.js";
import { sketchSetting } from "../../problem/to-setting.js";
import type { RunOptions } from "../../sampling/options.js";
import { startRun } from "../../sampling/start-run.js";
import { assembleResult } from "../assemble-result.js";
import { buildSetting } from "../build-setting.js";
import { checkMethod } from "../choose-method.js";
import { estimateProblem } from "../estimate-problem.js";
import { horizonWarnings, meetingWarnings } from "../event-warnings.js";

/** How likely the process is to cross a barrier. Rejects with an `InputError` if the problem is not valid. */
export async function crossingProbability(problem: Problem, options: RunOptions = {}): Promise<Result> {
  const valid = readProblem(problem);
  const run = startRun(options, valid.replicas);
  // Refuse a method that can't do the problem before a grid is worked out for it.
  if (valid.watch.kind === "grid" && valid.method !== "auto") checkMethod(sketchSetting(valid), valid);
  const { setting, answer } = await estimateProblem(valid, valid, run);
  if (answer.logProbability === -Infinity && !setting.event) refuseOverflow(setting);
  const result = assembleResult(valid, setting, answer, run);
  const meeting = meetingWarnings(setting, answer.logProbability, sideOf(setting) !== undefined);
  return { ...result, warnings: [...result.warnings, ...meeting, ...horizonWarnings(problem, setting)] };
}

/** The times at which the problem watches its process. It must have `points` or `times`, or be a vector. */
export async function monitoringTimes(problem: Problem, options: RunOptions = {}): Promise<Float64Array> {
  const valid = readProblem(problem);
  if (valid.endless) throw new InputError("horizon must be finite to list the watched times");
  const run = startRun(options);
  const setting = await buildSetting(valid, run);
  if (problem.grid === "optimal" && run.halt === "time-limit") {
    throw new InputError(`maxSeconds, ${run.maxSeconds}, ran out before the optimal grid was found`);
  }
  if (setting.monitoring === "discrete") return setting.times;
  throw new InputError("points is required: without it the process is watched continuously, on no grid");
}

/** A barrier that is not a number at one of so many even times throws. */
const TRIED_TIMES = 64;

/** Throws an `InputError` for every fault that can be found without estimating or factoring anything. */
export function checkProblem(problem: Problem): void {
  const valid = readProblem(problem);
  const setting = sketchSetting(valid);
  checkMethod(setting, valid);
  if (setting.monitoring === "discrete") return;
  for (let k = 0; k <= TRIED_TIMES; k++) {
    for (const barrier of [setting.upper, setting.lower]) barrier.at((k / TRIED_TIMES) * setting.horizon);
  }
}
