/** The search is for probabilities, so a mean time stands in as a small one that falls as the time grows. */
import { type Estimate, hasConverged, wasCutShort } from "../../problem/estimate.js";
import { reachableTolerance, shortfall, withoutShortfalls } from "../../problem/note.js";
import { Mixture } from "../../problem/passage-curves.js";
import { upperBoundEstimate } from "../../problem/passage.js";
import { MEAN_SLACK, ONLY_BOUNDS } from "../../problem/tolerances.js";
import type { Outcome, Query } from "../../query/query.js";
import type { Order, Solver } from "../../query/strategy.js";
import { attemptOrder } from "../../solve/ask.js";

/** A time this many times shorter than the target, and than 1, as a logarithm, can't be told from 0. */
const HEADROOM = 100;
/** A mean with less error than this is a closed form, if its passage says so. */
const ROUNDING = 1e-11;

export class MeanTarget {
  /** A passage holds its mean to several tolerances, so it is asked for this share of the one that is wanted. */
  private share = 1;

  /** The log probability that stands for the target. */
  readonly logTarget: number;

  constructor(private readonly target: number) {
    this.logTarget = -HEADROOM - Math.max(Math.log(target), 0);
  }

  timeOf(logProbability: number): number {
    return logProbability < 0 ? this.target * Math.exp(this.logTarget - logProbability) : 0;
  }

  private standIn({ estimate, passage }: Outcome, { tolerance }: Order): Estimate {
    const { sides, leastMean = 0 } = passage!;
    const { value, error } = sides.length > 0 ? new Mixture(sides).mean : { value: Infinity, error: 0 };
    const halt = wasCutShort(estimate) ? estimate.stopReason : undefined;
    const isKnown = error === 0 || error < ONLY_BOUNDS * value;
    if (!isKnown) {
      const least = Math.max(leastMean, value - error || 0);
      return upperBoundEstimate(
        estimate,
        this.logTarget - Math.log(least / this.target),
        halt ?? "out-of-reach",
        "The mean time is not known.",
      );
    }
    const relativeError = error && -Math.log1p(-error / value);
    const isMet = relativeError <= tolerance;
    const isOwn = estimate.stopReason === "replicas" || (estimate.stopReason === "exact" && relativeError < ROUNDING);
    const missed = shortfall("The mean time could not be found to the tolerance", reachableTolerance(relativeError));
    return {
      ...{ ...estimate, relativeError, logLowerBound: undefined, levels: undefined },
      logProbability: Math.min(this.logTarget - Math.log(value / this.target), 0),
      samplingError: estimate.replicas > 0 ? relativeError / 2 : 0,
      discretizationError: estimate.replicas > 0 ? 0 : relativeError,
      stopReason: halt ?? (!isMet ? "out-of-reach" : isOwn ? estimate.stopReason : "tolerance"),
      notes: [...withoutShortfalls(estimate.notes), ...(isMet || halt ? [] : [missed])],
    };
  }

  /** `found` is the passage's own outcome. */
  async trial(query: Query, order: Order, solver: Solver): Promise<{ estimate: Estimate; found: Outcome } | undefined> {
    const found = await attemptOrder(query, { ...order, tolerance: this.share * order.tolerance }, solver);
    if (!found) return undefined;
    const estimate = this.standIn(found, order);
    const share = Math.max((0.8 * this.share * order.tolerance) / estimate.relativeError, 1 / MEAN_SLACK);
    if (
      estimate.stopReason !== "out-of-reach" ||
      !hasConverged(found.estimate) ||
      estimate.relativeError > 1 ||
      share >= this.share
    )
      return { estimate, found };
    this.share = share;
    return this.trial(query, order, solver);
  }
}
