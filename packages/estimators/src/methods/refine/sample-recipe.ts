import type { Estimate } from "../../problem/estimate.js";
import { reachableTolerance, shortfall } from "../../problem/note.js";
import type { StopReason } from "../../problem/result.js";
import type { Goal } from "../../problem/setting.js";
import { MIN_DRAWS } from "../../sampling/half-width.js";
import { impliedTolerance } from "../../sampling/implied-tolerance.js";
import { runStage } from "../../sampling/run-stage.js";
import type { Run } from "../../sampling/run.js";
import { shortfallNotes } from "../../sampling/shortfall-notes.js";
import type { Assessment } from "../../sampling/stage.js";
import { logStandardError, type Summary } from "../../sampling/summary.js";
import { replicaSeconds } from "./cost.js";
import { depthLimit, type DepthLimit, only } from "./depth-limit.js";
import { type CoarseEvent, designOf, type Halving } from "./design.js";
import type { Layout } from "./layout.js";
import { refinePlan, refineSampler } from "./refine-plan.js";

/** All of a plan but its coarse paths. `bias` is what it is known to have before it is sampled. */
export type Recipe = Readonly<{
  layout: Layout;
  depths: readonly [number, number, number];
  reach: number;
  halving: Halving;
  bias: number;
}>;

type Trial = Readonly<{ event: CoarseEvent; recipe: Recipe; aim: number; isLast: boolean }>;

/** The estimate is missing if too little was drawn. `needs` says what a better recipe should have more of. */
type Outcome = Readonly<{ estimate?: Estimate; needs?: "depth" | "reach" }>;

/** A recipe is left once pruning or extrapolation clearly takes this share of the tolerance. */
const BIAS_SHARE = 0.2;
/** The tolerance is out of reach once all the bias clearly takes this share. */
const LAST_BIAS_SHARE = 0.85;
/** A fair answer is then still given, from about this much work. */
const FALLBACK_SECONDS = 1.5;

/**
 * How many replicas are drawn before their spread is believed. A replica is about e to the power of what the midpoints
 * add, so its tail grows with the step noise.
 */
const trustedReplicas = (stepNoise: number): number => 500 * Math.exp(0.6 * stepNoise ** 2);
/** Deep pivots lie where each halving adds about the same variance, whatever the roughness and the barrier. */
const TRUSTED_DEEP_REPLICAS = 1000;

export async function sampleRecipe({ event, recipe, aim, isLast }: Trial, goal: Goal, run: Run): Promise<Outcome> {
  const { layout, depths, reach, halving, bias: plannedBias } = recipe;
  const { points, stepNoise, isDeep } = layout.grid;
  const { notes } = event;
  const { design, logScale } = designOf(event, halving, depths);
  const seconds = replicaSeconds(layout, depths[2], reach);
  const expected = run.rules.revisedRefine ? aim ** -2 : Infinity;
  const plan = refinePlan(design, seconds, { replicas: goal.replicas, expected });
  const inputs = {
    logScale,
    losses: depths.map((depth) => layout.losses[depth]),
    plannedBias,
    confidence: goal.confidence,
    isDeep,
  };
  const trusted = isDeep ? TRUSTED_DEEP_REPLICAS : trustedReplicas(stepNoise);
  const minReplicas = Math.max(trusted, MIN_DRAWS * plan.drawReplicas);

  const sureBias = (limit: DepthLimit): number => plannedBias + limit.pruningBias + limit.depthBias;
  const isOutOfReach = (limit: DepthLimit): boolean => sureBias(limit) > LAST_BIAS_SHARE * goal.tolerance;
  function needsOf({ pruningBias, depthBias }: DepthLimit): Outcome["needs"] {
    if (
      isLast ||
      goal.replicas !== undefined ||
      Math.max(pruningBias, depthBias) <= BIAS_SHARE * Math.max(aim, plannedBias)
    )
      return undefined;
    return pruningBias > depthBias ? "reach" : "depth";
  }
  function assess(summary: Summary): Assessment {
    const limit = depthLimit(summary, inputs);
    const { logProbability, relativeError, halfWidth, bias } = limit;
    const isFair = isOutOfReach(limit) && (halfWidth <= bias / 2 || summary.replicas * seconds > FALLBACK_SECONDS);
    const isEnough = relativeError <= goal.tolerance || isFair || needsOf(limit) !== undefined;
    // At first the bias is mostly its own noise. A forecast from that would start threads for a job that is nearly done.
    const lasting = summary.replicas < 2 * minReplicas ? sureBias(limit) : bias;
    const room = Math.max(goal.tolerance - lasting, goal.tolerance / 4, sureBias(limit) / 2);
    const needed = Math.max(minReplicas, halfWidth < Infinity ? summary.replicas * (halfWidth / room) ** 2 : 0);
    return {
      done: goal.replicas === undefined && summary.replicas >= minReplicas && isEnough,
      logProbability,
      relativeError,
      replicasNeeded: goal.replicas ?? needed,
    };
  }
  const choices = { method: "refine", points, depth: depths[2], reach, fixedReplicas: goal.replicas ?? 0 };
  const { summary, halt } = await runStage(run, { plan, sampler: refineSampler, seed: goal.seed, choices, assess });
  const limit = summary.draws > 0 ? depthLimit(summary, inputs) : undefined;
  if (!limit || !Number.isFinite(limit.relativeError)) return {};

  // Until enough replicas have been drawn, the rare large ones may be missing.
  const relativeError = limit.relativeError * Math.max(Math.sqrt(trusted / summary.replicas) / 2, 1);
  const met =
    relativeError <= goal.tolerance && (goal.replicas === undefined || limit.bias <= impliedTolerance(goal.replicas));
  const success = goal.replicas === undefined ? "tolerance" : "replicas";
  const stopReason: StopReason = halt ?? (met ? success : "out-of-reach");
  const asked = Number.isFinite(goal.tolerance)
    ? `A tolerance of ${goal.tolerance}`
    : "The precision of these replicas";
  const missed =
    stopReason === "out-of-reach" && (isOutOfReach(limit) || !Number.isFinite(goal.tolerance))
      ? [
          shortfall(
            `${asked} is out of reach: too much bias would remain from the way that midpoints are drawn`,
            reachableTolerance(1.25 * relativeError),
            ". A tolerance of",
          ),
        ]
      : shortfallNotes(stopReason, relativeError, summary.replicas, goal);
  const estimate: Estimate = {
    method: "refine",
    logProbability: limit.logProbability,
    relativeError,
    samplingError: limit.standardError,
    discretizationError: limit.bias,
    stopReason,
    points,
    replicas: summary.replicas,
    notes: [...notes, ...missed],
    levels: Array.from(design.depths, (depth, i) => ({
      points: (points - layout.grid.segments.length) * 2 ** depth + layout.grid.segments.length,
      logProbability: logScale + Math.log(summary.mean[i]),
      samplingError: logStandardError(summary, only(i)),
    })),
    ...(stopReason !== success && { logLowerBound: limit.logLowerBound }),
  };
  return { estimate, needs: halt ? undefined : relativeError <= goal.tolerance ? undefined : needsOf(limit) };
}
