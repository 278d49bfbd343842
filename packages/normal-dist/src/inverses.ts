import { CENTRAL_QUANTILE, TAIL_QUANTILE } from "./coefficients.js";
import { logPdf } from "./density.js";
import { upperMillsRatio } from "./mills-ratio.js";

/** ln 2 − Math.LN2. */
const LN2_REMAINDER = 2.3190468138462996e-17;
const LOG_QUARTER = -1.3862943611198906;
const LOG_THREE_QUARTERS = -0.2876820724517809;

function horner(coefficients: readonly number[], first: number, terms: number, x: number): number {
  let sum = 0;
  for (let i = first; i < first + terms; i++) sum = sum * x + coefficients[i];
  return sum;
}

/** quantile(1/2 + q) for |q| ≤ 1/4. */
function centralQuantile(q: number): number {
  return q * horner(CENTRAL_QUANTILE, 0, CENTRAL_QUANTILE.length, q * q);
}

/** The x with ln P(Z > x) = logP, for logP ≤ ln(1/4): a tabulated guess and one step of Halley's method. */
function tailQuantile(logP: number): number {
  const r = 2 * Math.sqrt(-0.5 * logP);
  if (!(r < 1e10)) return r; // The correction, about ln(r)/r, is below the last bit.
  const position = 8 / r;
  const piece = position | 0;
  const x = r - (Math.log(r) + horner(TAIL_QUANTILE, 6 * piece, 6, position - piece - 0.5)) / r;
  // With M the Mills ratio, f = ln P(Z > x) − logP has f′ = −1/M and f″/f′ = 1/M − x.
  const mills = upperMillsRatio(x);
  const newton = (logPdf(x) - logP + Math.log(mills)) * mills;
  return x + newton / (1 + 0.5 * newton * (1 / mills - x));
}

/** The x with P(Z > x) = p. NaN outside [0, 1]. */
export function inverseSurvival(p: number): number {
  if (p < 0.25) return tailQuantile(Math.log(p));
  if (p > 0.75) return -tailQuantile(Math.log(1 - p)); // 1 − p is exact for p ≥ 1/2.
  return centralQuantile(0.5 - p);
}

/** The x with P(Z ≤ x) = p. NaN outside [0, 1]. */
export function quantile(p: number): number {
  return 0 - inverseSurvival(p); // The median is +0.
}

/** The x with ln P(Z > x) = logP, however small the probability. NaN for logP > 0. */
export function inverseLogSurvival(logP: number): number {
  if (logP < LOG_QUARTER) return tailQuantile(logP);
  if (logP > LOG_THREE_QUARTERS) return -tailQuantile(Math.log(-Math.expm1(logP)));
  // 1/2 − p = −expm1(logP + ln 2)/2 keeps its relative accuracy as p nears 1/2.
  return centralQuantile(-0.5 * Math.expm1(logP + Math.LN2 + LN2_REMAINDER));
}
