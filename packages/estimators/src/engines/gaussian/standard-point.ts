/** A Gaussian process and its barriers at single times, on the scale that no change of clock or of units affects. */
import { logSurvival } from "@highwater/normal-dist";
import type { GaussianLaw } from "@highwater/processes";
import type { ContinuousSetting } from "../../problem/setting.js";
import { standardise } from "../../problem/standard-scale.js";

/** A time and the standard deviation there: 0 where the process is pinned, NaN where nobody watches it. */
export type Site = Readonly<{ time: number; sd: number }>;

export type StandardPoint = Site &
  Readonly<{
    /** The upper, the lower and the nearer barrier, in standard deviations from the mean. */
    above: number;
    below: number;
    limit: number;
    /** The logarithms of the chances of being past the upper and the lower barrier, and the larger of them. */
    logAbove: number;
    logBelow: number;
    logTail: number;
  }>;

/** A smaller variance is subnormal, and has lost digits. */
const MIN_VARIANCE = 2 ** -1022;

/** A chord's square is a difference of correlations. Below this it may be all rounding. */
export const CHORD_ROUNDING = 1e-14;

export function siteAt(law: GaussianLaw, time: number): Site {
  const variance = law.variance(time);
  return { time, sd: variance >= MIN_VARIANCE ? Math.sqrt(variance) : 0 };
}

const logTailAt = (limit: number): number => (limit === Infinity ? -Infinity : logSurvival(limit));

export function standardPoint({ law, upper, lower }: ContinuousSetting<GaussianLaw>, time: number): StandardPoint {
  const top = upper.at(time);
  const bottom = lower.at(time);
  const watched = top < Infinity || bottom > -Infinity;
  const sd = watched ? siteAt(law, time).sd : NaN;
  const mean = watched ? law.mean(time) : 0;
  const above = standardise(top - mean, sd);
  const below = standardise(mean - bottom, sd);
  const logAbove = logTailAt(above);
  const logBelow = logTailAt(below);
  return {
    time,
    sd,
    above,
    below,
    limit: Math.min(above, below),
    logAbove,
    logBelow,
    logTail: Math.max(logAbove, logBelow),
  };
}

/**
 * Var(Y_b − Y_a) = 2 − 2ρ for the standardised process Y and a.time ≤ b.time, without cancellation where the law allows.
 * A site without variance counts as independent of every other.
 */
export function squaredChord(law: GaussianLaw, a: Site, b: Site): number {
  if (!(a.sd > 0 && b.sd > 0)) return 2;
  let chord: number;
  if (law.transition) {
    const innovation = Math.min(law.transition(a.time, b.time).variance / b.sd / b.sd, 1);
    chord = (2 * innovation) / (1 + Math.sqrt(1 - innovation));
  } else if (law.lags?.kind === "increments" && b.sd < 2 * a.sd) {
    chord = (law.lags.variance(b.time - a.time) - (b.sd - a.sd) ** 2) / a.sd / b.sd;
  } else chord = 2 - (2 * law.covariance(a.time, b.time)) / a.sd / b.sd;
  return Math.min(Math.max(chord, 0), 4);
}

/** A path that crosses a barrier `limit` standard deviations away passes it by about one over this. */
export function overshootRate(limit: number): number {
  return Math.max(limit, 1);
}
