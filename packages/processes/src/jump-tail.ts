import { logExponentialJumpTail } from "./exponential-jump-tail.js";
import { logNormalTail } from "./gaussian-law.js";
import type { JumpSizes } from "./process.js";

/** A term this far below the largest, on the log scale, changes no digit. */
const NEGLIGIBLE = 40;

/** ln P(N = n) for a Poisson count, arranged so that nothing large cancels when n is near a large mean. */
function logPoisson(n: number, mean: number): number {
  if (n < 20) {
    let factorial = 1;
    for (let k = 2; k <= n; k++) factorial *= k;
    return n * Math.log(mean) - mean - Math.log(factorial);
  }
  const r = 1 / (n * n);
  const stirling = (1 / 12 - r * (1 / 360 - r * (1 / 1260 - r / 1680))) / n;
  const logRatio = n < 2 * mean ? Math.log1p((n - mean) / mean) : Math.log(n) - Math.log(mean);
  return n - mean - n * logRatio - Math.log(2 * Math.PI * n) / 2 - stirling;
}

/** The peak of a sequence that rises and then falls. It compares distant terms, which rounding does not confuse. */
function findPeak(rises: (from: number, to: number) => boolean): number {
  let [low, high] = [0, 0];
  while (high < 1e300 && rises(high, 2 * high + 1)) [low, high] = [high + 1, 2 * high + 1];
  high *= 2;
  while (high - low > 1e-14 * high) {
    const left = Math.floor((low + high) / 2);
    const right = left + Math.ceil((high - low) / 16);
    if (rises(left, right)) low = left + 1;
    else high = right - 1;
  }
  return rises(low, high) ? high : low;
}

/** Given their number, normal jumps leave the total normal. Sums over that number, outwards from the largest term. */
function logNormalJumpTail(gap: number, variance: number, jumps: number, mean: number, sd: number): number {
  const logTerm = (n: number): number => logPoisson(n, jumps) + logNormalTail(gap - n * mean, variance + n * sd * sd);
  // The terms are log-concave in n, but for a slowly varying factor. Those that are 0 lie on the side the jumps leave.
  const peak = findPeak((from, to) => {
    const later = logTerm(to);
    return later === -Infinity ? mean > 0 : later > logTerm(from);
  });
  const largest = logTerm(peak);
  // This deep, the number of terms no longer shows in the logarithm.
  if (largest < -1e15) return largest;

  // Where the terms are smooth over w counts, every (w/2)th gives the same sum, to exp(−8π²) by Poisson summation.
  let stride = 1;
  if (peak > 200) {
    const step = Math.floor(Math.sqrt(peak));
    const curvature = Math.max((2 * largest - logTerm(peak - step) - logTerm(peak + step)) / step ** 2, 1 / peak);
    const edge = (mean * mean) / (variance + peak * sd * sd);
    stride = Math.max(Math.floor(0.5 / Math.sqrt(curvature + edge)), 1);
  }
  let sum = 1;
  for (const step of [stride, -stride]) {
    for (let n = peak + step; n >= 0; n += step) {
      const term = logTerm(n);
      if (!(term > largest - NEGLIGIBLE)) break;
      sum += Math.exp(term - largest);
    }
  }
  return largest + Math.log(sum * stride);
}

/** ln P(N(0, variance) + the total of a Poisson number of jumps > gap), where `jumps` is that number's mean. */
export function logJumpTail(gap: number, variance: number, jumps: number, sizes: JumpSizes): number {
  const { mean } = sizes;
  const sd = sizes.law === "normal" ? sizes.sd : 0;
  if (jumps === 0 || (mean === 0 && sd === 0) || !Number.isFinite(gap)) return logNormalTail(gap, variance);
  const logTail =
    sizes.law === "exponential"
      ? logExponentialJumpTail(gap / Math.abs(mean), Math.sqrt(variance) / Math.abs(mean), jumps, Math.sign(mean))
      : logNormalJumpTail(gap, variance, jumps, mean, sd);
  return Math.min(logTail, 0);
}
