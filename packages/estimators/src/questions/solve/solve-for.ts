import type { AnyLaw } from "@highwater/processes";
import type { Problem } from "../../problem/problem.js";
import type { RunOptions } from "../../sampling/options.js";
import type { SolveProblem, SolveResult } from "./solve-result.js";

/** The value of a field or a parameter that meets a target. Rejects with an `InputError` if there is none. */
export async function solveFor(problem: SolveProblem, options: RunOptions = {}): Promise<SolveResult> {
  return (await import("./answer-solve.js")).answerSolve(problem, options);
}

/** The problem at the first guess. Rejects with an `InputError` for every fault that shows without an estimate. */
export async function checkSolve(problem: SolveProblem): Promise<Pick<Problem<AnyLaw>, "process">> {
  return (await (await import("./sought.js")).readSought(problem)).first;
}
