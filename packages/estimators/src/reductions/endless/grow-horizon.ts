import type { Outlook } from "../../engines/long-run/outlook.js";
import type { Estimate } from "../../problem/estimate.js";
import { reachableTolerance, shortfall } from "../../problem/note.js";
import type { AnySetting } from "../../problem/setting.js";
import { SAMPLING_TOLERANCE } from "../../problem/tolerances.js";
import { judged } from "../../query/judge.js";
import type { Endless, Query } from "../../query/query.js";
import type { Order, Solver } from "../../query/strategy.js";

/** A query without a horizon, and what is known of it before it is solved. */
export type EndlessJob = Readonly<{
  query: Query;
  endless: Endless;
  outlook: Outlook;
  order: Order;
  solver: Solver;
  /** Whether its finite horizons are sampled. */
  samples: boolean;
}>;

/** What one horizon gave. `excess` is its error in tolerances, and `next` the horizon to try if that is above 1. */
export type Round<Found> = Readonly<{ found: Found; horizon: number; excess: number; next?: number }>;

/** Each horizon is at least this many times the last. More wastes less on those that are too short, and more on the last. */
const GROWTH = { continuous: 4, steps: 2 };
const MAX_ROUNDS = 24;
/**
 * Once a round has come within `excess` tolerances, horizons up to `ratio` times as long are tried for a better one. Beyond
 * that, what they lose to rounding outweighs what they gain. A round that is further off is not yet worth keeping.
 */
const PATIENCE = { excess: 1e3, ratio: 64 };
/** With no bounds to go by, the horizon grows only while a round raises the chance of a crossing by this share. */
const MIN_GAIN = 0.01;
/** An error is blamed on the rest if that is this share of it, and names a tolerance only if it is below `maxError`. */
const BLAME = { restShare: 0.3, maxError: 0.3 };
/** With `replicas` alone, an answer has converged unless the rest is this share of its error. */
const MAX_REST_SHARE = 0.5;

/** The tolerance that the horizon is chosen for, which `replicas` alone leaves open. */
export function aimOf({ order }: EndlessJob): number {
  return order.tolerance < Infinity ? order.tolerance : SAMPLING_TOLERANCE;
}

/** The order for a finite horizon. Whatever can do that is welcome, though the whole was meant to be computed. */
export function finiteOrder({ order }: EndlessJob, tolerance: number): Order {
  return { ...order, only: undefined, affordableSeconds: undefined, tolerance };
}

/** The setting up to at least this horizon, but not into the times whose values are noise. */
export function settingUntil({ endless, outlook }: EndlessJob, least: number): AnySetting {
  return endless.until(Math.min(least, outlook.cells.at(-1)?.time ?? Infinity));
}

export function grown({ endless }: EndlessJob, horizon: number): number {
  return horizon * GROWTH[endless.setting.step ? "steps" : "continuous"];
}

/** Whether a longer horizon may still find more, for a law that gives no bounds. */
export function isStillRising(logBefore: number | undefined, logNow: number): boolean {
  return logBefore === undefined || !(logNow <= logBefore + MIN_GAIN);
}

/** Solves longer and longer horizons until one is good enough, and gives the best. */
export async function growHorizon<Found>(
  { endless, solver }: EndlessJob,
  first: number,
  solveTo: (least: number) => Promise<Round<Found>>,
): Promise<Round<Found>> {
  let best = await solveTo(first);
  for (let [round, last] = [1, best]; best.excess > 1 && round < MAX_ROUNDS && !solver.run.halt; round++) {
    const { next = 0, horizon } = last;
    if (!(next > horizon && next < Infinity) || horizon >= endless.longest) break;
    last = await solveTo(next);
    // A round that was cut short is kept only if it is better.
    if (solver.run.halt ? last.excess < best.excess : last.excess <= best.excess) best = last;
    else if (last.horizon > PATIENCE.ratio * best.horizon && best.excess < PATIENCE.excess) break;
    if (last.horizon <= horizon) break;
  }
  return best;
}

/** Judges an estimate that holds what lies beyond the round's horizon. That is `restShare` of its error. */
export function judgedWhole(
  { order, solver }: EndlessJob,
  round: Round<unknown>,
  estimate: Estimate,
  restShare: number,
): Estimate {
  const { relativeError } = estimate;
  const { halt } = solver.run;
  const stopReason = round.excess > 1 && halt ? halt : estimate.stopReason;
  const isInformative = order.tolerance < Infinity || (stopReason !== "out-of-reach" && restShare < MAX_REST_SHARE);
  const isMet = relativeError <= order.tolerance && isInformative && stopReason !== "no-hits";
  return judged({ ...estimate, stopReason }, isMet, () => {
    const time = Number(round.horizon.toPrecision(3));
    const cause =
      restShare < BLAME.restShare
        ? `The tolerance is out of reach up to time ${time}`
        : `Crossings after time ${time}, the longest horizon that was solved, could not be bounded closely enough`;
    return relativeError < BLAME.maxError
      ? shortfall(cause, reachableTolerance(relativeError))
      : `${cause}, so only bounds are known.`;
  });
}
