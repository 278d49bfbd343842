/** The chance of an event without a horizon: solved up to one, with a bound on the rest in its error. */
import type { SideOutlook } from "../../engines/long-run/outlook.js";
import { logComplement, logSum } from "../../numerics/log-sum.js";
import { type Estimate, hasConverged } from "../../problem/estimate.js";
import { crossingOf } from "../../problem/events.js";
import { upperBoundEstimate } from "../../problem/passage.js";
import { AFFORDABLE_SECONDS, SAMPLING_TOLERANCE } from "../../problem/tolerances.js";
import { chanceOf, type Outcome } from "../../query/query.js";
import {
  aimOf,
  type EndlessJob,
  finiteOrder,
  growHorizon,
  grown,
  isStillRising,
  judgedWhole,
  type Round,
  settingUntil,
} from "./grow-horizon.js";
import { logSurvivors } from "./survivors.js";

/** The rest's part of the tolerance. Less needs a longer horizon, and more a more precise run. */
const REST_SHARE = 0.04;
/** Where the rest has no bound, the lower bound is that of this many times the time when crossings begin. */
const UNBOUNDED_REACH = { computed: 1e6, sampled: 64 };
/** The answer shows how long the horizon must be, so a few rounds are enough. */
const MAX_ROUNDS = 4;
/** A run need not be more precise than this share of the rest, since that stays in the error. */
const REST_PRECISION = 1e-3;
/** A rest below this share of the answer leaves it where it is, and only widens its interval. */
const SMALL_REST = 0.1;
/** An answer that is further below the rest than this, in the logarithm, is too early a one to size the next horizon by. */
const MAX_LOG_SHORTFALL = 50;

/** The estimate over all time, given a bound on the crossings after its horizon. They lower the chance to stay. */
function withRest(estimate: Estimate, logRest: number, staying: boolean): Estimate {
  const { logProbability, relativeError } = estimate;
  if (logRest === -Infinity || (staying && logProbability === -Infinity)) return estimate;
  const [least, most] = [
    Math.max(logProbability - relativeError, estimate.logLowerBound ?? -Infinity),
    logProbability + relativeError,
  ];
  const low = staying ? least + logComplement(Math.min(logRest - least, 0)) : least;
  const high = Math.min(staying ? most : logSum(most, Math.min(logRest, 0)), 0);
  if (low === -Infinity)
    return upperBoundEstimate(
      estimate,
      high,
      "out-of-reach",
      "What happens after the horizon that was solved decides this event.",
    );
  const isSmall = logRest - logProbability < Math.log(SMALL_REST);
  const middle = isSmall ? logProbability : (low + high) / 2;
  const error = Math.max(middle - low, high - middle, isSmall ? relativeError : 0);
  return {
    ...estimate,
    stopReason: estimate.stopReason === "exact" && error > 0 ? "tolerance" : estimate.stopReason,
    logProbability: middle,
    relativeError: error,
    discretizationError: estimate.discretizationError + Math.max(error - relativeError, 0),
    logLowerBound: low,
  };
}

/** Undefined if the order allows no sampling, and the horizon that is needed is too long to compute. */
export async function endlessChance(job: EndlessJob, sides: readonly SideOutlook[]): Promise<Outcome | undefined> {
  const { order, solver, endless, outlook } = job;
  const aim = aimOf(job);
  const { isBlind } = outlook;
  const logPeak = Math.max(...sides.map((side) => side.logPeak));
  const horizonFor = (logProbability: number, tolerance: number): number => {
    const logRest = logProbability + Math.log((REST_SHARE * tolerance) / sides.length);
    const reach = isBlind
      ? 1
      : UNBOUNDED_REACH[tolerance < SAMPLING_TOLERANCE && !endless.setting.step ? "computed" : "sampled"];
    const horizons = sides
      .map((side) => side.horizonFor(logRest))
      .map((horizon, i) => (horizon < Infinity ? horizon : reach * sides[i].onset));
    return Math.max(...horizons, sides.find((side) => side.logPeak === logPeak)!.onset);
  };
  const first = horizonFor(logPeak, aim);
  if (order.only === "computed") {
    const offers = solver.methodOffers(chanceOf(crossingOf(settingUntil(job, first))), order);
    const own = endless.setting.event ? solver.methodOffers(chanceOf(settingUntil(job, first)), order) : [];
    if (!(own.length > 0 ? own : offers).some(({ seconds }) => seconds!() <= AFFORDABLE_SECONDS)) return undefined;
  }

  let [rounds, logBefore]: [number, number?] = [0];
  const best = await growHorizon(job, first, async (least): Promise<Round<{ whole: Estimate; restShare: number }>> => {
    const setting = settingUntil(job, least);
    const { horizon, event } = setting;
    const logBound = sides.reduce((sum, side) => logSum(sum, Math.min(side.logRest(horizon), 0)), -Infinity);
    const worthwhile = isBlind ? 0 : Math.min(REST_PRECISION * Math.exp(logBound - logPeak) || 0, SAMPLING_TOLERANCE);
    const own = finiteOrder(job, Math.max((1 - 2 * REST_SHARE) * order.tolerance, worthwhile));
    const { estimate } = await solver.solve(chanceOf(setting), own);
    // Only the paths that have stayed so far can still cross.
    const logRest = isBlind ? await logSurvivors(job, setting) : logBound;
    const whole = withRest(estimate, logRest, event === "stay");
    const isShort = logRest - estimate.logProbability > Math.log(2 * REST_SHARE * aim);
    const logCrossing = event === "stay" ? logComplement(estimate.logProbability) : estimate.logProbability;
    const mayGrow = hasConverged(estimate) && (isBlind ? isStillRising(logBefore, logCrossing) : ++rounds < MAX_ROUNDS);
    logBefore = logCrossing;
    const next = isBlind
      ? grown(job, horizon)
      : horizonFor(Math.max(estimate.logProbability, logRest - MAX_LOG_SHORTFALL), aim / 2);
    return {
      found: { whole, restShare: 1 - estimate.relativeError / whole.relativeError || 0 },
      horizon,
      excess: Number(isShort) + whole.relativeError / aim,
      next: isShort && mayGrow ? next : undefined,
    };
  });
  const estimate = judgedWhole(job, best, best.found.whole, best.found.restShare);
  return { estimate: hasConverged(estimate) ? { ...estimate, logLowerBound: undefined } : estimate };
}
