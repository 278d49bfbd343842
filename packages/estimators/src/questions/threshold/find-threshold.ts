import type { AnyLaw } from "@highwater/processes";
import type { Parametric } from "../../problem/parameters.js";
import type { RunOptions } from "../../sampling/options.js";
import type { ThresholdProblem } from "./threshold-problem.js";
import type { ThresholdResult } from "./threshold-result.js";

/** The same for a problem with parameters, averaged over those that are distributions. */
export function findThreshold(
  problem: Parametric<ThresholdProblem<AnyLaw>>,
  options?: RunOptions,
): Promise<ThresholdResult>;
/** The threshold that is crossed with the given probability. Rejects with an `InputError` if there is none. */
export function findThreshold(problem: ThresholdProblem<AnyLaw>, options?: RunOptions): Promise<ThresholdResult>;
export async function findThreshold(
  problem: ThresholdProblem<AnyLaw> | Parametric<ThresholdProblem<AnyLaw>>,
  options: RunOptions = {},
): Promise<ThresholdResult> {
  const { solveThreshold } = await import("./solve-threshold.js");
  return solveThreshold(problem, options);
}
