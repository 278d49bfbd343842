import type { Estimate } from "../../problem/estimate.js";
import { type Note, reachableTolerance, shortfall } from "../../problem/note.js";
import type { StopReason } from "../../problem/result.js";
import type { Goal } from "../../problem/setting.js";
import { runStage } from "../../sampling/run-stage.js";
import type { Run } from "../../sampling/run.js";
import { shortfallNotes } from "../../sampling/shortfall-notes.js";
import type { Assessment } from "../../sampling/stage.js";
import type { Summary } from "../../sampling/summary.js";
import { MIN_REPLICAS, SHIFTS } from "./costs.js";
import { LATTICE_BITS } from "./generator.js";
import { type Reading, readingBetween, readingOf, type Target } from "./lattice-error.js";
import { type LatticePlan, latticeSampler } from "./lattice-plan.js";
import { replicaSeconds, type Route } from "./routes.js";
import { dimensionOf } from "./term.js";

export type Integral = Omit<Estimate, "points">;

/** A batch is the most points that fit in this time, so that sending it costs little and Ctrl-C is heard. */
const BATCH_SECONDS = 0.01;
/** A box that none of this many replicas has met is given up. */
const MAX_MISSES = 2 ** 20;

/**
 * The smooth map multiplies a term's variance by 1.43 a dimension, and pays that back only with enough points. Below
 * each of these tolerances it was measured to do so in one more dimension, from the fourth on.
 */
const SMOOTH_TOLERANCES = [1e-4, 1.5e-5, 3e-6, 2e-7];

function smoothDimensionsFor(tolerance: number): number {
  return 3 + SMOOTH_TOLERANCES.filter((limit) => tolerance < limit).length;
}

/** The error falls like replicas^−rate: quickly under the smooth map, and in many dimensions much as sampling's does. */
export function replicasFor(route: Route, tolerance: number, replicas: number, error: number): number {
  const dimension = Math.max(...route.terms.map(dimensionOf));
  const rate = dimension <= smoothDimensionsFor(tolerance) ? 1.5 : 0.5 + 2 / (dimension + 1);
  return Math.min(replicas * (error / tolerance) ** (1 / rate), Number.MAX_VALUE);
}

/** The sequence is best at 2^m points and fair at 3·2^m. Looking only there also keeps a lucky error from ending a run. */
function isLookedAt(replicas: number): boolean {
  let points = replicas / SHIFTS;
  if (points % 2 ** LATTICE_BITS === 0) return true;
  while (points % 2 === 0) points /= 2;
  return replicas >= MIN_REPLICAS && points <= 3;
}

function planOf(route: Route, smoothDimensions: number, { replicas }: Goal): LatticePlan {
  const points = 2 ** Math.max(Math.floor(Math.log2(BATCH_SECONDS / (SHIFTS * replicaSeconds(route)))), 0);
  const schedule = {
    batchReplicas: Math.min(points, 256) * SHIFTS,
    replicas: replicas && Math.ceil(replicas / SHIFTS) * SHIFTS,
  };
  return { kind: "lattice", terms: route.terms, smoothDimensions, schedule };
}

function notesFor(stopReason: StopReason, { relativeError }: Reading, replicas: number, goal: Goal): Note[] {
  if (stopReason === "no-hits") {
    const finding = `None of the ${replicas} replicas lay between all the barriers, which may leave no room at all.`;
    return [{ kind: "upper-bound-only", text: `${finding} Only the interval's upper end is known.` }];
  }
  if (replicas === 0 || goal.replicas !== undefined || !["out-of-reach", "time-limit"].includes(stopReason)) {
    return shortfallNotes(stopReason, relativeError, replicas, goal);
  }
  return [shortfall(`A tolerance of ${goal.tolerance} was not reached`, reachableTolerance(relativeError))];
}

export type Integration = Readonly<{
  route: Route;
  target: Target;
  /** The tolerance that the rule is chosen for. A pilot's is that of the run which it stands for. */
  aim: number;
  local?: boolean;
}>;

/** The answer of a run that has no replicas. */
export function boundsIntegral({ logBounds }: Target, stopReason: StopReason, goal: Goal): Integral {
  const { logProbability, relativeError, samplingError } = readingBetween(...logBounds);
  const notes = shortfallNotes(stopReason, relativeError, 0, goal);
  const found = { logProbability, relativeError, samplingError, discretizationError: 0 };
  return { method: "lattice", ...found, stopReason, replicas: 0, notes };
}

/** Adds points to the lattice until the goal is met, or the run is halted. */
export async function integrate({ route, target, aim, local }: Integration, goal: Goal, run: Run): Promise<Integral> {
  const smoothDimensions = smoothDimensionsFor(aim);
  const read = (summary: Summary): Reading => readingOf(summary, route, smoothDimensions, target);
  const hasHits = ({ mean }: Summary): boolean => mean.some((value) => value > 0);
  const assess = (summary: Summary): Assessment => {
    const { logProbability, relativeError, isAtRounding } = read(summary);
    const { replicas } = summary;
    const isOver = relativeError <= goal.tolerance || isAtRounding || (replicas >= MAX_MISSES && !hasHits(summary));
    // Between two whole lattices the error is larger than at the first of them, and would mislead the forecast.
    const whole = 2 ** Math.floor(Math.log2(replicas));
    const forecast = hasHits(summary) ? replicasFor(route, goal.tolerance, whole, relativeError) : MAX_MISSES;
    return {
      done: goal.replicas === undefined && isOver && isLookedAt(replicas),
      logProbability,
      relativeError,
      replicasNeeded: goal.replicas ?? Math.max(forecast, MIN_REPLICAS, Math.min(1.5 * whole, replicas + MAX_MISSES)),
    };
  };
  const plan = planOf(route, smoothDimensions, goal);
  const choices = { method: "lattice", points: route.rows, event: route.event, smoothDimensions };
  const { summary, halt } = await runStage(run, {
    plan,
    sampler: latticeSampler,
    seed: goal.seed,
    choices,
    assess,
    local,
  });
  if (summary.replicas === 0) return boundsIntegral(target, halt!, goal);

  const reading = read(summary);
  const { logProbability, relativeError, samplingError } = reading;
  const isMet = relativeError <= goal.tolerance && (hasHits(summary) || route.event !== target.event);
  const reached = goal.replicas === undefined ? "tolerance" : "replicas";
  const stopReason = halt ?? (isMet ? reached : hasHits(summary) ? "out-of-reach" : "no-hits");
  return {
    method: "lattice",
    ...{ logProbability, relativeError, samplingError, discretizationError: 0, stopReason },
    replicas: summary.replicas,
    notes: notesFor(stopReason, reading, summary.replicas, goal),
  };
}
