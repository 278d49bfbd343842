export const INVERSE_SQRT_TWO_PI = 0.3989422804014327;
const LOG_SQRT_TWO_PI = 0.9189385332046728;

/** exp(sign·x²/2), without the relative error of x²·2⁻⁵⁴ that rounding x² would cause. */
export function expHalfSquare(x: number, sign: 1 | -1): number {
  if (Math.abs(x) > 39) return sign > 0 ? Infinity : 0;
  // The square of a 24-bit head is exact. What is left is below 1e-4, so a cubic gives its exponential.
  const head = Math.fround(x);
  const rest = 0.5 * sign * (x - head) * (x + head);
  return Math.exp(0.5 * sign * head * head) * (1 + rest * (1 + rest * (0.5 + rest * (1 / 6))));
}

/** The standard normal density φ(x). */
export function pdf(x: number): number {
  return INVERSE_SQRT_TWO_PI * expHalfSquare(x, -1);
}

/** ln φ(x). */
export function logPdf(x: number): number {
  return -0.5 * x * x - LOG_SQRT_TWO_PI;
}
