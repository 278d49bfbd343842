/** Barriers on even points that repeat. Every value is at hand, so nothing can hide from the test. */
import type { GaussianLaw } from "@highwater/processes";
import { constantCurve } from "@highwater/processes/internal";
import { evenStepOf } from "../../numerics/even-interpolation.js";
import type { StationaryLaw } from "../../problem/repetition.js";
import type { DiscreteSetting } from "../../problem/setting.js";
import { lawWithMean } from "./window.js";

/** The search gives up after reading each value so many times on average. */
const MAX_READINGS = 8;
/** Fewer repetitions than this save too little. */
const MIN_PERIODS = 8;

export type RepeatingPoints = Readonly<{
  step: number;
  /** How many points a period has. */
  count: number;
  /** The upper and the lower barrier's distance from the settled mean, in standard deviations, over the first period. */
  distances: readonly [Float64Array, Float64Array];
  /** The most that a later distance differs from the one that stands for it. */
  misfit: number;
  /** The first so many points: for the settled process, or for the process as it starts. */
  firstPoints(count: number, isSettled: boolean): DiscreteSetting<GaussianLaw>;
}>;

/** The shortest period with which the distances repeat to within `slack`. */
export function repeatingPoints(
  setting: DiscreteSetting<GaussianLaw>,
  law: StationaryLaw,
  slack: number,
): RepeatingPoints | undefined {
  const { times, upper, lower } = setting;
  const { length } = times;
  const step = evenStepOf(times);
  if (!step) return undefined;
  const sd = Math.sqrt(law.lags.covariance(0));
  const [above, below] = [new Float64Array(length), new Float64Array(length)];
  for (let j = 0; j < length; j++) {
    const mean = law.mean(times[j]);
    above[j] = (upper[j] - mean) / sd;
    below[j] = (mean - lower[j]) / sd;
  }
  // The difference of two equal infinities is NaN.
  const apart = (i: number, j: number): number =>
    Math.max(Math.abs(above[i] - above[j]) || 0, Math.abs(below[i] - below[j]) || 0);

  for (let count = 1, readings = 0; count * MIN_PERIODS <= length && readings < MAX_READINGS * length; count++) {
    let [j, misfit] = [count, 0];
    for (; j < length && misfit <= slack; j++) misfit = Math.max(misfit, apart(j, j % count));
    readings += j - count;
    if (misfit > slack) continue;
    const firstPoints = (size: number, isSettled: boolean): DiscreteSetting<GaussianLaw> => {
      const common = { monitoring: "discrete", horizon: times[size - 1], times: times.subarray(0, size) } as const;
      if (!isSettled && setting.law.settlesTo)
        return { ...common, law: setting.law, upper: upper.subarray(0, size), lower: lower.subarray(0, size) };
      const gaps = (distances: Float64Array, sign: number): Float64Array =>
        common.times.map((_, k) => sign * sd * distances[k % count]);
      return {
        ...common,
        law: lawWithMean(law, constantCurve(0), common.horizon),
        upper: gaps(above, 1),
        lower: gaps(below, -1),
      };
    };
    return { step, count, distances: [above.subarray(0, count), below.subarray(0, count)], misfit, firstPoints };
  }
  return undefined;
}
