import type { Estimate } from "../methods/method.js";
import type { MeanSpec } from "../sampling/estimate-mean.js";

/** Past this, a weight's logarithm is a small difference of terms so large that rounding would steer the sampling. */
const DEEPEST = -1e10;

/** The known bounds, as the answer, when the event is too unlikely to sample. */
export function tooDeep({ method, logBounds, points }: MeanSpec): Estimate | undefined {
  const [least, most] = logBounds;
  if (most > DEEPEST) return undefined;
  const relativeError = Math.abs(most - least) / 2 + 1e-13 * Math.abs(least);
  return {
    method,
    logProbability: least + (most - least) / 2,
    relativeError,
    samplingError: 0,
    discretizationError: 0,
    stopReason: "out-of-reach",
    points,
    replicas: 0,
    warnings: ["The probability is below exp(-1e10), too small to sample; the interval comes from bounds on it."],
  };
}
