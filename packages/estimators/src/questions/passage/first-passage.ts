import type { AnyLaw } from "@highwater/processes";
import type { Parametric } from "../../problem/parameters.js";
import type { RunOptions } from "../../sampling/options.js";
import type { PassageProblem, PassageResult } from "./passage-result.js";

/** The same for a problem with parameters, averaged over those that are distributions. */
export function firstPassage(problem: Parametric<PassageProblem<AnyLaw>>, options?: RunOptions): Promise<PassageResult>;
/** The law of the first crossing time, by barrier. Rejects with an `InputError` if the problem is not valid. */
export function firstPassage(problem: PassageProblem<AnyLaw>, options?: RunOptions): Promise<PassageResult>;
export async function firstPassage(
  problem: PassageProblem<AnyLaw> | Parametric<PassageProblem<AnyLaw>>,
  options: RunOptions = {},
): Promise<PassageResult> {
  const { answerPassage } = await import("./answer-passage.js");
  return answerPassage(problem, options);
}
