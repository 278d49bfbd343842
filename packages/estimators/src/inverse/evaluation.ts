import type { Estimate } from "../problem/estimate.js";

/** One estimate in the search. `value` is its log probability, which lies between `least` and `most`. */
export type Evaluation = Readonly<{
  position: number;
  value: number;
  least: number;
  most: number;
  answer: Estimate;
}>;

export type Bound = "value" | "least" | "most";

/** A log probability at a position. */
export type Point = readonly [position: number, value: number];

/** Whether two evaluations differ by more than `times` their errors. */
export function differ(a: Evaluation, b: Evaluation, times: number): boolean {
  return Math.abs(a.value - b.value) > times * (a.answer.relativeError + b.answer.relativeError);
}

/** An average of closed forms has the same method, but an error. */
export function isClosedForm({ method, stopReason }: Estimate): boolean {
  return method === "exact" && stopReason === "exact";
}

export function pointOf(evaluation: Evaluation, bound: Bound = "value"): Point {
  return [evaluation.position, evaluation[bound]];
}

/** The evaluation with its position times `sign`, for a search that takes the probability to fall. */
export function mirrored(evaluation: Evaluation, sign: number): Evaluation {
  return { ...evaluation, position: sign * evaluation.position };
}
