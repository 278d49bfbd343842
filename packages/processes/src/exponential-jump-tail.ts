import { logSurvival } from "@highwater/normal-dist";
import { logNormalTail } from "./gaussian-law.js";
import { logConcaveIntegral } from "./log-concave-integral.js";
import { logSum } from "./log-sum.js";

/** ln(e^(−x)·2·I₁(x)/x), by the power series or the large-x expansion of the modified Bessel function. */
function logScaledBessel(x: number): number {
  let sum = 1;
  let term = 1;
  if (x < 20) {
    for (let k = 1; term > 1e-17 * sum; k++) sum += term *= (x * x) / (4 * k * (k + 1));
    return Math.log(sum) - x;
  }
  for (let k = 1; k < 36 && Math.abs(term) > 1e-17; k++) sum += term *= ((2 * k - 1) ** 2 - 4) / (8 * k * x);
  return Math.log((sum * Math.sqrt(2 / (Math.PI * x))) / x);
}

/**
 * ln P(sd·Z + sign·S > gap), where S is the total of a Poisson number, with mean Λ = `jumps`, of unit exponentials.
 * S has an atom e^(−Λ) at 0 and the density e^(−Λ−s)·√(Λ/s)·I₁(2√(Λs)), which is log-concave, as the normal tail is.
 */
export function logExponentialJumpTail(gap: number, sd: number, jumps: number, sign: number): number {
  const root = Math.sqrt(jumps);
  const logDensity = (s: number): number =>
    logScaledBessel(2 * root * Math.sqrt(s)) - ((s - jumps) / (Math.sqrt(s) + root)) ** 2;
  // The normal tail turns from 0 to 1 around this total, perhaps much faster than the density changes.
  const edge = sign * gap;
  const beyondPeak = 2 * Math.max(jumps, edge) + 10 * sd + 1;

  let logIntegral: number;
  if (sd > 0) {
    const logIntegrand = (s: number): number => logDensity(s) + logSurvival((gap - sign * s) / sd);
    const breaks = [-8, -3, 0, 3, 8].map((z) => edge + z * sd);
    // Upward jumps pull the peak above the edge by at most sd²: there the tail rises more slowly than e^(−s) falls.
    logIntegral = logConcaveIntegral(logIntegrand, { from: 0, to: Infinity, beyondPeak: beyondPeak + sd * sd, breaks });
  } else if (sign > 0) {
    logIntegral = logConcaveIntegral(logDensity, { from: Math.max(edge, 0), to: Infinity, beyondPeak, breaks: [] });
  } else {
    if (edge <= 0) return -Infinity;
    logIntegral = logConcaveIntegral(logDensity, { from: 0, to: edge, beyondPeak: edge, breaks: [] });
  }
  return logSum(logNormalTail(gap, sd * sd) - jumps, Math.log(jumps) + logIntegral);
}
