import type { SeriesSummary } from "./history.js";
import type { MethodName } from "./problem.js";

/** `exact`, `tolerance` and `replicas` mean that the run converged; the others, that it did not. */
export type StopReason = "exact" | "tolerance" | "replicas" | "out-of-reach" | "no-hits" | "time-limit" | "interrupted";

export interface Result {
  readonly formatVersion: 1;
  readonly probability: number;
  /** The natural logarithm, exact where `probability` underflows to 0. Null for an impossible event. */
  readonly logProbability: number | null;
  /** Half the interval's width on the log scale. It covers sampling, at the confidence asked for, and discretization. */
  readonly relativeError: number;
  readonly interval: readonly [number, number];
  /** The relative standard error. */
  readonly samplingError: number;
  /** The estimate of the bias that remains. */
  readonly discretizationError: number;
  readonly converged: boolean;
  readonly stopReason: StopReason;
  readonly monitoring: "continuous" | "discrete";
  readonly method: MethodName;
  readonly points: number;
  readonly replicas: number;
  readonly seed: number;
  readonly seconds: number;
  readonly warnings: readonly string[];
  /** The input as a flat record, with the defaults filled in. */
  readonly problem: Readonly<Record<string, unknown>>;
  /** For a process that goes on from a series: how that was read. */
  readonly series?: SeriesSummary;
  /** A value that the answer exceeds, given when the tolerance is out of reach. */
  readonly lowerBound?: number;
  readonly logLowerBound?: number;
  /** The value on each grid that led to a continuous-time answer, coarsest first. */
  readonly levels?: readonly Readonly<{ points: number; logProbability: number; samplingError: number }>[];
  /** Each field or parameter that is a distribution. A mean that does not exist is NaN. */
  readonly distributions?: readonly Readonly<{ name: string; law: string; mean: number; sd: number }>[];
  /** For a vector: the coordinates most likely to cross, each with its chance of crossing given that some do. */
  readonly likeliest?: readonly Readonly<{ name: string; logProbability: number; share: number }>[];
}
