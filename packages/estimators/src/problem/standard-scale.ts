/** A Gaussian process on the scale of its own standard deviation. */
import type { GaussianLaw } from "@highwater/processes";

/** A barrier's gap from the mean, in standard deviations. Without variance it is crossed surely or not at all. */
export function standardise(gap: number, sd: number): number {
  return sd > 0 ? gap / sd : gap < 0 ? -Infinity : Infinity;
}

export function correlationOf(law: GaussianLaw, s: number, t: number): number {
  return law.covariance(s, t) / Math.sqrt(law.variance(s)) / Math.sqrt(law.variance(t));
}
