import { thresholdDependentGrid } from "@highwater/grids";
import { logSurvival } from "@highwater/normal-dist";
import type { GaussianLaw } from "@highwater/processes";
import { bestOnGrid } from "../../engines/gaussian/best-on-grid.js";
import { type Estimate, wasCutShort } from "../../problem/estimate.js";
import type { ContinuousSetting, Goal } from "../../problem/setting.js";
import { watchedAt } from "../../problem/until.js";
import type { Run } from "../../sampling/run.js";
import { planGuarantee, provenAccuracy } from "./guarantee-plan.js";

/**
 * The corollary asks for independent replicas, but `union` draws them in groups that share paths. A replica lies between
 * Σp/n and Σp, so its relative variance is at most (n − 1)²/(4n), and so is a group's, however its members depend on
 * each other. Independent groups of up to 4n³/(n − 1)² replicas therefore keep the corollary's n²/N. That is never below
 * 27, or below 4n; the kernel works on 32 at a time.
 */
function maxDependent(points: number): number {
  return Math.max(16, 32 * Math.floor(points / 8));
}

/** Draws the replicas that Corollary 1 asks for, and claims what it proves. `threshold` is the standardised barrier. */
export async function runGuarantee(
  setting: ContinuousSetting<GaussianLaw>,
  threshold: number,
  goal: Goal,
  run: Run,
): Promise<Estimate> {
  const plan = await planGuarantee(threshold, goal);
  const { points, replicas } = plan;
  const { confidence } = goal;
  const drawing = { ...goal, tolerance: Infinity, replicas, maxDependent: maxDependent(points) };
  const times = thresholdDependentGrid({ points, threshold }).map((t) => t * setting.horizon);
  const drawn = await bestOnGrid(watchedAt(setting, times), ["union"], drawing, run);
  const halt = wasCutShort(drawn) ? drawn.stopReason : undefined;

  // |ŵ/w − 1| ≤ ε puts w between ŵ/(1 + ε) and ŵ/(1 − ε), and the second is the further on the log scale.
  const accuracy = provenAccuracy(plan, halt ? drawn.replicas : replicas, confidence);
  let relativeError = accuracy < 1 ? -Math.log1p(-accuracy) : Infinity;
  // The plan meets the tolerance, but rounding may say otherwise.
  if (!halt && goal.replicas === undefined) relativeError = Math.min(relativeError, goal.tolerance);
  const notes: string[] = [];
  if (relativeError === Infinity) {
    // A grid that ends at the horizon misses at most half: Q(b) ≤ w ≤ 2·Q(b).
    const above = drawn.logProbability - logSurvival(threshold);
    relativeError = Math.max(above, Math.LN2 - above);
    notes.push("The run stopped too early for Corollary 1 to prove anything.");
  } else if (halt) {
    notes.push(`The run stopped after ${drawn.replicas} of ${replicas} replicas; the interval is what those prove.`);
  } else if (relativeError > goal.tolerance) {
    notes.push("These replicas are too few to prove the tolerance; leave out replicas to have their number chosen.");
  }
  const finished = goal.replicas === undefined ? "tolerance" : "replicas";
  return {
    method: "guaranteed",
    logProbability: drawn.logProbability,
    relativeError,
    samplingError: drawn.samplingError,
    discretizationError: -Math.log1p(-plan.maxBias),
    stopReason: halt ?? (relativeError > goal.tolerance ? "out-of-reach" : finished),
    points,
    replicas: drawn.replicas,
    notes,
  };
}
