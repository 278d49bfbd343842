import { armaStates, Response } from "./arma-states.js";
import { finite, isList, positive, shown, spread, withDefaults } from "./checked-options.js";
import { defineProcess } from "./define-process.js";
import { gaussianLaw, knownRoughness } from "./gaussian-law.js";
import { InputError } from "./input-error.js";
import { meanCurve } from "./mean-curve.js";
import type { Curve, GaussianLaw, LagStructure, Process } from "./process.js";
import type { StateSpace } from "./state-space.js";

export interface ArmaOptions {
  /** The weights of the earlier values, nearest first. Default: none. */
  readonly ar?: ArrayLike<number>;
  /** The weights of the earlier shocks, with the signs of R's `arima`. Default: none. */
  readonly ma?: ArrayLike<number>;
  /** The standard deviation of a shock. Default 1. */
  readonly sigma?: number;
  /** Default 0. */
  readonly mean?: Curve;
}

export const MAX_ARMA_TERMS = 100;

function checkedTerms(field: string, terms: unknown): number[] {
  if (!isList(terms)) throw new InputError(`${field} must be a list of numbers, got ${shown(terms)}`);
  if (terms.length > MAX_ARMA_TERMS)
    throw new InputError(`${field}: the limit is ${MAX_ARMA_TERMS} terms, got ${terms.length}`);
  return Array.from(terms, (term, i) => finite(`${field}'s value ${i + 1}`, term ?? null));
}

const trimmed = (terms: readonly number[]): number[] => terms.slice(0, terms.findLastIndex(Boolean) + 1);

/** The autocovariance. Between whole lags it is joined by straight lines, which keeps it a covariance. */
function lagsOf({ size, prior }: StateSpace, ar: readonly number[]): Extract<LagStructure, { kind: "stationary" }> {
  const response = new Response(ar, size);
  const atWhole = (lag: number): number =>
    size === 1 ? prior[0] * (ar[0] ?? 0) ** lag : response.of(prior, lag, 0, size);
  let envelope: Float64Array | undefined;
  function largestFrom(lag: number): number {
    if (size === 1) return Math.abs(atWhole(lag));
    if (!envelope) {
      try {
        response.at(Infinity);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
      const hasSettled = response.settledAt < Infinity;
      envelope = hasSettled ? new Float64Array(response.settledAt + size + 1) : prior.slice(0, 1);
      for (let k = envelope.length - 2; k >= 0; k--) envelope[k] = Math.max(envelope[k + 1], Math.abs(atWhole(k)));
    }
    return envelope[Math.min(lag, envelope.length - 1)];
  }
  return {
    kind: "stationary",
    covariance(lag) {
      const [whole, part] = [Math.floor(Math.abs(lag)), Math.abs(lag) % 1];
      return part > 0 ? (1 - part) * atWhole(whole) + part * atWhole(whole + 1) : atWhole(whole);
    },
    bounds: (from) => [-largestFrom(Math.floor(from)), largestFrom(Math.floor(from))],
  };
}

/** What an ARMA process is made of. One with a unit root has no law until it is observed, but has these. */
export type ArmaParts = Readonly<{ states: StateSpace }> & Pick<GaussianLaw, "mean" | "pointMeans">;

export function armaPartsOf(process: object): ArmaParts | undefined {
  return "armaParts" in process ? (process.armaParts as ArmaParts) : undefined;
}

/** Xₙ − mean = Σ arᵢ·(Xₙ₋ᵢ − mean) + sigma·(eₙ + Σ maⱼ·eₙ₋ⱼ) at the times 1, 2, …, in its stationary state. */
export function arma(options?: ArmaOptions): Process<GaussianLaw> {
  const given = withDefaults("arma", options, { ar: [], ma: [], sigma: 1, mean: 0 });
  const [ar, ma] = [checkedTerms("ar", given.ar), checkedTerms("ma", given.ma)];
  const sigma = spread("sigma", positive("sigma", given.sigma));
  const mean = meanCurve(given.mean);
  const states = armaStates(trimmed(ar), trimmed(ma), sigma);
  const lags = lagsOf(states, trimmed(ar));
  const { transition } = states.forecast(new Float64Array(states.size), states.prior);
  const parameters = {
    ...(ar.length > 0 && { ar }),
    ...(ma.length > 0 && { ma }),
    sigma,
    mean: mean.pointMeans ?? given.mean,
  };
  const process = defineProcess("arma", parameters, () => {
    if (!states.isStationary) {
      throw new InputError(
        "ar is not stationary: it has a root on or inside the unit circle, so the process has no level to start from; " +
          "give observed, or change ar",
      );
    }
    return gaussianLaw({
      ...{ ...mean, lags, transition },
      variance: () => states.prior[0],
      covariance: (s, t) => lags.covariance(t - s),
      roughness: knownRoughness(0.5),
    });
  });
  return Object.assign(process, { wholeSteps: true as const, armaParts: { states, ...mean } });
}
