/** Laws of a jump, of a walk's increment, or of a field that is uncertain. No parameter is ever a rate. */
import { MAX_POINTS, withCommas } from "@highwater/normal-dist/internal";
import { finite, isList, nonNegative, positive, shown } from "../checked-options.js";
import { InputError } from "../input-error.js";
import { atomsAt, countAtoms, empiricalAtoms } from "./atoms.js";
import {
  STANDARD_NORMAL,
  STANDARD_UNIFORM,
  standardLognormal,
  standardLomax,
  standardStudent,
  standardWeibull,
} from "./densities.js";
import { type Distribution, isDistribution, partsOf } from "./distribution.js";
import { standardGamma } from "./gamma.js";
import { constant, fromFamily, Mixed } from "./mixed.js";

export type { Distribution };

const MAX_PARTS = 100;
/** The weights of a mixture may miss 1 by rounding. Three times 0.333 is a mistake that a rare event would magnify. */
const WEIGHT_ROUNDING = 1e-9;
/** The tails of a count or a gamma law take work in proportion to the root of its size. */
const MAX_SIZE = 1e8;

function within(name: string, value: number, least: number, most: number): number {
  if (finite(name, value) >= least && value <= most) return value;
  throw new InputError(`${name} must be from ${least} to ${withCommas(most)}, got ${value}`);
}

export function normal(mean: number, sd: number): Distribution {
  finite("the mean of normal", mean);
  if (nonNegative("the sd of normal", sd) === 0) return constant(mean);
  return fromFamily(`normal(${mean}, ${sd})`, STANDARD_NORMAL, sd, mean);
}

export function uniform(low: number, high: number): Distribution {
  if (finite("the low of uniform", low) > finite("the high of uniform", high)) {
    throw new InputError(`the low of uniform must not be above its high, got ${low} and ${high}`);
  }
  return low === high ? constant(low) : fromFamily(`uniform(${low}, ${high})`, STANDARD_UNIFORM, high - low, low);
}

/** Student's t. */
export function t(df: number): Distribution {
  return fromFamily(`t(${df})`, standardStudent(positive("the df of t", df)));
}

export function chisq(df: number): Distribution {
  within("the df of chisq", positive("the df of chisq", df), 0, MAX_SIZE);
  return fromFamily(`chisq(${df})`, standardGamma(df / 2), 2);
}

export function exponential(mean: number): Distribution {
  return fromFamily(`exponential(${mean})`, standardGamma(1), positive("the mean of exponential", mean));
}

export function gamma(shape: number, scale: number): Distribution {
  within("the shape of gamma", positive("the shape of gamma", shape), 0, MAX_SIZE);
  return fromFamily(`gamma(${shape}, ${scale})`, standardGamma(shape), positive("the scale of gamma", scale));
}

export function weibull(shape: number, scale: number): Distribution {
  const family = standardWeibull(positive("the shape of weibull", shape));
  return fromFamily(`weibull(${shape}, ${scale})`, family, positive("the scale of weibull", scale));
}

/** e to the power of normal(meanlog, sdlog). */
export function lognormal(meanlog: number, sdlog: number): Distribution {
  const median = Math.exp(within("the meanlog of lognormal", meanlog, -700, 700));
  if (within("the sdlog of lognormal", sdlog, 0, 20) === 0) return constant(median);
  return fromFamily(`lognormal(${meanlog}, ${sdlog})`, standardLognormal(sdlog), median);
}

/** P(Z > z) = (scale/z)^shape, from z = scale on. */
export function pareto(shape: number, scale: number): Distribution {
  const family = standardLomax(positive("the shape of pareto", shape));
  return fromFamily(`pareto(${shape}, ${scale})`, family, positive("the scale of pareto", scale), scale);
}

/** P(Z > z) = (scale/(scale + z))^shape, from z = 0 on. R's actuar calls this Pareto's law. */
export function lomax(shape: number, scale: number): Distribution {
  const family = standardLomax(positive("the shape of lomax", shape));
  return fromFamily(`lomax(${shape}, ${scale})`, family, positive("the scale of lomax", scale));
}

export function poisson(mean: number): Distribution {
  within("the mean of poisson", mean, 0, MAX_SIZE);
  return fromFamily(
    `poisson(${mean})`,
    countAtoms(Math.floor(mean), Infinity, (k) => mean / (k + 1)),
  );
}

export function bernoulli(p: number): Distribution {
  if (within("the p of bernoulli", p, 0, 1) % 1 === 0) return constant(p);
  return fromFamily(`bernoulli(${p})`, atomsAt(Float64Array.of(0, 1), Float64Array.of(1 - p, p)));
}

export function binomial(n: number, p: number): Distribution {
  if (within("the n of binomial", n, 0, MAX_SIZE) % 1 !== 0) {
    throw new InputError(`the n of binomial must be a whole number, got ${n}`);
  }
  if (within("the p of binomial", p, 0, 1) % 1 === 0) return constant(n * p);
  const ratio = (k: number): number => ((n - k) * p) / ((k + 1) * (1 - p));
  return fromFamily(`binomial(${n}, ${p})`, countAtoms(Math.min(Math.floor((n + 1) * p), n), n, ratio));
}

/** Each pair is a weight, and a law or a number. The weights add up to 1. */
export function mixture(...pairs: readonly (readonly [weight: number, law: Distribution | number])[]): Distribution {
  const laws = pairs.map((pair, k) => {
    if (!Array.isArray(pair)) throw new InputError(`mixture takes pairs of a weight and a law, got ${shown(pair)}`);
    const [weight, law] = pair as (typeof pairs)[number];
    within(`weight ${k + 1} of mixture`, weight, 0, 1);
    return { weight, law: isDistribution(law) ? law : constant(finite(`law ${k + 1} of mixture`, law)) };
  });
  const total = laws.reduce((sum, { weight }) => sum + weight, 0);
  if (Math.abs(total - 1) > WEIGHT_ROUNDING) {
    throw new InputError(`the weights of mixture must add up to 1, got ${Number(total.toPrecision(12))}`);
  }
  const parts = laws.flatMap(({ weight, law }) =>
    partsOf(law).map((part) => ({ ...part, weight: (part.weight * weight) / total })),
  );
  if (parts.length > MAX_PARTS)
    throw new InputError(`a mixture may have at most ${MAX_PARTS} parts, got ${parts.length}`);
  return new Mixed(
    parts.filter(({ weight }) => weight > 0),
    `mixture(${laws.map(({ weight, law }) => `${weight}, ${law.toString()}`).join(", ")})`,
  );
}

/** Each of the values is equally likely. */
export function data(values: ArrayLike<number>): Distribution {
  if (!isList(values)) throw new InputError(`data must be a list of numbers, got ${shown(values)}`);
  if (values.length < 1 || values.length > MAX_POINTS) {
    throw new InputError(`data must have from 1 to ${withCommas(MAX_POINTS)} values, got ${withCommas(values.length)}`);
  }
  const sample = Float64Array.from(values, (value, k) =>
    Number.isFinite(value) ? value : finite(`value ${k + 1} of data`, value),
  );
  return fromFamily("data", empiricalAtoms(sample));
}
