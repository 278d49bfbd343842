/** Shares the tolerance out among the windows, one after another, and passes on what each leaves unused. */
import { logSum } from "../../numerics/log-sum.js";
import { factorsOf, logChanceOf, logHazardOf, logHazardsOf, type WindowAnswer } from "./combine.js";
import type { WindowScheme } from "./divide.js";
import { sensitivityOf } from "./scales.js";
import type { Window } from "./window.js";

/** A looser tolerance would save little, and the methods' errors are not calibrated beyond it. */
const MAX_TOLERANCE = 0.1;
/** The windows' share of what the memory and the division leave of the tolerance, and the least of the whole. */
const ROOM = { share: 0.96, least: 0.3 };
/** Sampling errors add in quadrature, so those of the earlier windows cost about this share of their size. */
const SAMPLING_SHARE = 0.5;
/** The aim allows for a guess that is off by this in its logarithm, and for so many times the planned excess. */
const MARGIN = { logGuess: 0.1, excess: 1.5 };
/** A window with less weight than these says too little of the whole horizon, and of the other windows. */
const TELLING_WEIGHT = { whole: 0.1, others: 0.01 };

type Reading = Readonly<{ logProbability: number; relativeError: number }>;

export class Budget {
  /** Each window's share of the hazard, over the change in its hazard that a change in its answer makes. */
  private readonly weights: Map<Window, number>;
  private readonly factors: Map<Window, number>;
  /** The sum of weight^(2/3) over the windows that are left, and over all. */
  private left: number;
  private readonly all: number;
  private used = 0;
  private readonly logs = { found: -Infinity, guessed: -Infinity };

  /** `correction` is the true hazard over its guess, as far as that is known. `strictness` scales every tolerance. */
  constructor(
    private readonly scheme: WindowScheme,
    private readonly tolerance: number,
    private readonly staying: boolean,
    private readonly correction: number,
    private readonly strictness: number,
  ) {
    this.factors = factorsOf(scheme.parts);
    const weightOf = (window: Window, factor: number): number => {
      const log = this.logHazardOf(window);
      // A window that is likely to be crossed matters only if the whole horizon is not sure to be.
      const sensitivity = this.isStaying(window) ? sensitivityOf(log, true) : sensitivityOf(Math.min(log, 0), false);
      return Math.max((Math.abs(factor) * Math.exp(window.logGuess - scheme.logGuess)) / sensitivity, 1e-12);
    };
    this.weights = new Map(Array.from(this.factors, ([window, factor]) => [window, weightOf(window, factor)]));
    this.left = this.all = Array.from(this.weights.values()).reduce((sum, weight) => sum + weight ** (2 / 3), 0);
  }

  /** In the order in which they are needed. */
  get windows(): Window[] {
    return Array.from(this.weights.keys());
  }

  /** Whether the window is asked for its chance to stay, because the complement of a crossing would lose digits. */
  isStaying(window: Window): boolean {
    return this.staying && this.logHazardOf(window) > 0;
  }

  /** Work goes as the inverse square of a tolerance, so it is least with each as the inverse cube root of its weight. */
  toleranceFor(window: Window): number {
    const { scheme, logs, staying } = this;
    const logCorrection = logs.found > -Infinity ? Math.min(logs.found - logs.guessed, 700) : Math.log(this.correction);
    const aim = Math.min(
      this.tolerance /
        sensitivityOf(scheme.logGuess + logCorrection + (staying ? MARGIN.logGuess : -MARGIN.logGuess), staying),
      1,
    );
    const taken = scheme.bias + MARGIN.excess * scheme.excess * Math.exp(Math.max(logCorrection, 0));
    const room = Math.max(ROOM.share * (aim - taken), ROOM.least * aim, Math.min(taken / 4, MAX_TOLERANCE));
    const share = Math.max((room - this.used) / this.left, room / this.all / 2);
    // Where a window is likely to be crossed, its own error is the answer's.
    const most = !staying && window.logGuess + logCorrection > -1 ? this.tolerance : Infinity;
    return Math.min((this.strictness * share) / Math.cbrt(this.weights.get(window)!), most, MAX_TOLERANCE);
  }

  /** A rough answer for the whole horizon, from a window's so far. One with little weight leaves it a guess. */
  forecast(window: Window, { logProbability, relativeError }: Reading): Reading {
    const isTelling = this.weights.get(window)! > TELLING_WEIGHT.whole && logProbability < 0;
    const logCorrection = isTelling ? logHazardOf(logProbability) - window.logGuess : Math.log(this.correction);
    const own = logChanceOf(this.scheme.logGuess + logCorrection);
    return { logProbability: own, relativeError: isTelling ? 2 * relativeError : Math.max(relativeError, 1) };
  }

  spend(window: Window, solved: WindowAnswer): void {
    const { relativeError, discretizationError } = solved.estimate;
    const [weight, logFactor] = [this.weights.get(window)!, Math.log(Math.abs(this.factors.get(window)!))];
    this.left = Math.max(this.left - weight ** (2 / 3), Number.MIN_VALUE);
    this.used += weight * (discretizationError + SAMPLING_SHARE * (relativeError - discretizationError));
    const [, logHazard] = logHazardsOf(solved);
    if (!Number.isFinite(logHazard) || relativeError > MAX_TOLERANCE || weight < TELLING_WEIGHT.others) return;
    this.logs.found = logSum(this.logs.found, logFactor + logHazard);
    this.logs.guessed = logSum(this.logs.guessed, logFactor + window.logGuess);
  }

  private logHazardOf({ logGuess }: Window): number {
    return logGuess + Math.log(this.correction);
  }
}
