import { type CurveFunction, InputError } from "@highwater/processes";
import { isList, shown } from "@highwater/processes/internal";
import type { GrowthOf } from "../numerics/growth.js";

/** What a function of time says about itself, beyond its values. Only a compiled formula has `growth` and `rounding`. */
export type Hints = Pick<CurveFunction, "bounds" | "landmarks" | "period"> &
  Readonly<{
    growth?: GrowthOf;
    /** How far its computed value may be from its true one. */
    rounding?: (t: number) => number;
    /** Its bounds come from readings, and so can't show that it is constant. */
    isForecast?: boolean;
  }>;

/** Bounds may be computed by another route than the values, and so differ by this share of the curve's size. */
const ROUNDING = 1e-9;

function boundsName(field: string): string {
  return field === "covariance" ? "covariance.varianceBounds" : `${field}.bounds`;
}

/** Checks the form of the hints, without calling the function or its bounds. */
export function checkHints(
  field: string,
  { bounds, landmarks, period, log }: Hints & Pick<CurveFunction, "log">,
): void {
  if (log !== undefined && typeof log !== "function") {
    throw new InputError(`${field}.log must be a function of t, got ${shown(log)}`);
  }
  if (period !== undefined && !(Number.isFinite(period) && period >= 0)) {
    throw new InputError(`${field}.period must be a finite time that is not negative, got ${shown(period)}`);
  }
  if (bounds !== undefined && typeof bounds !== "function") {
    throw new InputError(`${boundsName(field)} must be a function of from and to, got ${shown(bounds)}`);
  }
  if (landmarks === undefined) return;
  if (!isList(landmarks)) throw new InputError(`${field}.landmarks must be a list of times, got ${shown(landmarks)}`);
  for (let j = 0; j < landmarks.length; j++) {
    if (Number.isFinite(landmarks[j])) continue;
    throw new InputError(`${field}.landmarks must be finite numbers, but value ${j + 1} is ${shown(landmarks[j])}`);
  }
}

/** The curve's hints, with bounds that throw where they are malformed or miss its value at either end. */
export function checkedHints(field: string, curve: CurveFunction): Hints {
  const { landmarks, period, growth, rounding } = curve as Hints;
  if (!curve.bounds) return { landmarks, period, growth, rounding };
  let size = 0;
  return {
    landmarks,
    period,
    growth,
    rounding,
    bounds(from, to) {
      const given = curve.bounds!(from, to);
      const fault = (text: string): InputError => new InputError(`${boundsName(field)}(${from}, ${to}) ${text}`);
      const [least, most] = isList(given) ? [given[0], given[1]] : [];
      if (typeof least !== "number" || typeof most !== "number" || !(least <= most)) {
        const got = isList(given) ? `[${shown(least)}, ${shown(most)}]` : shown(given);
        throw fault(`must return [least, most], two numbers in order, got ${got}`);
      }
      for (const t of [from, to]) {
        const value = curve(t);
        if (Number.isFinite(value)) size = Math.max(size, Math.abs(value));
        if (value < least - ROUNDING * size || value > most + ROUNDING * size) {
          throw fault(`returned [${least}, ${most}], which leaves out the value ${value} at t = ${t}`);
        }
      }
      return [least, most, given[2] === true];
    },
  };
}

/** The hints of t → f(curve(t)), for a monotone f. */
export function mappedHints({ bounds, landmarks, period }: Hints, f: (value: number) => number): Hints {
  if (!bounds) return { landmarks, period };
  return {
    landmarks,
    period,
    bounds(from, to) {
      const [least, most, monotone] = bounds(from, to);
      return [Math.min(f(least), f(most)), Math.max(f(least), f(most)), monotone];
    },
  };
}
