/** Curves that leave the range of numbers, as a floor that grows like e^(0.02t) does by t = 36,000. */
import { type CurveFunction, InputError } from "@highwater/processes";
import { isInRange } from "@highwater/processes/internal";
import { lastHolding } from "../numerics/neighbouring-doubles.js";
import type { Hints } from "./curve-hints.js";

type Bounds = NonNullable<CurveFunction["bounds"]>;
type OfTime = (t: number) => number;

/** A function that has come this near the end of the range, and then is 0 or infinite, has run out of it. */
const EXTREME = 1e150;

/**
 * Bounds on `at`, from those of a calculation that agrees with it except where it `overflows`. Between two such times,
 * only a bound that `isSound` is believed.
 */
export function boundsAcrossOverflow(
  bounds: Bounds,
  overflows: (t: number) => boolean,
  at: OfTime,
  isSound: (bound: number) => boolean = Number.isFinite,
): Bounds {
  return (from, to) => {
    const [early, late] = [overflows(from), overflows(to)];
    if (!early && !late) return bounds(from, to);
    const over = (a: number, b: number): number[] => bounds(Math.min(a, b), Math.max(a, b)).slice(0, 2) as number[];
    const values = [at(from), at(to)];
    if (early && late) values.push(...over(from, to).filter(isSound));
    else {
      const sound = early ? to : from;
      values.push(
        ...over(
          sound,
          lastHolding((t) => !overflows(t), sound, early ? from : to),
        ),
      );
    }
    // With no bound to go by, the curve is only sampled, as a plain function is.
    return [Math.min(...values), Math.max(...values), values.length === 2];
  };
}

/**
 * A barrier on the logarithmic scale of a law with a link. `level` gives its own value, and `scaled` converts one. Where
 * that value is out of range, the curve's `log` takes over.
 */
export function logBarrier(
  field: string,
  { log }: CurveFunction,
  level: OfTime,
  scaled: (level: number) => number,
  hints: Hints,
): Readonly<{ at: OfTime; hints: Hints }> {
  if (!log) {
    let [least, most] = [1, 1];
    const at = (t: number): number => {
      const value = level(t);
      if (value > 0 && value < Infinity) [least, most] = [Math.min(least, value), Math.max(most, value)];
      else if ((value === 0 && least < 1 / EXTREME) || (value === Infinity && most > EXTREME)) {
        throw new InputError(`${field} leaves the range of numbers by t = ${t}; give the function a log property`);
      }
      return scaled(value);
    };
    return { at, hints };
  }
  const overflows = (t: number, value = level(t)): boolean => !isInRange(value) && Number.isFinite(log(t));
  const at = (t: number): number => {
    const value = level(t);
    return overflows(t, value) ? log(t) + scaled(1) : scaled(value);
  };
  const isSound = (bound: number): boolean => isInRange(Math.exp(bound - scaled(1)));
  return {
    at,
    hints: { ...hints, bounds: hints.bounds && boundsAcrossOverflow(hints.bounds, overflows, at, isSound) },
  };
}
