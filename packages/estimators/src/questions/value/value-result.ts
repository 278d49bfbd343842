import type { AnyLaw, CurveFunction, Law } from "@highwater/processes";
import type { Problem } from "../../problem/problem.js";
import type { Result } from "../../problem/result.js";

/** What is a payment worth that depends on the crossing? Each of the three is 0 by default. */
export interface ValueProblem<L extends AnyLaw = Law> extends Problem<L> {
  /** Paid at the horizon if nothing was crossed: a number, or a function of the process's value then. */
  readonly payoff?: number | CurveFunction;
  /** Paid at the horizon if the `event` happened. */
  readonly crossedPayoff?: number | CurveFunction;
  /** Paid at the crossing if the `event` happens: a number, or a function of the time. */
  readonly rebate?: number | CurveFunction;
  /** A payment at the time t counts for exp(−discount·t) of itself. Default 0. */
  readonly discount?: number;
}

/**
 * `probability` and its errors are those of the `event`, and `converged` is about the value. Each error of a value is
 * absolute. A value that is unknown is NaN, with an infinite error.
 */
export interface ValueResult extends Result {
  readonly value: number;
  readonly valueError: number;
  /** The three parts, which add up to `value`. */
  readonly payoffValue: number;
  readonly payoffValueError: number;
  readonly crossedPayoffValue: number;
  readonly crossedPayoffValueError: number;
  readonly rebateValue: number;
  readonly rebateValueError: number;
}
