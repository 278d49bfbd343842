import { boundsAcrossOverflow } from "@highwater/estimators/internal";
import {
  type CoefficientFunction,
  type CovarianceFunction,
  type CurveFunction,
  InputError,
} from "@highwater/processes";
import { isInRange } from "@highwater/processes/internal";
import { formatCount } from "../text/numbers.js";
import { quoted } from "../text/printable.js";
import { boxBounds, formulaBounds, type Bounds } from "./bounds.js";
import { roundingAt } from "./rounding.js";
import { formulaGrowth } from "./growth.js";
import { FormulaError, type Node } from "./parse.js";
import { dependsOnLagAlone, periodOf } from "./stationarity.js";
import { closureOf, type Term } from "./terms.js";
import { MAX_CHARACTERS, toTerm, type Variables } from "./to-term.js";
import { narrow, wideValue } from "./wide-range.js";

/** How much of the formula an error shows on each side of the fault. */
const SHOWN = 36;

/** Only powers grow fast enough to leave the range of numbers. Other formulas are spared the test for it. */
const MAY_OVERFLOW = /\^|\*\*|pow|exp|sinh|cosh/i;

const T_ONLY: Variables = new Map([["t", (_s, t) => t]]);
const S_AND_T: Variables = new Map([["s", (s) => s], ...T_ONLY]);
const X_ONLY: Variables = new Map([["x", (x) => x]]);
const X_AND_T: Variables = new Map([...X_ONLY, ...T_ONLY]);

/** The formula around the fault, and a caret under it. */
function pointAt(text: string, at: number): string {
  const flat = text.replace(/[\s\p{C}]/gu, " ");
  const before = (at > SHOWN ? "…" : "") + flat.slice(Math.max(at - SHOWN, 0), at);
  const after = flat.slice(at, at + SHOWN) + (flat.length > at + SHOWN ? "…" : "");
  return `  ${before}${after}\n  ${" ".repeat(before.length)}^`;
}

/** Turns a fault that `read` finds in the text into an error that points at it. */
export function withFaultsShown<T>(field: string, text: string, read: () => T): T {
  if (text.length > MAX_CHARACTERS) {
    throw new InputError(
      `${field}: a formula may have at most ${formatCount(MAX_CHARACTERS)} characters, got ${text.length}`,
    );
  }
  try {
    return read();
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error;
    throw new InputError(`${field}, column ${error.at + 1}: ${error.message}\n${pointAt(text, error.at)}`);
  }
}

function compileText(field: string, text: string, variables: Variables): { term: Term; bounds: Bounds; root: Node } {
  return withFaultsShown(field, text, () => {
    const { root, term } = toTerm(text, variables);
    if (Number.isNaN(term)) throw new InputError(`${field}: the formula ${quoted(text)} is not a number at any t`);
    return { term, bounds: formulaBounds(root), root };
  });
}

/** A formula in t. One without t becomes its value, so that the methods for constant barriers apply. */
export function compileCurve(field: string, text: string): number | CurveFunction {
  const { term, bounds, root } = compileText(field, text, T_ONLY);
  if (typeof term === "number") return term;
  const form = { period: periodOf(root), growth: formulaGrowth(root), rounding: (t: number) => roundingAt(root, t) };
  if (!MAY_OVERFLOW.test(text)) return Object.assign((t: number) => term(0, t), { bounds }, form);
  const curve = (t: number): number => {
    const value = term(0, t);
    // A 0 may have underflowed, before a large factor would have brought it back.
    if (Number.isFinite(value) && value !== 0) return value;
    const wide = wideValue(root, t);
    return Number.isNaN(wide.log) || wide.log === Infinity ? value : narrow(wide);
  };
  const overflows = (t: number): boolean => term(0, t) !== curve(t) && !Number.isNaN(curve(t));
  const isSound = (bound: number): boolean => isInRange(Math.abs(bound));
  const log = (t: number): number => {
    const wide = wideValue(root, t);
    return wide.sign < 0 ? NaN : wide.log;
  };
  return Object.assign(curve, { bounds: boundsAcrossOverflow(bounds, overflows, curve, isSound), log }, form);
}

/** A formula in s and t. */
export function compileSurface(field: string, text: string): CovarianceFunction {
  const { term, bounds, root } = compileText(field, text, S_AND_T);
  const byLag = dependsOnLagAlone(root) && { stationary: true, lagBounds: formulaBounds(root, true) };
  // A bare variable compiles to a closure that all formulas share, so the bounds go on a copy.
  return Object.assign(closureOf(term).bind(undefined), { varianceBounds: bounds, growth: formulaGrowth(root) }, byLag);
}

/** A formula in x and t. One without either becomes its value. */
export function compileCoefficient(field: string, text: string): number | CoefficientFunction {
  const { term, root } = compileText(field, text, X_AND_T);
  if (typeof term === "number") return term;
  const steady = !/\bt\b/.test(text);
  const repeatsInX = steady && periodOf(compileText(field, text.replace(/\bx\b/g, "t"), T_ONLY).root) !== undefined;
  const form = { period: periodOf(root), growth: formulaGrowth(root), repeatsInX };
  return Object.assign(term.bind(undefined), { bounds: boxBounds(root), steady }, form);
}

/** A formula in x. One without x becomes its value. */
export function compilePayoff(field: string, text: string): number | CurveFunction {
  const { term, bounds } = compileText(field, text, X_ONLY);
  return typeof term === "number" ? term : Object.assign((x: number) => term(x, 0), { bounds });
}
