/** What one round of windows says about the whole horizon. */
import { type Estimate, reachedGoal, wasCutShort } from "../../problem/estimate.js";
import { largestLogTail } from "../../problem/log-tail.js";
import { type Note, reachableTolerance, shortfall } from "../../problem/note.js";
import { upperBoundEstimate } from "../../problem/passage.js";
import { stationaryLawOf } from "../../problem/repetition.js";
import type { StopReason } from "../../problem/result.js";
import type { Goal, Setting } from "../../problem/setting.js";
import { impliedTolerance } from "../../sampling/implied-tolerance.js";
import type { Run } from "../../sampling/run.js";
import { type Combined, factorsOf, logChanceOf, type WindowAnswer } from "./combine.js";
import type { WindowScheme } from "./divide.js";
import { sensitivityOf } from "./scales.js";
import type { Window } from "./window.js";

/** It has at least one answer. `tooSlow` says that the other windows were given up for want of time. */
export type Round = Readonly<{
  scheme: WindowScheme;
  answers: ReadonlyMap<Window, WindowAnswer>;
  combined: Combined;
  tooSlow: boolean;
}>;

/** The bounds on the logarithm of the answer. */
function logBoundsOf(setting: Setting, { logHazards, logMost }: Combined): [number, number] {
  if (setting.event) return [-Math.exp(logHazards[1]), -Math.exp(logHazards[0])];
  const [least, most] = logHazards.map(logChanceOf);
  const top = Math.max(Math.min(most, logMost), least);
  return [Math.min(Math.max(least, largestLogTail(setting)), top), top];
}

function whyShort({ scheme, answers, combined, tooSlow }: Round, setting: Setting, goal: Goal, error: number): Note {
  const asked = Number.isFinite(goal.tolerance) ? `A tolerance of ${goal.tolerance}` : "A precise answer";
  if (tooSlow) {
    return `${asked} is out of reach in the time allowed: the barrier changes in ${scheme.parts.length} stretches of this horizon, and each must be solved.`;
  }
  const missed = Array.from(answers.values(), ({ estimate }) =>
    estimate.stopReason === "out-of-reach" ? estimate.relativeError : 0,
  );
  const unbounded = stationaryLawOf(setting.law)!.lags.bounds ? "" : ", or its covariance needs lagBounds";
  const causes: [size: number, words: string][] = [
    [combined.excess, `the process remembers too long, or has an echo or a slow part${unbounded}`],
    [scheme.bias, "the barrier or the mean has too much detail"],
    [Math.max(...missed, error / 10), "the shorter horizons that stand for it can't be solved closely enough"],
  ];
  const [, cause] = causes.reduce((a, b) => (b[0] > a[0] ? b : a));
  return shortfall(
    `${asked} is out of reach over this horizon: ${cause}`,
    reachableTolerance(1.25 * error),
    ". A tolerance of",
  );
}

/** The method, the points and the replicas of the window that has the most weight. */
function workOf({ scheme, answers }: Round, setting: Setting): Pick<Estimate, "method" | "points" | "replicas"> {
  const factors = factorsOf(scheme.parts);
  const worth = ([window, { estimate }]: [Window, WindowAnswer]): number =>
    estimate.method === "exact" ? -Infinity : Math.log(Math.abs(factors.get(window)!)) + window.logGuess;
  const [, { estimate }] = Array.from(answers).reduce((a, b) => (worth(b) > worth(a) ? b : a));
  const points = setting.monitoring === "discrete" ? setting.times.length : estimate.points;
  return { method: estimate.method, points, replicas: estimate.replicas };
}

export function estimateOf(round: Round, setting: Setting, goal: Goal, run: Run): Estimate {
  const { scheme, answers, combined } = round;
  const work = workOf(round, setting);
  const estimates = Array.from(answers.values(), ({ estimate }) => estimate);
  const halt = answers.size < factorsOf(scheme.parts).size || estimates.some(wasCutShort) ? run.halt : undefined;
  const [least, most] = logBoundsOf(setting, combined);
  if (least === -Infinity) {
    const warning = "Too little of this horizon was solved for more than an upper bound.";
    return upperBoundEstimate(work, Math.max(most, -Number.MAX_VALUE), halt ?? "out-of-reach", warning);
  }

  const logProbability = least / 2 + most / 2;
  const relativeError = most / 2 - least / 2 + 4 * Number.EPSILON * Math.abs(logProbability);
  const sensitivity = sensitivityOf(combined.logHazards[0], setting.event === "stay");
  const bias = Math.max(relativeError - sensitivity * combined.spread, 0);
  const met =
    relativeError <= goal.tolerance && (goal.replicas === undefined || bias <= impliedTolerance(goal.replicas));
  const success = goal.replicas === undefined ? "tolerance" : "replicas";
  const stopReason: StopReason = halt ?? (met ? success : "out-of-reach");
  // Every window would repeat the same doubts about the process, with other figures.
  const doubts = halt ? [] : (estimates.filter(reachedGoal).find(({ notes }) => notes.length > 0)?.notes ?? []);
  return {
    ...{ ...work, logProbability, relativeError, stopReason },
    samplingError: sensitivity * combined.standardError,
    discretizationError: bias,
    notes: stopReason === "out-of-reach" ? [...doubts, whyShort(round, setting, goal, relativeError)] : doubts,
    ...(stopReason !== success && { logLowerBound: least }),
  };
}
