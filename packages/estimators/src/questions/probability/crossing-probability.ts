import { type AnyLaw, InputError } from "@highwater/processes";
import { sideOf } from "../../problem/events.js";
import { type Parametric, scaleMixtureOf } from "../../problem/parameters.js";
import type { Problem } from "../../problem/problem.js";
import { readMembers } from "../../problem/read-members.js";
import { readProblem } from "../../problem/read-problem.js";
import { refuseOverflow } from "../../problem/refuse-overflow.js";
import type { Result } from "../../problem/result.js";
import { sketchSetting } from "../../problem/to-setting.js";
import { CHANCE, chanceOf } from "../../query/query.js";
import type { RunOptions } from "../../sampling/options.js";
import { startRun } from "../../sampling/start-run.js";
import { ask, checkRequest } from "../../solve/ask.js";
import { OrderedSolver } from "../../solve/solve.js";
import { STRATEGIES } from "../../solve/strategies.js";
import { assembleResult } from "../assemble-result.js";
import { buildQuery, buildSetting, sketchQuery } from "../build-setting.js";
import { horizonWarnings, meetingWarnings } from "../event-warnings.js";

/** `crossingProbability`, by these strategies. */
export async function answerChance(
  given: Problem<AnyLaw> | Parametric<Problem<AnyLaw>>,
  options: RunOptions,
  strategies = STRATEGIES,
): Promise<Result> {
  const problem = await readMembers(given, readProblem);
  const solver = new OrderedSolver(startRun(options, problem.replicas), strategies);
  // Refuse a method that can't do the problem before a grid is worked out for it.
  if (problem.watch.kind === "grid" && problem.method !== "auto")
    checkRequest(sketchQuery(problem, CHANCE), problem, solver);
  const query = await buildQuery(problem, CHANCE, solver.run);
  const { setting } = query;
  const outcome = await ask(query, problem, solver);
  const { logProbability } = outcome.estimate;
  if (logProbability === -Infinity && !setting.event) refuseOverflow(setting);
  const result = assembleResult(problem, setting, outcome, solver.run);
  if (problem.uncertain) return result;
  const meeting = meetingWarnings(setting, logProbability, sideOf(setting) !== undefined);
  return { ...result, warnings: [...result.warnings, ...meeting, ...horizonWarnings(given, setting)] };
}

/** The same for a problem with parameters, averaged over those that are distributions. */
export function crossingProbability(problem: Parametric<Problem<AnyLaw>>, options?: RunOptions): Promise<Result>;
/** How likely the process is to cross a barrier. Rejects with an `InputError` if the problem is not valid. */
export function crossingProbability(problem: Problem<AnyLaw>, options?: RunOptions): Promise<Result>;
export function crossingProbability(
  problem: Problem<AnyLaw> | Parametric<Problem<AnyLaw>>,
  options: RunOptions = {},
): Promise<Result> {
  return answerChance(problem, options);
}

/** The times at which the problem watches its process. It must have `points` or `times`, or be a vector. */
export async function monitoringTimes(problem: Problem<AnyLaw>, options: RunOptions = {}): Promise<Float64Array> {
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
export function checkProblem(problem: Problem<AnyLaw>): void {
  const mixture = scaleMixtureOf(problem?.process);
  const valid = readProblem(mixture ? { ...problem, process: mixture.at(1) } : problem);
  const setting = sketchSetting(valid);
  checkRequest(chanceOf(setting), valid, new OrderedSolver(startRun({})));
  if (setting.monitoring === "discrete") return;
  for (let k = 0; k <= TRIED_TIMES; k++) {
    for (const barrier of [setting.upper, setting.lower]) barrier.at((k / TRIED_TIMES) * setting.horizon);
  }
}
