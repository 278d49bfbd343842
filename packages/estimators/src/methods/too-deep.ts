import type { MeanSpec } from "../sampling/estimate-mean.js";
import type { Estimate } from "./method.js";

/** The known bounds, as the answer, when they put the log probability below `deepest`, where sampling fails. */
export function tooDeep(
  { method, logBounds, points }: Pick<MeanSpec, "method" | "logBounds" | "points">,
  deepest: number,
): Estimate | undefined {
  const [least, most] = logBounds;
  if (most > deepest) return undefined;
  const bound = `exp(${deepest.toExponential().replace("+", "")})`;
  return {
    method,
    logProbability: least + (most - least) / 2,
    relativeError: Math.abs(most - least) / 2 + 1e-13 * Math.abs(least),
    samplingError: 0,
    discretizationError: 0,
    stopReason: "out-of-reach",
    points,
    replicas: 0,
    warnings: [`The probability is below ${bound}, too small to sample; the interval comes from bounds on it.`],
  };
}
