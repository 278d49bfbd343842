import { inverseLogSurvival, logSurvival } from "@highwater/normal-dist";
import { separate } from "./distinct-times.js";
import { checkPoints, checkPositive } from "./options.js";

/** k·horizon/points for k = 1…points. */
export function equidistantGrid({ points, horizon = 1 }: { points: number; horizon?: number }): Float64Array {
  checkPoints(points);
  checkPositive("horizon", horizon);
  return new Float64Array(points).map((_, i) => ((i + 1) / points) * horizon);
}

/**
 * The equiprobable grid of standard Brownian motion on [0, 1]: t_k = (b / Φ⁻¹(Φ(−b)·k/n))².
 * For another sigma or horizon, pass threshold/(sigma·√horizon) and multiply the times by the horizon.
 */
export function brownianGrid({ points, threshold }: { points: number; threshold: number }): Float64Array {
  checkPoints(points);
  checkPositive("threshold", threshold);
  const logLast = logSurvival(threshold);
  const times = new Float64Array(points).map((_, i) => {
    // Past b = 1e154 even the logarithm overflows; the times rounded to 1 long before.
    if (i === points - 1 || logLast === -Infinity) return 1;
    return Math.min(1, (threshold / inverseLogSurvival(logLast + Math.log((i + 1) / points))) ** 2);
  });
  return separate(times, points - 1, 1);
}

/**
 * The family of Theorem 2 in Bisewski, Crommelin and Mandjes, whose relative bias for Brownian motion is at most
 * C·n^(−1/4) at every threshold: equidistant up to the threshold `evenUpTo` (√3 by default), `brownianGrid` above it.
 */
export function thresholdDependentGrid(options: {
  points: number;
  threshold: number;
  evenUpTo?: number;
}): Float64Array {
  const { points, threshold, evenUpTo = Math.sqrt(3) } = options;
  checkPositive("threshold", threshold);
  checkPositive("evenUpTo", evenUpTo);
  return threshold <= evenUpTo ? equidistantGrid({ points }) : brownianGrid({ points, threshold });
}
