import type { CurveFunction } from "@highwater/processes";

/** What is paid at the horizon, as a function of the law's value then. It is never negative, and may have kinks and jumps. */
export type Payoff = Readonly<{
  /** It throws an `InputError` where it is not a finite number. */
  at(x: number): number;
  /** Without them, a feature that lies between two samples is missed. */
  bounds?: CurveFunction["bounds"];
}>;
