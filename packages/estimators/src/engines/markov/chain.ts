import { logSurvival } from "@highwater/normal-dist";
import type { GaussianLaw } from "@highwater/processes";
import type { MarkovLaw } from "../../problem/law.js";
import type { DiscreteSetting } from "../../problem/setting.js";
import { standardise } from "../../problem/standard-scale.js";
import type { Step } from "./convolve.js";

/** One monitored point of a standardised chain, and the step that leads to it. With `sign` −1 it holds −Y. */
export type Link = Step & Readonly<{ time: number; lower: number; upper: number; sign: number }>;

/** Standard normal values Y_k = ρ_k·Y_{k−1} + spread_k·ε_k with ρ_k = 1 − shrink_k ≥ 0, and their barriers. */
export type Chain = Readonly<{
  links: readonly Link[];
  /** ln of the likeliest single crossing: the unit in which probabilities are added, so that none underflows. */
  logUnit: number;
}>;

/** The points that are left out hold, together, at most this share of the answer. */
const LOG_NEGLIGIBLE = Math.log(1e-14);

/** A step shorter than this is lost in the rounding of a position, and its two points are taken as one. */
const MIN_SPREAD = 1e-14;

/** The standardised barriers at time t. */
export function standardBarriers(law: GaussianLaw, t: number, lower: number, upper: number): [number, number] {
  const mean = law.mean(t);
  const sd = Math.sqrt(law.variance(t));
  return [-standardise(mean - lower, sd), standardise(upper - mean, sd)];
}

/** The step from time s to time t of a Markov law with variance at both, and the sign of their correlation. */
export function standardStep(law: MarkovLaw, s: number, t: number): Step & { sign: number } {
  const { decay, variance } = law.transition(s, t);
  const fresh = Math.min(variance / law.variance(t), 1);
  // 1 − ρ cancels for a short step, and 1 − fresh for a long one.
  const shrink =
    fresh < 0.5
      ? fresh / (1 + Math.sqrt(1 - fresh))
      : 1 - Math.abs(decay) * Math.sqrt(law.variance(s) / law.variance(t));
  return { shrink, spread: Math.sqrt(fresh), sign: decay < 0 ? -1 : 1 };
}

/**
 * The chain of a Markov law, without the points that can't matter. Empty when the answer is exp(logUnit), 0 or 1. With
 * `unit`, the tail at that distance is the unit, and what matters beside it is kept.
 */
export function standardChain({ law, times, lower, upper }: DiscreteSetting<MarkovLaw>, unit?: number): Chain {
  const barriers = Array.from(times, (t, k) => standardBarriers(law, t, lower[k], upper[k]));
  const nearest = barriers.reduce((least, [low, high]) => Math.min(least, -low, high), Infinity);
  const logUnit = logSurvival(unit ?? nearest);
  if (nearest === -Infinity || logUnit === -Infinity) return { links: [], logUnit };

  // Q(z)·exp(z²/2) falls, so Q(z) ≤ Q(z₀)·exp((z₀² − z²)/2) for z ≥ z₀ ≥ 0.
  const farthest = Math.hypot(
    Math.max(unit ?? nearest, 0),
    Math.sqrt(2 * (Math.log(2 * times.length) - LOG_NEGLIGIBLE)),
  );
  const links: Link[] = [];
  let sign = 1;
  barriers.forEach(([low, high], k) => {
    if (Math.min(-low, high) > farthest) return;
    const last = links.at(-1);
    const step = last ? standardStep(law, last.time, times[k]) : { shrink: 1, spread: 1, sign: 1 };
    sign *= step.sign;
    const [below, above] = sign > 0 ? [-low, high] : [high, -low];
    const link = {
      time: times[k],
      sign,
      shrink: step.shrink,
      spread: step.spread,
      lower: below > farthest ? -Infinity : -below,
      upper: above > farthest ? Infinity : above,
    };
    if (!last || link.spread > MIN_SPREAD * farthest) links.push(link);
    else {
      const both = { lower: Math.max(last.lower, link.lower), upper: Math.min(last.upper, link.upper) };
      links[links.length - 1] = { ...last, ...both };
    }
  });
  return links.some((link) => link.lower >= link.upper) ? { links: [], logUnit: 0 } : { links, logUnit };
}
