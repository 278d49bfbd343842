// stdlib's incomplete gamma function is 0.9% off at a shape of 1,000, against mpmath, and has no logarithm.
import { stirlingError } from "../stirling-error.js";
import type { Density } from "./distribution.js";

export function logGamma(k: number): number {
  return (k - 0.5) * Math.log(k) - k + Math.log(2 * Math.PI) / 2 + stirlingError(k);
}

/** ln(1 − e^log). */
export function logComplement(log: number): number {
  return log > -Math.LN2 ? Math.log(-Math.expm1(log)) : Math.log1p(-Math.exp(log));
}

/** The lower tail over w^shape·e^−w/Γ(shape): DLMF 8.7.1. */
function lowerSeries(shape: number, w: number): number {
  let [term, sum] = [1 / shape, 1 / shape];
  for (let k = 1; term > 1e-17 * sum; k++) sum += term *= w / (shape + k);
  return sum;
}

/** The upper tail over the same: DLMF 8.9.2, by Lentz's method. */
function upperFraction(shape: number, w: number): number {
  let b = w + 1 - shape;
  let [c, d, value] = [Infinity, 1 / b, 1 / b];
  for (let k = 1; Math.abs(c * d - 1) > 2 * Number.EPSILON; k++) {
    const a = k * (shape - k);
    b += 2;
    d = 1 / (b + a * d);
    c = b + a / c;
    value *= c * d;
  }
  return value;
}

/** The gamma law with the scale 1. */
export function standardGamma(shape: number): Density {
  const logNorm = Math.log(shape / (2 * Math.PI)) / 2 - stirlingError(shape);
  // ln(w^shape·e^−w/Γ(shape)), in a form that doesn't cancel when the shape is large.
  const logFront = (w: number): number =>
    logNorm + shape * (w < shape / 2 ? Math.log(w / shape) : Math.log1p((w - shape) / shape)) - (w - shape);
  const isLower = (w: number): boolean => w < shape + 1;
  const logNearer = (w: number): number =>
    logFront(w) + Math.log(isLower(w) ? lowerSeries(shape, w) : upperFraction(shape, w));
  return {
    ...{ kind: "density", low: 0, high: Infinity, mean: shape, variance: shape },
    ...{ mode: Math.max(shape - 1, 0), spread: Math.max(Math.sqrt(shape), 1) },
    isSingular: !Number.isInteger(shape) || shape > 8,
    logDensity: (w) => (shape === 1 ? -w : logFront(w) - Math.log(w)),
    logAbove: (w) => (isLower(w) ? logComplement(logNearer(w)) : logNearer(w)),
    logBelow: (w) => (isLower(w) ? logNearer(w) : logComplement(logNearer(w))),
  };
}
