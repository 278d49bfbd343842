import { MILLS_RATIO } from "./coefficients.js";
import { expHalfSquare, INVERSE_SQRT_TWO_PI } from "./density.js";

/** The Mills ratio for x ≥ 0, where u = 4/(x + 4) maps the half-line onto the table's (0, 1]. */
export function upperMillsRatio(x: number): number {
  const reciprocal = 1 / (x + 4);
  const position = 64 * reciprocal;
  const piece = Math.min(position | 0, 15);
  const s = position - piece - 0.5;
  const s2 = s * s;
  const c = MILLS_RATIO;
  const i = 10 * piece;
  // Odd and even powers as two Horner chains, which the processor runs side by side.
  const odd = (((c[i] * s2 + c[i + 2]) * s2 + c[i + 4]) * s2 + c[i + 6]) * s2 + c[i + 8];
  const even = (((c[i + 1] * s2 + c[i + 3]) * s2 + c[i + 5]) * s2 + c[i + 7]) * s2 + c[i + 9];
  return (odd * s + even) * reciprocal;
}

/** survival(x) / pdf(x), which is about 1/x for large x. It overflows below x = −37.65. */
export function millsRatio(x: number): number {
  if (x >= 0) return upperMillsRatio(x);
  return expHalfSquare(x, 1) / INVERSE_SQRT_TWO_PI - upperMillsRatio(-x);
}
