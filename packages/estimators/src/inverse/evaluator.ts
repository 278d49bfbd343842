import { reachedGoal, wasCutShort } from "../problem/estimate.js";
import { noteOf } from "../problem/note.js";
import { COMPUTED_TOLERANCE } from "../problem/tolerances.js";
import type { Order } from "../query/strategy.js";
import { type Evaluation, isClosedForm } from "./evaluation.js";
import type { Family, Trial } from "./family.js";
import { closedFormError, isLikely, resolvingError } from "./likely-target.js";
import type { Location } from "./locate.js";

/** A rough estimate has this many times the error of a fine one, and so a ninth of its replicas. */
const ROUGH_ERROR_RATIO = 3;
const MIN_ROUGH_TOLERANCE = 1e-4;
const MIN_ROUGH_REPLICAS = 4096;
/** The distance that a rough estimate must resolve is at least this many times its error. */
export const ROUGH_RESOLUTION = 6;
/** The fine estimate's share of the tolerance. The rest is for the step from it to the target. */
const FINE_SHARE = 0.85;
/** The same for the error that resolves a complement, where the bracket is wide and its bend takes more. */
const FINE_COMPLEMENT_SHARE = 0.7;

/** A rough estimate is never asked to be rougher than this, since errors are not calibrated far beyond it. */
const MAX_ROUGH_TOLERANCE = 0.05;
/** With less room than this between the target and its limits, a rough estimate needs all of the replicas. */
const LITTLE_ROOM = 0.25;
/** A computed root without a guide is met to this many times the error of its own estimate. */
const POLISH = 1.5;

type Effort = Pick<Order, "tolerance" | "replicas">;

/** Ends a search that may not sample, at an estimate that can't be made without. */
export class NeedsSampling extends Error {
  constructor(readonly missed?: Evaluation) {
    super("the estimate needs sampling");
  }
}

/** Makes the search's estimates, rough or fine. Its positions are those of a falling probability. */
export class Evaluator {
  private readonly target: number;
  /** The largest error that is of use: it must resolve the target's complement too. */
  private readonly maxError: number;
  /** The caller's tolerance, or `maxError` if that is less. Infinite when only `replicas` was given. */
  private readonly searchTolerance: number;

  constructor(
    private readonly family: Family,
    private readonly order: Order,
  ) {
    this.target = family.logTarget;
    this.maxError = Math.min(resolvingError(this.target), family.maxError ?? Infinity);
    this.searchTolerance = order.tolerance < Infinity ? Math.min(order.tolerance, this.maxError) : Infinity;
  }

  /** Whether nothing may be sampled. */
  get computes(): boolean {
    return this.order.only === "computed";
  }

  /** Precise enough to resolve a log probability that is `gap` below 0, and no more: it only shows the way. */
  coarse(position: number, gap: number): Promise<Evaluation> {
    const { replicas } = this.order;
    return this.evaluation(position, {
      tolerance: replicas === undefined ? gap / ROUGH_RESOLUTION : Infinity,
      replicas,
    });
  }

  /** Precise enough to tell apart log probabilities that differ by `room`, if the tolerance itself is. */
  rough(position: number, room: number): Promise<Evaluation> {
    return this.evaluation(position, this.roughEffort(room, this.searchTolerance));
  }

  fine(position: number): Promise<Evaluation> {
    return this.evaluation(position, this.fineEffort());
  }

  /** What is left at an infinite position. */
  floor(fine: boolean): Promise<Evaluation> {
    return this.evaluation(Infinity, fine ? this.fineEffort() : this.roughEffort(1, this.order.tolerance));
  }

  /** On a staircase, a step from the last estimate may change nothing, so all of its miss stays in the error. */
  doubted(location: Location, { value, answer }: Evaluation): Location {
    const miss = Math.abs(value - this.target);
    if (!this.family.mayJump || answer.replicas > 0 || !(miss < Infinity)) return location;
    const curvatureError = Math.max(location.curvatureError, miss);
    return { ...location, curvatureError, error: Math.max(location.error, answer.relativeError + miss) };
  }

  /** Whether another fine estimate would be wasted, given the error of the location that this one supports. */
  settles({ answer }: Evaluation, error: number): boolean {
    // A step that is within a loose tolerance may still lie far outside the root's interval.
    const isNear = error <= Math.max(2 * answer.relativeError, COMPUTED_TOLERANCE);
    if (this.family.mayJump && answer.replicas === 0 && !isNear) return false;
    const limited = this.order.replicas !== undefined || !reachedGoal(answer);
    // Without a guide the bracket is wide, and so is the root's interval unless the target is met closely. That is cheap here.
    const isPolished =
      answer.replicas > 0 || !("stride" in this.family.start) || error <= POLISH * answer.relativeError;
    const isMet = this.searchTolerance < Infinity ? error <= this.searchTolerance && isPolished : error === 0;
    return isMet || (limited && error <= 1.5 * answer.relativeError);
  }

  private fineEffort(): Effort {
    const { tolerance, replicas } = this.order;
    const finest = Math.min(FINE_SHARE * tolerance, FINE_COMPLEMENT_SHARE * this.maxError);
    return { tolerance: tolerance < Infinity ? finest : tolerance, replicas };
  }

  private roughEffort(room: number, tolerance: number): Effort {
    const { replicas } = this.order;
    if (replicas !== undefined) {
      const share =
        room < LITTLE_ROOM || isLikely(this.target) ? replicas : Math.ceil(replicas / ROUGH_ERROR_RATIO ** 2);
      return { tolerance: Infinity, replicas: Math.min(replicas, Math.max(share, MIN_ROUGH_REPLICAS)) };
    }
    const wanted = Math.max(ROUGH_ERROR_RATIO * tolerance, MIN_ROUGH_TOLERANCE);
    return { tolerance: Math.max(tolerance, Math.min(wanted, MAX_ROUGH_TOLERANCE, room / ROUGH_RESOLUTION)) };
  }

  private async evaluation(position: number, effort: Effort): Promise<Evaluation> {
    const { floor, rises } = this.family;
    const order = { ...this.order, ...effort };
    const trial = await (position === Infinity && typeof floor === "function"
      ? floor(order)
      : this.family.trial(rises ? -position : position, order));
    if (!trial) throw new NeedsSampling();
    const evaluation = this.read(position, trial);
    const isMissed = !reachedGoal(trial.estimate) && !wasCutShort(trial.estimate) && evaluation.value > -Infinity;
    if (this.computes && isMissed) throw new NeedsSampling(evaluation);
    return evaluation;
  }

  read(position: number, { estimate, logLeast }: Trial): Evaluation {
    // A bound that lies below the target shows the side that the root is on, and nothing more.
    if (noteOf(estimate.notes, "upper-bound-only") && estimate.logProbability + estimate.relativeError < this.target) {
      const answer = { ...estimate, relativeError: 0 };
      return { position, value: -Infinity, least: -Infinity, most: -Infinity, answer };
    }
    const isExact = isClosedForm(estimate);
    const answer = {
      ...estimate,
      relativeError: estimate.relativeError + (isExact ? closedFormError(this.target) : 0),
    };
    // A proven bound matters where the error is as large as the distance to 1.
    const known = Math.max(!isExact && logLeast ? logLeast() : -Infinity, answer.logLowerBound ?? -Infinity);
    const value = Math.min(0, Math.max(answer.logProbability, known));
    const least = Math.min(value, Math.max(answer.logProbability - answer.relativeError, known));
    return { position, value, least, most: Math.min(0, value + answer.relativeError), answer };
  }
}
