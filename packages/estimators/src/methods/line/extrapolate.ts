import type { Roughness } from "@highwater/processes";
import { halfWidth } from "../../sampling/half-width.js";
import { logStandardError, type Summary } from "../../sampling/summary.js";

/** Each level has this many times the points of the one before. A ratio of 2 has 3 to 10 times the variance. */
export const RATIO = 4;
export const LEVELS = 4;

/** A size must be a multiple of this, for the levels to nest. */
export const SIZE_STEP = RATIO ** (LEVELS - 1);
export const MIN_SIZE = 4 * SIZE_STEP;

/** Weights on the levels' logarithms, coarsest first. */
type Weights = readonly number[];

export const FINEST: Weights = [0, 0, 0, 1];

/** Past this correction to ln w, the series in n^−H says nothing. */
const MAX_CORRECTION = 1.5;

const MIN_HURST = 0.005;

/** The continuous-time value that the levels point to. */
export type Limit = Readonly<{
  logProbability: number;
  /** False when this is only the finest grid's value, and `bias` is all the way up to a probability of 1. */
  extrapolated: boolean;
  standardError: number;
  halfWidth: number;
  bias: number;
  /** The least that `bias` can plausibly come to when more replicas have removed its noise. */
  minBias: number;
  /** The part of both that was read off the covariance. The rest is expected to fall like n to the minus `biasOrder`. */
  hiddenBias: number;
  biasOrder: number;
}>;

/** Richardson's step: combines neighbouring levels so that a term in n^−order cancels. */
export function cancel(weights: Weights, order: number): Weights {
  const factor = RATIO ** order;
  return weights.map((weight, i) => (factor * weight - (weights[i + 1] ?? 0)) / (factor - 1));
}

/** The orders of the first three terms of ln w − ln w_n, for rough paths. */
function ordersOf(hurst: number): [number, number, number] {
  return [hurst, Math.min(2 * hurst, 1), hurst <= 0.5 ? 3 * hurst : Math.max(2 * hurst, 1.5)];
}

/** The weights that cancel one, two and three terms. */
function fitsOf(hurst: number): Weights[] {
  let weights = FINEST;
  return ordersOf(hurst).map((order) => (weights = cancel(weights, order)));
}

/** The weights that give the answer. */
export function fitWeights(hurst: number): Weights {
  return hurst < 1 ? fitsOf(hurst)[1] : cancel(FINEST, 2);
}

/** Noise in a difference is discounted by this many standard errors, since it is looked at after every batch. */
const NOISE_MARGIN = 2.5;

/** And it is increased by this many for the error bar, or a run would stop whenever noise happened to hide the bias. */
const NOISE_ALLOWANCE = 0.5;

class Levels {
  constructor(
    readonly summary: Summary,
    private readonly logs: readonly number[],
  ) {}

  value(weights: Weights): number {
    return weights.reduce((sum, weight, i) => sum + weight * this.logs[i], 0);
  }

  /** How far two fits are apart, less `margin` standard errors. */
  distance(a: Weights, b: Weights, margin: number): number {
    const difference = a.map((weight, i) => weight - b[i]);
    return Math.max(0, Math.abs(this.value(difference)) - margin * logStandardError(this.summary, difference));
  }
}

type Fit = Readonly<{ bias: (margin: number) => number; biasOrder: number }>;

/**
 * Two terms are cancelled, and the third measures what remains. It can vanish by chance, which is the false plateau,
 * so the second term and the cube of the whole correction set a floor. The factors are set so that the sum exceeds
 * the true error on the problems of tooling/calibration.
 */
function roughFit(levels: Levels, { hurst, doubt }: Roughness): Fit {
  const [one, two, three] = fitsOf(hurst);
  const doubted = doubt > 0 ? [Math.max(hurst - doubt, MIN_HURST), Math.min(hurst + doubt, 1)] : [];
  const bias = (margin: number): number =>
    1.5 * levels.distance(three, two, margin) +
    Math.max(0.1 * levels.distance(two, one, margin), 0.05 * levels.distance(two, FINEST, margin) ** 3) +
    Math.max(0, ...doubted.map((other) => levels.distance(fitsOf(other)[1], two, margin)));
  return { bias, biasOrder: doubt > 0 ? hurst : ordersOf(hurst)[2] };
}

/**
 * Twice-differentiable paths converge like n^−2, and once-differentiable ones more slowly. The first is cancelled, and
 * the bias is the whole geometric tail at the rate that the levels show.
 */
function smoothFit(levels: Levels, { doubt }: Roughness): Fit {
  const [second, third] = [
    [0, 0, 1, 0],
    [0, 1, 0, 0],
  ];
  const bias = (margin: number): number => {
    const last = levels.distance(FINEST, second, margin);
    const rate = last > 0 ? levels.distance(second, third, -margin) / last : Infinity;
    return last / (Math.min(Math.max(rate, 2), doubt > 0 ? RATIO : RATIO ** 2) - 1);
  };
  return { bias, biasOrder: 1.5 };
}

export type ExtrapolationInputs = Readonly<{
  logScale: number;
  roughness: Roughness;
  /** Whether the finest grid is fine enough for the series to have begun. */
  resolved: boolean;
  /** The bias that the levels can't show. */
  hiddenBias: number;
  confidence: number;
}>;

/** Solves ln w_n = ln w − c₁·n^−H − c₂·n^−min(2H, 1) − … for ln w, which must lie between ln w_n and 0. */
export function extrapolate(
  summary: Summary,
  { logScale, roughness, resolved, hiddenBias, confidence }: ExtrapolationInputs,
): Limit {
  const logs = summary.mean.map((mean) => logScale + Math.log(mean));
  const finest = Math.min(logs[LEVELS - 1], 0);
  const plain: Limit = {
    logProbability: finest,
    extrapolated: false,
    standardError: logStandardError(summary, FINEST),
    halfWidth: halfWidth(summary, FINEST, confidence),
    bias: -finest,
    minBias: Math.max(0, -finest - NOISE_MARGIN * logStandardError(summary, FINEST)),
    hiddenBias: 0,
    biasOrder: 0,
  };
  if (!resolved || !logs.every(Number.isFinite)) return plain;

  const levels = new Levels(summary, logs);
  const weights = fitWeights(roughness.hurst);
  const { bias, biasOrder } = (roughness.hurst < 1 ? roughFit : smoothFit)(levels, roughness);
  if (levels.distance(weights, FINEST, 0) > MAX_CORRECTION) return plain;
  const limit: Limit = {
    logProbability: Math.min(Math.max(levels.value(weights), finest), 0),
    extrapolated: true,
    standardError: logStandardError(summary, weights),
    halfWidth: halfWidth(summary, weights, confidence),
    bias: bias(-NOISE_ALLOWANCE) + hiddenBias,
    minBias: bias(NOISE_MARGIN) + hiddenBias,
    hiddenBias,
    biasOrder,
  };
  // Near certainty, the bounds can say more than the series. A fit that is merely noisy may yet overtake them.
  const boundsWin = plain.halfWidth + plain.bias < limit.halfWidth + limit.bias;
  return boundsWin ? { ...plain, minBias: Math.min(plain.minBias, limit.minBias) } : limit;
}
