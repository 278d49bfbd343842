import { finite, isList, shown } from "./checked-options.js";
import { InputError } from "./input-error.js";
import type { CurveFunction, GaussianLaw } from "./process.js";

export function constantCurve(value: number): CurveFunction {
  return Object.assign(() => value, { period: 0 });
}

/** What a compiled formula says of its own late times. Only the estimators read it, and it is promised to no user. */
export function formOf(formula: object): object {
  const { growth, rounding, repeatsInX } = formula as Record<string, unknown>;
  return growth ? { growth, rounding, repeatsInX } : {};
}

/** Checks a user's `mean`: a number or a list now, a function at each call. */
export function meanCurve(mean: unknown, field = "mean"): Pick<GaussianLaw, "mean" | "pointMeans"> {
  if (typeof mean === "function") {
    const { bounds, landmarks, period } = mean as CurveFunction;
    const checked = (t: number): number => {
      const value: unknown = mean(t);
      if (typeof value === "number" && Number.isFinite(value)) return value;
      throw new InputError(`${field} must be a finite number, got ${shown(value)} at t = ${t}`);
    };
    return { mean: Object.assign(checked, { bounds, landmarks, period }, formOf(mean)) };
  }
  if (isList(mean)) {
    if (mean.length === 0) throw new InputError(`${field} must not be an empty list`);
    return {
      mean: () => 0,
      pointMeans: Array.from(mean, (value, i) => finite(`${field}'s value ${i + 1}`, value ?? null)),
    };
  }
  if (typeof mean !== "number") {
    throw new InputError(`${field} must be a number, a function or a list of numbers, got ${shown(mean)}`);
  }
  return { mean: constantCurve(finite(field, mean)) };
}
