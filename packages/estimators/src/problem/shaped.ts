/** A barrier that is a level times a shape. */
import { type Curve, type CurveFunction, InputError } from "@highwater/processes";
import { commonPeriod, isList } from "@highwater/processes/internal";
import { type GrowthOf, term, UNKNOWN_GROWTH } from "../numerics/growth.js";
import { checkedHints } from "./curve-hints.js";
import { curveValue } from "./curves.js";

function checkedShape(value: number, where: string): number {
  if (value >= 0) return value;
  throw new InputError(`shape must not be negative, but is ${value}${where}; to find a lower barrier use side lower`);
}

/** threshold × shape, or `off` where the shape is infinite. */
export function shaped(shape: Curve, threshold: number, off: number): Curve {
  const scale = (factor: number): number => (factor === Infinity ? off : factor && threshold * factor);
  if (isList(shape)) return Array.from(shape, (factor, j) => scale(checkedShape(factor, ` at point ${j + 1}`)));
  if (typeof shape === "number") return scale(checkedShape(shape, ""));
  // A shape that has overflowed is not switched off.
  const overflows = (t: number): boolean => Number.isFinite(shape.log?.(t));
  const barrier = (t: number): number => {
    const factor = checkedShape(curveValue("shape", shape, t, 0), ` at t = ${t}`);
    return factor === Infinity && overflows(t) ? threshold && threshold * factor : scale(factor);
  };
  const log = shape.log && ((t: number): number => Math.log(threshold) + shape.log!(t));
  const { bounds, landmarks, period, growth, rounding } = checkedHints("shape", shape);
  const scaledBounds = (from: number, to: number): [number, number, boolean] => {
    const [least, most, monotone] = bounds!(from, to);
    // Where the shape turns infinite, the barrier may leap from one infinity to the other.
    const leaps = most === Infinity && least < Infinity;
    const levels = [least, most, leaps ? Number.MAX_VALUE : most].map((factor) => scale(Math.max(factor, 0)));
    if (most === Infinity) levels.push(barrier(from), barrier(to));
    return [Math.min(...levels), Math.max(...levels), monotone === true && !leaps];
  };
  const scaledGrowth: GrowthOf = (late) => {
    const own = growth!(late);
    const mayBeOff = own.some(({ high }) => high === Infinity);
    return mayBeOff && !(threshold * off > 0) ? UNKNOWN_GROWTH : late.multiply(term(threshold), own);
  };
  return Object.assign(barrier, {
    bounds: bounds && scaledBounds,
    landmarks,
    period,
    log,
    growth: growth && scaledGrowth,
    rounding: rounding && ((t: number) => Math.abs(threshold) * rounding(t)),
  });
}

function product(level: number, factor: number, off: number): number {
  return factor === Infinity ? off : Number.isFinite(level) ? factor && level * factor : level;
}

/** The same for a level that changes too. `times` are the watched ones, which only a list needs. */
export function shapedCurve(field: string, level: Curve, shape: Curve, times: () => Float64Array): Curve {
  const off = field === "lower" ? -Infinity : Infinity;
  if (typeof level === "number") return Number.isFinite(level) ? shaped(shape, level, off) : level;
  const at = (t: number, j = 0): number =>
    product(curveValue(field, level, t, j), checkedShape(curveValue("shape", shape, t, j), ` at t = ${t}`), off);
  if (isList(level) || isList(shape)) return Array.from(times(), at);
  const constant: CurveFunction = Object.assign(() => shape as number, {
    period: 0,
    growth: () => term(shape as number),
  });
  const [own, factor] = [
    checkedHints(field, level),
    checkedHints("shape", typeof shape === "number" ? constant : shape),
  ];
  const factorBounds = typeof shape === "number" ? () => [shape, shape] : factor.bounds;
  const bounds = (from: number, to: number): [number, number] => {
    const [levels, [least, most]] = [own.bounds!(from, to).slice(0, 2) as number[], factorBounds!(from, to)];
    const factors = [Math.max(least, 0), most, most === Infinity && least < most ? Number.MAX_VALUE : most];
    const corners = levels.flatMap((each) => factors.map((other) => product(each, other, off)));
    return [Math.min(...corners), Math.max(...corners)];
  };
  const growth: GrowthOf = (late) => {
    const factors = factor.growth!(late);
    return factors.some(({ high }) => high === Infinity) ? UNKNOWN_GROWTH : late.multiply(own.growth!(late), factors);
  };
  const period = commonPeriod(own.period ?? Infinity, factor.period ?? Infinity);
  return Object.assign((t: number) => at(t), {
    bounds: own.bounds && factorBounds && bounds,
    landmarks: [own, factor].flatMap(({ landmarks = [] }) => Array.from(landmarks)),
    period: period < Infinity ? period : undefined,
    growth: own.growth && factor.growth && growth,
  });
}
