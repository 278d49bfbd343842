import { shown } from "./checked-options.js";
import { commonPeriod } from "./common-period.js";
import { InputError } from "./input-error.js";
import type { CurveFunction } from "./process.js";

/** A function of the value x and the time t. It is only ever sampled, so without `bounds` a narrow well can go unseen. */
export interface CoefficientFunction {
  (x: number, t: number): number;
  /**
   * Limits that its values keep to over a box, and that close in on them as the box shrinks. Where the box is a line, a
   * third entry of `true` says that it only rises or only falls along it, which saves work.
   */
  readonly bounds?: (
    xFrom: number,
    xTo: number,
    tFrom: number,
    tTo: number,
  ) => readonly [least: number, most: number, monotone?: boolean];
  /** Says that it doesn't depend on t. A function that is written with one parameter is taken to be steady. */
  readonly steady?: boolean;
}

/** A coefficient that may change with time. */
export type Term = number | CurveFunction;

/** The options with these fields as functions of t, or as numbers. */
export type Varying<Options, Field extends keyof Options> = Omit<Options, Field> & { readonly [Name in Field]?: Term };

export function valueAt(term: Term, t: number): number {
  return typeof term === "number" ? term : term(t);
}

/** The time after which all of the terms repeat, or Infinity. */
export function periodOfAll(terms: readonly Term[]): number {
  return terms.map((term) => (typeof term === "number" ? 0 : (term.period ?? Infinity))).reduce(commonPeriod);
}

/** Checks a number now by `check`, and a function at each call. */
export function checkedTerm(field: string, term: unknown, check: (field: string, value: unknown) => number): Term {
  if (typeof term !== "function") return check(field, term);
  const { bounds, landmarks, period } = term as CurveFunction;
  const isSigned = field === "drift" || field === "level";
  const checked = (t: number): number => {
    const value: unknown = term(t);
    // An infinite value may still have a finite integral, as 1/sqrt(t) does.
    if (typeof value === "number" && (isSigned ? !Number.isNaN(value) : value >= 0)) return value;
    const wanted = isSigned ? "a number" : "0 or more";
    throw new InputError(`${field} must be ${wanted} at every time, but is ${shown(value)} at t = ${t}`);
  };
  return Object.assign(checked, { bounds, landmarks, period });
}
