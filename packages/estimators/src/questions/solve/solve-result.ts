import type { AnyLaw } from "@highwater/processes";
import type { Parametric } from "../../problem/parameters.js";
import type { Problem } from "../../problem/problem.js";
import type { Result } from "../../problem/result.js";

/** Which value of one number gives this probability, or this mean time? */
export interface SolveProblem extends Partial<Parametric<Problem<AnyLaw>>> {
  /** A field such as `threshold` or `horizon`, or a parameter of `problem`. A value that it is given is a first guess. */
  readonly for: string;
  /** Between 0 and 1. */
  readonly probability?: number;
  /** The mean time of the first crossing, as `firstPassage` gives it. */
  readonly meanTime?: number;
  /** Look only from the first of these to the second. Default: wherever the problem is valid. */
  readonly between?: readonly [number, number];
}

/** `probability`, and `meanTime` if that was the target, are those at `solution`. */
export interface SolveResult extends Result {
  /** Where the values are whole, or the answer jumps past the target, this is the first value that meets it. */
  readonly solution: number;
  /** Holds the true solution, at the confidence asked for. An end is infinite if the search ended before it knew. */
  readonly solutionInterval: readonly [number, number];
  readonly meanTime?: number | null;
  readonly meanTimeError?: number | null;
}
