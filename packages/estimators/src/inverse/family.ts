import { inverseLogSurvival, logSurvival } from "@highwater/normal-dist";
import type { Estimate } from "../problem/estimate.js";
import type { Outcome } from "../query/query.js";
import type { Order } from "../query/strategy.js";
import type { Evaluation } from "./evaluation.js";

/** A rough model of the log probability, which costs no estimate and falls with the position much as the truth does. */
export interface Guide {
  logTailAt(position: number): number;
  /** A position where the model gives `goal` or a little more, if there is one. */
  positionOf(goal: number): number | undefined;
  /** A position where the truth is surely `goal` or more, or −Infinity. */
  leastPosition(goal: number): number;
  /** Where to begin, if that is known better than the model would say. */
  readonly first?: number;
  /** For a model that is not to be trusted far: the longest step beyond evaluations that span this much. */
  longestStep?(span: number): number;
  /** No position beyond these is tried. */
  readonly limits?: readonly [number, number];
  /** Estimates that have been made already, the nearest to the target last. */
  readonly known?: readonly Evaluation[];
}

/** One member's estimate. `logLeast` gives a proven lower bound on it, where that is known apart from the estimate. */
export type Trial = Readonly<{ estimate: Estimate; logLeast?(): number }>;

/** A change of position that cuts a small probability tenfold, and a position near the root. */
export type Guess = Readonly<{ position: number; stride: number }>;

/** Problems that differ in one number, the position. The probability only falls with it, or if `rises` only rises. */
export type Family = Readonly<{
  logTarget: number;
  rises?: boolean;
  /** Only a falling probability has a guide. */
  start: Guide | Guess;
  /** The largest error that is of use, whatever the tolerance. */
  maxError?: number;
  /** The probability may be a fine staircase, which looks smooth from afar. */
  mayJump?: boolean;
  /** Undefined if the order allows no strategy that can do it. */
  trial(position: number, order: Order): Promise<Trial | undefined>;
  /** The log probability that is left at an infinite position, or a way to estimate it. */
  floor?: number | ((order: Order) => Promise<Trial | undefined>);
}>;

/** `estimate` is that at `position`. If the target was `found`, it is the target, with an error for what it may miss. */
export type Root = Outcome & Readonly<{ position: number; range: readonly [number, number]; found: boolean }>;

/** Tenfold in a small probability is about this much in its normal score. */
const SCORES_A_STRIDE = 0.6;
/** A step outward is at most this many times the span so far. More overshoots into problems that are slow to estimate. */
const MAX_GROWTH = 2;

/** The guide whose normal score is a line through the guess. */
export function guideThrough({ position: centre, stride }: Guess, logTarget: number): Guide {
  const [origin, slope] = [inverseLogSurvival(logTarget), SCORES_A_STRIDE / stride];
  return {
    logTailAt: (position) => logSurvival(origin + slope * (position - centre)),
    positionOf: (goal) => (goal < 0 ? centre + (inverseLogSurvival(goal) - origin) / slope : undefined),
    leastPosition: () => -Infinity,
    first: centre,
    longestStep: (span) => Math.max(MAX_GROWTH * span, stride),
  };
}
