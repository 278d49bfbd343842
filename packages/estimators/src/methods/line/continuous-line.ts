import type { GaussianLaw } from "@highwater/processes";
import { MIN_LOG_PROBABILITY } from "../../engines/gaussian/grid-event.js";
import { checkedEstimate } from "../../engines/gaussian/independent-check.js";
import { scanInRun } from "../../engines/gaussian/scan/scanned-setting.js";
import type { Estimate } from "../../problem/estimate.js";
import { type Note, reachableTolerance, shortfall } from "../../problem/note.js";
import type { StopReason } from "../../problem/result.js";
import type { ContinuousSetting, Goal } from "../../problem/setting.js";
import { boundsEstimate } from "../../sampling/estimate-mean.js";
import { Halted } from "../../sampling/halted.js";
import { impliedTolerance } from "../../sampling/implied-tolerance.js";
import type { Run } from "../../sampling/run.js";
import { shortfallNotes } from "../../sampling/shortfall-notes.js";
import { tooSmallToSample } from "../../sampling/too-small-to-sample.js";
import { type GridEstimate, GridSequence } from "./grid-sequence.js";
import { gradedMesh, type Mesh, movingMesh } from "./mesh.js";
import { forecastBias, Refinement } from "./refinement.js";

async function refined(sequence: GridSequence, goal: Goal): Promise<Refinement> {
  const { replicas } = goal;
  const tolerance = replicas === undefined ? goal.tolerance : impliedTolerance(replicas);
  const refinement = new Refinement(sequence, { ...goal, tolerance, replicas: undefined });
  try {
    await refinement.refine(({ halfWidth }) => replicas !== undefined && halfWidth <= 2 * tolerance);
    if (refinement.halt) return refinement;
    if (replicas !== undefined) {
      const estimate = await refinement.sampleSize(goal, () => false);
      if (!refinement.halt) refinement.best = estimate;
    } else if (refinement.unreachable) await refinement.sampleFallback();
  } catch (error) {
    if (!(error instanceof Halted)) throw error;
    refinement.halt = error.reason;
  }
  return refinement;
}

function biasNote(estimate: GridEstimate, sequence: GridSequence, { tolerance }: Goal): Note {
  const { maxSize, mesh } = sequence;
  const asked = Number.isFinite(tolerance) ? `A tolerance of ${tolerance}` : "A continuous-time answer";
  const count = (points: number): string => `${points.toLocaleString("en-US")} points`;
  if (!estimate.limit.extrapolated) {
    const { roughness, hiddenBias } = mesh.resolution(maxSize);
    const what =
      hiddenBias > 0 && sequence.stepNoise(maxSize) < 1
        ? "the finest motion of the process or of the barrier"
        : `paths of roughness ${roughness.hurst} at this threshold and horizon`;
    const cause = mesh.obstacle ?? `no grid of up to ${count(maxSize)} resolves ${what}`;
    return shortfall(
      `${asked} is out of reach: ${cause}. The value shown is that of ${count(estimate.found.points)}, a lower bound, and the ` +
        "truth may be far higher",
      reachableTolerance(estimate.relativeError),
      ". Only a tolerance of",
      "; with points or times, any tolerance is reachable for that grid.",
    );
  }
  const finest = 2 * Math.max(forecastBias(sequence, estimate, maxSize, "bias"), tolerance);
  const hope = finest < estimate.relativeError ? `, and perhaps ${reachableTolerance(finest)} with much more work` : "";
  return shortfall(
    `${asked} is out of reach: too much grid bias would remain even on ${count(maxSize)}`,
    reachableTolerance(1.25 * estimate.relativeError),
    ". A tolerance of",
    `${hope}.`,
  );
}

function stopReasonOf({ limit, relativeError, found }: GridEstimate, { halt }: Refinement, goal: Goal): StopReason {
  const met = relativeError <= goal.tolerance;
  if (goal.replicas === undefined) return met ? "tolerance" : (halt ?? "out-of-reach");
  const informative = limit.extrapolated || limit.bias <= impliedTolerance(found.replicas);
  return halt ?? (met && informative ? "replicas" : "out-of-reach");
}

/** `line` on a mesh's nested grids, refined until the extrapolation's bias fits the tolerance. */
async function estimateOnMesh(mesh: Mesh, goal: Goal, run: Run): Promise<Estimate> {
  const { logPeak } = mesh.grids;
  // So far out, the marginal tail gives the logarithm to rounding.
  const bounded = tooSmallToSample({ method: "line", logBounds: [logPeak, logPeak], points: 0 }, MIN_LOG_PROBABILITY);
  if (bounded) return bounded;
  const sequence = new GridSequence(mesh, run);
  const refinement = await refined(sequence, goal);
  const { best, halt, unreachable } = refinement;
  if (!best) {
    const known = { method: "line", logBounds: [logPeak, 0], points: 0 } as const;
    return boundsEstimate(known, halt ?? "out-of-reach", goal);
  }

  const { limit, relativeError, found } = best;
  const stopReason = stopReasonOf(best, refinement, goal);
  const converged = stopReason === "tolerance" || stopReason === "replicas";
  const blamesGrid = !converged && halt !== "interrupted" && (unreachable || (!halt && !limit.extrapolated));
  const missed = blamesGrid
    ? [biasNote(best, sequence, goal)]
    : shortfallNotes(stopReason, relativeError, found.replicas, goal);
  const { warning } = mesh.resolution(best.size).roughness;
  return {
    method: "line",
    logProbability: limit.logProbability,
    relativeError,
    samplingError: limit.standardError,
    discretizationError: limit.bias,
    stopReason,
    ...found,
    notes: [...(warning ? [warning] : []), ...found.notes, ...missed],
    ...(converged ? {} : { logLowerBound: best.logLowerBound }),
  };
}

/** w for any Gaussian law. */
export async function continuousLine(setting: ContinuousSetting<GaussianLaw>, goal: Goal, run: Run): Promise<Estimate> {
  if (!run.rules.movingGrids) return estimateOnMesh(gradedMesh(setting), goal, run);
  return checkedEstimate(await scanInRun(setting, run), goal, (scanned) =>
    estimateOnMesh(movingMesh(scanned), goal, run),
  );
}
