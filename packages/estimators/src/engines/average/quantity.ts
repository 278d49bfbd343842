import type { Estimate } from "../../problem/estimate.js";
import type { Measured } from "../../problem/passage.js";

/** A number of any size, and its errors. All are in units of e^scale. */
export type Quantity = Readonly<{
  scale: number;
  value: number;
  /** The error that adds up over terms. */
  bias: number;
  /** The error from sampling, which adds up in squares, since each term has a seed of its own. */
  noise: number;
  /** How much of the error more work could remove. */
  open: number;
  /** It lies between 0 and 1 whatever the parameters are, which bounds what has not been seen of it. */
  isChance?: boolean;
}>;

export const ZERO: Quantity = { scale: -Infinity, value: 0, bias: 0, noise: 0, open: 0 };
export const UNKNOWN: Quantity = { ...ZERO, scale: 0, bias: Infinity };
export const UNKNOWN_CHANCE: Quantity = { ...ZERO, scale: 0, value: 0.5, bias: 0.5, isChance: true };

/** From this relative error on, an estimate is taken as the middle of its interval. */
const WIDE = 0.5;

export function chanceOf(estimate: Estimate): Quantity {
  const { logProbability, relativeError, discretizationError, replicas, logLowerBound = -Infinity } = estimate;
  if (logProbability === -Infinity) return { ...ZERO, isChance: true };
  if (relativeError >= WIDE) {
    const scale = Math.min(logProbability + relativeError, 0);
    const least = Math.exp(Math.max(logProbability - relativeError, logLowerBound) - scale);
    return { ...ZERO, scale, value: (1 + least) / 2, bias: (1 - least) / 2, isChance: true };
  }
  const error = Math.expm1(relativeError);
  const noise = replicas > 0 ? Math.max(relativeError - discretizationError, 0) : 0;
  return { scale: logProbability, value: 1, bias: error - noise, noise, open: 0, isChance: true };
}

/** The quantity times e^log. */
export function scaled(quantity: Quantity, log: number): Quantity {
  return { ...quantity, scale: quantity.scale + log };
}

/** The quantity times a number that has an error of its own. That is noise if the quantity's is. */
export function times(quantity: Quantity, { value, error }: Measured): Quantity {
  const { scale, bias, noise } = quantity;
  if (scale === -Infinity || (value === 0 && error === 0)) return ZERO;
  if (value === Infinity || !(error < Infinity)) return { ...UNKNOWN, scale, value: value === Infinity ? value : 0 };
  const own = (quantity.value + bias + noise) * error;
  const errors = noise > 0 ? { bias: bias * value, noise: noise * value + own } : { bias: bias * value + own, noise };
  return { scale, value: quantity.value * value, ...errors, open: 0 };
}

/** As a plain number, in units of e^logUnit. */
export function measured({ scale, value, bias, noise }: Quantity, logUnit: number): Measured {
  const inUnits = (x: number): number =>
    x && (Number.isFinite(x) ? Math.sign(x) * Math.exp(scale + Math.log(Math.abs(x)) - logUnit) : x);
  return { value: inUnits(value), error: inUnits(bias + noise) };
}

/** Σ weights[i] × terms[i]. The weights are 1 by default. */
export function weightedSum(terms: readonly Quantity[], weights?: ArrayLike<number>): Quantity {
  let scale = -Infinity;
  for (const term of terms) if (term.scale > scale && (term.value !== 0 || term.bias > 0)) scale = term.scale;
  let [value, bias, squares, open] = [0, 0, 0, 0];
  terms.forEach((term, i) => {
    const weight = weights ? weights[i] : 1;
    if (weight === 0 || (term.value === 0 && term.bias === 0)) return;
    // What is infinite or unknown stays so, however little it weighs.
    const factor = weight * Math.max(Math.exp(term.scale - scale), Number.MIN_VALUE);
    const size = Math.abs(factor) || Number.MIN_VALUE;
    value += term.value === Infinity ? Infinity : factor * term.value;
    bias += size * term.bias;
    squares += (size * term.noise) ** 2;
    open += size * term.open;
  });
  return { scale, value, bias, noise: Math.sqrt(squares), open, isChance: terms[0]?.isChance };
}

/** An error alone, of the size e^log. */
export function doubt(log: number, isOpen = true): Quantity {
  return log === Infinity ? UNKNOWN : { ...ZERO, scale: log, bias: 1, open: Number(isOpen) };
}

/** The logarithms of the most that it may be, of its error, and of the open part of that. */
export const logMost = ({ scale, value, bias, noise }: Quantity): number =>
  scale + Math.log(Math.abs(value) + bias + noise);
export const logError = ({ scale, bias, noise }: Quantity): number => scale + Math.log(bias + noise);
export const logOpen = ({ scale, open }: Quantity): number => scale + Math.log(open);
