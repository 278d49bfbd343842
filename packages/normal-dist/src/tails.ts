import { INVERSE_SQRT_TWO_PI, pdf } from "./density.js";
import { upperMillsRatio } from "./mills-ratio.js";

/** P(Z > x) for a standard normal Z. It underflows past x = 38.4: use `logSurvival` there. */
export function survival(x: number): number {
  if (x === 0) return 0.5;
  const smaller = pdf(x) * upperMillsRatio(Math.abs(x));
  return x > 0 ? smaller : 1 - smaller;
}

/** ln P(Z > x), with full relative accuracy in both tails. */
export function logSurvival(x: number): number {
  if (x > 0) return -0.5 * x * x + Math.log(INVERSE_SQRT_TWO_PI * upperMillsRatio(x));
  return Math.log1p(0 - survival(-x)); // 0 − 0 is +0, where −0 would be printed with its sign.
}

/** P(Z ≤ x). */
export function cdf(x: number): number {
  return survival(-x);
}

/** ln P(Z ≤ x). */
export function logCdf(x: number): number {
  return logSurvival(-x);
}
