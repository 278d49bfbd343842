import type { Curve } from "@highwater/processes";
import { isDistribution, isList } from "@highwater/processes/internal";
import { historyOf } from "../problem/history.js";
import { capabilitiesOf, hasMarginals } from "../problem/law.js";
import { logPointTails } from "../problem/log-tail.js";
import { noteOf } from "../problem/note.js";
import type { Typical } from "../problem/parameters.js";
import type { ValidProblem } from "../problem/read-problem.js";
import type { Result, StopReason } from "../problem/result.js";
import type { AnySetting } from "../problem/setting.js";
import type { Outcome } from "../query/query.js";
import type { Run } from "../sampling/run.js";
import { inputWarnings } from "./input-warnings.js";
import { sentencesOf } from "./sentences.js";

const LIKELIEST_SHOWN = 10;

/** Why a run did not converge, for when its method has nothing more precise to say. */
const SHORTFALLS: Partial<Record<StopReason, string>> = {
  "out-of-reach": "The tolerance is out of reach: this is the best result found.",
  "no-hits": "No replica crossed, so the answer is only the middle of its known bounds.",
  "time-limit": "The time limit was reached: this is the result so far.",
  interrupted: "The run was interrupted: this is the result so far.",
};

export function echoCurve(curve: Curve | undefined): Curve | undefined {
  return isList(curve) ? Array.from(curve) : curve;
}

/** The problem as one flat record, with the defaults filled in and only the fields that apply. */
export function echoProblem(problem: Typical<ValidProblem>, tolerance: number | undefined): Record<string, unknown> {
  const { process, watch, method, confidence, replicas, seed } = problem;
  const fields = {
    process: process.name,
    ...process.parameters,
    horizon: watch.kind === "vector" ? undefined : problem.endless ? Infinity : problem.horizon,
    threshold: echoCurve(problem.threshold),
    lower: echoCurve(problem.lower),
    twoSided: problem.twoSided || undefined,
    event: problem.event === "cross" ? undefined : problem.event,
    ...(watch.kind === "grid" && { points: watch.points, grid: watch.grid }),
    ...(watch.kind === "times" && (watch.step ? { step: watch.step } : { times: Array.from(watch.times) })),
    ...{ method, tolerance, confidence, replicas, seed },
  };
  // A parameter that has a field's name is taken to be that field.
  const laws = Object.entries(problem.uncertain?.named ?? {});
  const others = laws.filter(([name]) => !(name in fields));
  const drawn = {
    ...Object.fromEntries(laws.filter(([name]) => name in fields)),
    let: others[0] && Object.fromEntries(others),
  };
  return Object.fromEntries(Object.entries({ ...fields, ...drawn }).filter(([, value]) => value !== undefined));
}

function distributionsOf({ process, uncertain }: Typical<ValidProblem>): NonNullable<Result["distributions"]> {
  return Object.entries({ ...process.parameters, ...uncertain?.named }).flatMap(([name, law]) =>
    isDistribution(law) ? { name, law: String(law), mean: law.mean, sd: law.sd } : [],
  );
}

/** P(coordinate j crosses | some coordinate does) is p_j / w, since the first event implies the second. */
function likeliestOf(setting: AnySetting, logProbability: number): Result["likeliest"] {
  const names = capabilitiesOf(setting.law).coordinates?.names;
  if (!names || !hasMarginals(setting) || setting.event || setting.monitoring !== "discrete") return undefined;
  return Array.from(logPointTails(setting), (logTail, j) => ({ name: names[j], logProbability: logTail }))
    .filter((entry) => entry.logProbability > -Infinity)
    .sort((a, b) => b.logProbability - a.logProbability)
    .slice(0, LIKELIEST_SHOWN)
    .map((entry) => ({ ...entry, share: Math.min(1, Math.exp(entry.logProbability - logProbability)) }));
}

export function assembleResult(
  problem: Typical<ValidProblem>,
  setting: AnySetting,
  outcome: Outcome,
  run: Run,
): Result {
  const { estimate: answer, tolerance } = outcome;
  const { relativeError, stopReason, levels } = answer;
  // An unbiased estimate can pass 1 if the event is likely, or fall below a proven bound if it is noisy.
  const logLowerBound = answer.logLowerBound && Math.min(answer.logLowerBound, 0);
  const logProbability = Math.min(Math.max(answer.logProbability, logLowerBound ?? -Infinity), 0);
  const logLeast = Math.max(logProbability - relativeError, logLowerBound ?? -Infinity);
  if (Number.isNaN(logProbability + relativeError)) throw new Error(`method ${answer.method} did not give a number`);
  const shortfall = SHORTFALLS[stopReason];
  const likeliest = !problem.uncertain && likeliestOf(setting, logProbability);
  const distributions = distributionsOf(problem);
  // A tolerance that a part could reach says nothing of the whole, if the whole missed a looser one.
  const notes = answer.notes.filter((note) => (noteOf([note], "shortfall")?.reachable ?? Infinity) > (tolerance ?? 0));
  const echo = echoProblem(problem, tolerance);
  const history = historyOf(problem.process);
  return {
    formatVersion: 1,
    probability: Math.exp(logProbability),
    logProbability: logProbability === -Infinity ? null : logProbability,
    relativeError,
    interval: [Math.exp(logLeast), Math.min(1, Math.exp(logProbability + relativeError))],
    samplingError: answer.samplingError,
    discretizationError: answer.discretizationError,
    converged: shortfall === undefined,
    stopReason,
    monitoring: setting.monitoring,
    method: answer.method,
    points: answer.points,
    replicas: answer.replicas,
    seed: problem.seed,
    seconds: run.seconds,
    warnings: [
      ...(problem.process.warnings ?? []),
      ...inputWarnings(echo, setting.monitoring),
      ...(shortfall && notes.length === 0 ? [shortfall] : sentencesOf(notes)),
      ...(history?.warnings(logProbability, problem.endless ? Infinity : problem.horizon) ?? []),
    ],
    problem: echo,
    ...(history && { series: history.series.summary }),
    ...(logLowerBound !== undefined && { lowerBound: Math.exp(logLowerBound), logLowerBound }),
    ...(levels && { levels }),
    ...(distributions.length > 0 && { distributions }),
    ...(likeliest && { likeliest }),
  };
}
