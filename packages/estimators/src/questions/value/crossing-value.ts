import type { AnyLaw } from "@highwater/processes";
import type { Parametric } from "../../problem/parameters.js";
import type { RunOptions } from "../../sampling/options.js";
import type { ValueProblem, ValueResult } from "./value-result.js";

/** The mean of discounted payments that depend on the crossing. Rejects with an `InputError` if the problem is not valid. */
export async function crossingValue(
  problem: ValueProblem<AnyLaw> | Parametric<ValueProblem<AnyLaw>>,
  options: RunOptions = {},
): Promise<ValueResult> {
  return (await import("./answer-value.js")).answerValue(problem, options);
}
