/** What becomes of one barrier after the scan ends. */
import { logSurvival } from "@highwater/normal-dist";
import {
  comparePowers,
  FLAT,
  type Growth,
  type GrowthOf,
  LateTimes,
  LOG_LOG_TIME,
  LOG_TIME,
  term,
} from "../../numerics/growth.js";
import { logSum } from "../../numerics/log-sum.js";
import type { Hints } from "../../problem/curve-hints.js";
import type { Side } from "../../problem/events.js";
import { hasJumps, momentsOf } from "../../problem/law.js";
import type { ContinuousSetting } from "../../problem/setting.js";
import type { FarCell } from "./far-scan.js";

export type Fate = Readonly<{
  /** Why it is sure to be crossed, if it is. */
  certainty?: string;
  /** Whether it never gets any real share of a standard deviation past the mean, at late times. */
  staysAhead: boolean;
  /** ln of a bound on E[τ^power; it is crossed after the scan]. Infinite if there is none. */
  logBeyond(power: 0 | 1): number;
}>;

/** How the process comes by new chances: never for sure, in each octave of time, or at a steady rate. */
export type Renewal = "unknown" | "forgets" | "self-similar" | "stationary";

/** Certainty is read off the times from e^this on, where only the leading terms count. */
const LOG_FOR_EVER = 1e300;
/** The margin by which a barrier must fall on one side of an integral test. Nearer, lesser terms would decide. */
const MARGIN = 0.02;
/** How fast anything grows or decays at the end of the scan is read from this many cells: ten octaves. */
export const LAST_CELLS = 40;
/** About this many cells make up a unit of ln t. */
const CELLS_A_UNIT = 6;
/** After the scan, the form is read in at most so many stretches, over each of which ln t grows by this ratio. */
const STRETCHES = { count: 32, ratio: 1.1 };
/** A bound below this, in the logarithm, is as good as 0. */
const LOG_AS_GOOD_AS_ZERO = -800;
/** A gap of this many standard deviations is as good as none. */
export const NO_GAP = 1e-6;

export function certaintyOf(side: Side, kind: "passed" | "ends past" | "near" | "slow"): string {
  const barrier = side > 0 ? "threshold" : "lower barrier";
  if (kind === "passed") return `the mean moves past the ${barrier} for good`;
  if (kind === "ends past") return `the process ends up past the ${barrier}`;
  const how = kind === "near" ? "stays within a fixed number of standard deviations of the mean" : "recedes too slowly";
  return `the ${barrier} ${how}, so the process gets endless chances at it`;
}

/** The growth of a mean or variance that has no formula, if it has become its first value plus a power of time. */
function fittedGrowth(at: (t: number) => number, cells: readonly FarCell[]): GrowthOf | undefined {
  const times = [2 * LAST_CELLS, LAST_CELLS, 1].map((back) => cells.at(-back)?.time ?? NaN);
  const [early, middle, last] = times.map(at);
  if (early === last && middle === last) return () => term(last);
  const slopes = [
    Math.log(middle / early) / Math.log(times[1] / times[0]),
    Math.log(last / middle) / Math.log(times[2] / times[1]),
  ];
  if (!(Math.abs(slopes[0] - slopes[1]) < 1e-9)) return undefined;
  const power = Number(slopes[1].toFixed(8));
  const factor = last / times[2] ** power;
  return (late) => late.add(term(factor, factor, [0, power, 0, 0]), power > 0 ? term(at(cells[0].time)) : []);
}

/** ln of a bound on E[τ^power; the barrier is crossed after the scan], from its distance in standard deviations. */
function logBeyond(
  setting: ContinuousSetting,
  side: Side,
  cells: readonly FarCell[],
  renewal: Renewal,
  power: number,
  distance: GrowthOf,
): number {
  const [before, last] = [cells.at(-LAST_CELLS) ?? cells[0], cells[cells.length - 1]];
  const [logEnd, jumps] = [Math.log(last.time), hasJumps(setting)];
  if (!(logEnd >= 3)) return Infinity;
  // The chances in an octave multiply like t^rate, and each is at most exp(−z²/2), which falls like t^−fall.
  const logChances = ({ logBounds, floors }: FarCell): number =>
    jumps ? 0 : logBounds[side] - logSurvival(floors[side]);
  const seen = (logChances(last) - logChances(before)) / Math.log(last.time / before.time);
  const own =
    renewal === "stationary" ? 1 : renewal === "self-similar" ? 0 : Number.isNaN(seen) ? 1 : Math.max(seen, 0);
  const rate = power + MARGIN + own;
  const logCount = Math.max(logChances(last) - (rate - power) * logEnd || 0, 0) + Math.log(CELLS_A_UNIT);
  const logFrom = (start: number): number => {
    const late = new LateTimes(start);
    const form = distance(late);
    const [least] = late.range(form);
    if (!(least > 0)) return Infinity;
    if (least === Infinity) return -Infinity;
    const fall = late.range(late.power([late.leading(form)], 2), LOG_TIME)[0] / 2;
    if (!(fall > rate + MARGIN)) return Infinity;
    const depth = Math.min(least ** 2 / 2, jumps ? -last.logBounds[side] : Infinity);
    return logCount - Math.log(MARGIN) - depth * (1 - rate / fall);
  };
  // A bound for all later times keeps only the leading term, and so loses the 300 in √(300 + ln t). Stretches keep it.
  let [best, logSoFar] = [logFrom(logEnd), -Infinity];
  const isLoose = (): boolean => best < Infinity && best > Math.max(logSoFar, LOG_AS_GOOD_AS_ZERO) + 1;
  for (let [k, start] = [0, logEnd]; k < STRETCHES.count && !jumps && isLoose(); k++) {
    const stretch = new LateTimes(start, STRETCHES.ratio * start);
    const least = Math.max(stretch.range(distance(stretch))[0], 0);
    logSoFar = logSum(logSoFar, logCount + Math.log(stretch.logTo - start) + rate * stretch.logTo - least ** 2 / 2);
    best = Math.min(best, logSum(logSoFar, logFrom((start = stretch.logTo))));
  }
  return best;
}

/**
 * The fate that follows from the forms of the barrier, the mean and the variance, by the integral tests of Kolmogorov
 * and of Watanabe. Undefined if one of them is a plain function, which has no form to read.
 */
export function provenFate(
  setting: ContinuousSetting,
  side: Side,
  cells: readonly FarCell[],
  renewal: Renewal,
): Fate | undefined {
  const barrier = side > 0 ? setting.upper : setting.lower;
  const { constant, period } = barrier;
  const level = constant === undefined ? barrier.growth : (): Growth => term(constant);
  const moments = momentsOf(setting.law);
  const [mean, variance] = [moments.mean, moments.variance].map(
    (curve) => level && ((curve as Hints).growth ?? fittedGrowth(curve, cells)),
  );
  if (!level || !mean || !variance) return undefined;
  const distanceOf = (late: LateTimes, own: Growth): Growth =>
    late.multiply(late.multiply(term(side), late.subtract(own, mean(late))), late.power(variance(late), -0.5));

  const forEver = new LateTimes(LOG_FOR_EVER);
  // A barrier that repeats comes back to its nearest level again and again.
  const recurring = period
    ? term(side * Math.min(...cells.map(({ time }) => side * barrier.at(time))))
    : level(forEver);
  const distance = distanceOf(forEver, recurring);
  const [nearest, furthest] = forEver.range(distance);
  const { high, powers } = forEver.leading(distance);
  const clock = renewal === "stationary" ? LOG_TIME : renewal === "self-similar" ? LOG_LOG_TIME : undefined;
  // A clock as slow as ln ln t leaves the lesser terms large even here. If they are finite, they fade all the same.
  const inTheLimit = distance.every((each) => each.high < Infinity) && distance[0]?.low > 0 ? [distance[0]] : distance;
  const isSlow = clock && forEver.range(forEver.power(inTheLimit, 2), clock)[1] < 2 * (1 - MARGIN);
  let certainty: string | undefined;
  if (high === -Infinity) certainty = certaintyOf(side, "ends past");
  else if (high < 0 && comparePowers(powers, FLAT) > 0) certainty = certaintyOf(side, "passed");
  else if (renewal !== "unknown" && furthest < Infinity) certainty = certaintyOf(side, "near");
  else if (isSlow) certainty = certaintyOf(side, "slow");

  return {
    certainty,
    staysAhead: nearest > -NO_GAP,
    logBeyond: (power) => logBeyond(setting, side, cells, renewal, power, (late) => distanceOf(late, level(late))),
  };
}
