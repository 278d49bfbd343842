/** Crossing probabilities by the method of images, for unit volatility on the time interval [0, 1]. */
import { logPdf, logSurvival, millsRatio } from "@highwater/normal-dist";
import { logSum } from "./log-sum.js";

/** A path stays in a corridor of width w with probability of the order exp(−π²/2w²): under 1e-22 at this width. */
const NARROW = 0.3;
/** An image this far below the first, on the log scale, changes no digit. */
const NEGLIGIBLE = 42;

/** ln Σ (−1)^k exp(logTerm(k)), for terms that fall. */
function logAlternatingSum(logTerm: (k: number) => number): number {
  const first = logTerm(0);
  let sum = 1;
  for (let k = 1; ; k++) {
    const relative = logTerm(k) - first;
    if (!(relative > -NEGLIGIBLE)) return first + Math.log(Math.max(sum, 0));
    sum += (k % 2 === 0 ? 1 : -1) * Math.exp(relative);
  }
}

/** How much longer than the direct way a path is after k reflections, first in the barrier behind it. */
function detour(k: number, behind: number, width: number): number {
  if (k === 0) return 0;
  if (k === 1) return 2 * behind;
  return k % 2 === 0 ? k * width : (k - 1) * width + 2 * behind;
}

/** ln P(drift·t + B_t reaches `ahead` by time 1, and before it reaches −`behind`). */
function logMotionExit(ahead: number, behind: number, drift: number): number {
  if (ahead === Infinity) return -Infinity;
  return logAlternatingSum((k) => {
    const extra = detour(k, behind, ahead + behind);
    if (extra === Infinity) return -Infinity;
    // An image at distance d adds Σ± exp(drift·(ahead ± d))·Q(d ± drift). Where Q is small the exponents nearly
    // cancel, so they are combined by hand and Mills' ratio is what remains.
    const logDensity = logPdf(ahead - drift) - extra * (ahead + extra / 2);
    const part = (z: number, exponent: number): number =>
      z > 0 ? logDensity + Math.log(millsRatio(z)) : exponent + logSurvival(z);
    return logSum(
      part(ahead - drift + extra, -drift * extra),
      part(ahead + drift + extra, drift * (2 * ahead + extra)),
    );
  });
}

/** ln P(drift·t + B_t leaves [−below, above]), where both distances are positive and may be infinite. */
export function logMotionCrossing(below: number, above: number, drift: number): number {
  if (below + above < NARROW) return 0;
  return Math.min(0, logSum(logMotionExit(above, below, drift), logMotionExit(below, above, -drift)));
}

/** The distances from a barrier to the two ends of a bridge. */
export type Gaps = Readonly<{ start: number; end: number }>;

/** ln P(the bridge reaches the barrier `ahead`, and before the one `behind`). */
function logBridgeExit(ahead: Gaps, behind: Gaps): number {
  if (ahead.start === Infinity) return -Infinity;
  return logAlternatingSum((k) => {
    const half = detour(k, behind.start, ahead.start + behind.start) / 2;
    return -2 * (ahead.start + half) * (ahead.end + half);
  });
}

/** ln P(a Brownian bridge leaves a corridor that holds both its ends). */
export function logBridgeCrossing(below: Gaps, above: Gaps): number {
  if (below.start + above.start < NARROW) return 0;
  return Math.min(0, logSum(logBridgeExit(above, below), logBridgeExit(below, above)));
}
