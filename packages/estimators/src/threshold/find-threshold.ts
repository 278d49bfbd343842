import type { Result } from "../result.js";
import type { RunOptions } from "../sampling/options.js";
import type { ThresholdProblem } from "./threshold-problem.js";

/** `probability` and its interval are those of crossing `threshold`. `problem` is the inverse problem. */
export interface ThresholdResult extends Result {
  readonly threshold: number;
  /** Holds the true threshold, at the confidence asked for. An end is infinite if a run was cut short before it knew. */
  readonly thresholdInterval: readonly [number, number];
}

/** The threshold that is crossed with the given probability. Rejects with an `InputError` if there is none. */
export async function findThreshold(problem: ThresholdProblem, options: RunOptions = {}): Promise<ThresholdResult> {
  const { solveThreshold } = await import("./solve-threshold.js");
  return solveThreshold(problem, options);
}
