import { type CrossingDesign, workOf } from "@highwater/gaussian-sampler";
import type { GaussianLaw } from "@highwater/processes";
import { type Estimate, wasCutShort } from "../../problem/estimate.js";
import type { DiscreteSetting, Goal } from "../../problem/setting.js";
import { derivedSeed } from "../../sampling/derived-seed.js";
import { boundsEstimate, estimateMean, type MeanSpec } from "../../sampling/estimate-mean.js";
import { MIN_DRAWS } from "../../sampling/half-width.js";
import { Halted } from "../../sampling/halted.js";
import type { Run } from "../../sampling/run.js";
import { shortfallNotes } from "../../sampling/shortfall-notes.js";
import { tooSmallToSample } from "../../sampling/too-small-to-sample.js";
import { worthOfUndrawn } from "./clumps.js";
import { gaussianPlan, gaussianSampler } from "./gaussian-plan.js";
import {
  type Clumps,
  type Constraints,
  constraintsOf,
  MIN_LOG_PROBABILITY,
  gridEvent,
  type GridEvent,
  KERNEL_ROUNDING,
  likeliestOf,
} from "./grid-event.js";
import { boundOnGrid } from "./kounias-bound.js";

type Estimator = CrossingDesign["estimator"];
type Candidate = Pick<CrossingDesign, "estimator" | "reach" | "sharpness">;

/**
 * A long reach and sharp claims suit neighbours that move together, as on a process's grid. A short reach suits weak
 * correlations.
 */
const CANDIDATES: readonly Candidate[] = [
  { estimator: "line", reach: 3, sharpness: 1.2 },
  { estimator: "line", reach: 1 },
  { estimator: "union", reach: 0 },
  { estimator: "crude", reach: 0 },
];

/** `crude` can't win while Σp is below this, since `union`'s replicas are at most Σp. */
const LOG_LIKELY = Math.log(0.5);

/** With no point likelier than this to cross, `crude` can't win on a fine grid either. */
const LOG_RARE = Math.log(0.01);

/** A pilot is sized as a run to this tolerance would be, or to a looser one. */
const PILOT_TOLERANCE = 0.004;

/** A pilot's variances are off by a quarter or so. A later candidate must win by more, or ties would go by chance. */
const CLEAR_WIN = 0.7;

/** By the cost model. Past this, as on grids of 5,000 points or more, a pilot costs as much as the run. */
const MAX_PILOT_SECONDS = 0.025;

/** Whether pilots are costly, and needless because the likeliest point nearly always crosses with its neighbour. */
function isLongAndFine(
  { law, times }: DiscreteSetting<GaussianLaw>,
  { points, limits }: Constraints,
  event: GridEvent,
): boolean {
  const { blockReplicas, replicaSeconds } = workOf({ ...event.design, ...CANDIDATES[0] });
  if (law.coordinates || MIN_DRAWS * blockReplicas * replicaSeconds < MAX_PILOT_SECONDS) return false;
  const likeliest = likeliestOf(limits);
  const point = points[likeliest];
  const [s, t] = [times[point], times[point > 0 ? point - 1 : 1]];
  const correlation = law.covariance(s, t) / (Math.sqrt(law.variance(s)) * Math.sqrt(law.variance(t)));
  return Math.max(limits[likeliest], 1) ** 2 * (1 - correlation) < 0.1;
}

/** Estimates a crossing on a grid with whichever of the estimators a short pilot finds cheapest. */
export async function bestOnGrid(
  setting: DiscreteSetting<GaussianLaw>,
  estimators: readonly Estimator[],
  goal: Goal,
  run: Run,
): Promise<Estimate> {
  const constraints = constraintsOf(setting);
  const known = { logBounds: constraints.logBounds, points: setting.times.length };
  const logSum = constraints.logBounds[1];
  let event: GridEvent;
  let clumps: Clumps | undefined;
  try {
    event = await gridEvent(setting, constraints, run);
    if (logSum > MIN_LOG_PROBABILITY && estimators.some((name) => name !== "crude")) clumps = await event.clumps();
  } catch (error) {
    if (error instanceof Halted) return boundsEstimate({ method: estimators[0], ...known }, error.reason, goal);
    throw error;
  }
  const bounded = tooSmallToSample({ method: estimators[0], ...known }, MIN_LOG_PROBABILITY);
  if (bounded) return { ...bounded, notes: [...event.notes, ...bounded.notes] };
  const logLeast = run.rules.guardedErrors ? Math.min(boundOnGrid(setting, constraints), logSum) : known.logBounds[0];
  const sizes = clumps?.sizes;
  const designOf = ({ estimator, reach, sharpness = 1 }: Candidate): CrossingDesign => ({
    ...event.design,
    estimator,
    reach,
    ...(estimator === "line" && run.rules.clumps && { clumps: sizes, sharpness, stratified: true }),
  });
  const byEstimator = {
    // Every clump is as likely to be chosen as it is to matter, so what has not been drawn is worth the mean.
    line: { logScale: clumps?.logTotal ?? logSum, worthOfUndrawn: () => 0 },
    union: { logScale: logSum, worthOfUndrawn: sizes && worthOfUndrawn(constraints.limits, sizes) },
    crude: { logScale: 0 },
  };
  const specOf = (candidate: Candidate, sizing: Goal): MeanSpec => ({
    ...known,
    ...byEstimator[candidate.estimator],
    logBounds: [logLeast, logSum],
    method: candidate.estimator,
    plan: gaussianPlan(designOf(candidate), sizing),
    sampler: gaussianSampler,
    indicator: candidate.estimator === "crude",
    choices: { reach: candidate.reach },
    notes: event.notes,
    rounding: KERNEL_ROUNDING,
  });
  const candidates = CANDIDATES.filter(({ estimator }) => estimators.includes(estimator)).filter(
    ({ estimator }) => estimator !== "crude" || estimators.length === 1 || logSum > LOG_LIKELY,
  );

  let best = { candidate: candidates[0], cost: Infinity };
  // When a crossing is likely, plain Monte Carlo may still win.
  const settled =
    candidates.length === 1 || (constraints.logBounds[0] < LOG_RARE && isLongAndFine(setting, constraints, event));
  for (const candidate of settled ? [] : candidates) {
    const design = designOf(candidate);
    const tolerance = Math.max(goal.replicas === undefined ? goal.tolerance : goal.replicas ** -0.5, PILOT_TOLERANCE);
    const replicas = MIN_DRAWS * gaussianPlan(design, { tolerance }).drawReplicas;
    const pilotGoal = { ...goal, tolerance: Infinity, replicas, seed: derivedSeed(goal.seed, 0) };
    const pilot = await estimateMean({ ...specOf(candidate, pilotGoal), local: true }, pilotGoal, run);
    if (wasCutShort(pilot)) {
      const shortfall = shortfallNotes(pilot.stopReason, pilot.relativeError, pilot.replicas, goal);
      return { ...pilot, notes: [...event.notes, ...shortfall] };
    }
    // The whole error counts, or a pilot that had not yet drawn a part that matters would seem the cheapest.
    const error = run.rules.guardedErrors ? pilot.relativeError : pilot.samplingError;
    const cost = error ** 2 * pilot.replicas * workOf(design).replicaSeconds;
    if (cost < CLEAR_WIN * best.cost) best = { candidate, cost };
  }
  return estimateMean(specOf(best.candidate, goal), goal, run);
}
