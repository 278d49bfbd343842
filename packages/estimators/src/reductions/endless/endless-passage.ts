/** The law of the first crossing without a horizon: solved up to one, and closed by a bound or by a steady hazard. */
import { type Outlook, withSurvival } from "../../engines/long-run/outlook.js";
import {
  boundedRemainder,
  logLateMass,
  type Remainder,
  steadyRemainders,
  withRemainder,
} from "../../engines/long-run/remainder.js";
import { leastDistance } from "../../engines/long-run/trend.js";
import { foldedTime } from "../../engines/long-run/wait.js";
import { logComplement, logSum } from "../../numerics/log-sum.js";
import { CERTAIN, exactEstimate, hasConverged } from "../../problem/estimate.js";
import { crossingOf, isMirrored } from "../../problem/events.js";
import { Mixture } from "../../problem/passage-curves.js";
import { crossingEstimate, type Passage, sideAtOneTime, type SideLaw } from "../../problem/passage.js";
import type { AnySetting } from "../../problem/setting.js";
import { SAMPLED_MEAN_SLACK } from "../../problem/tolerances.js";
import { meanError } from "../../query/judge.js";
import type { PassageWant } from "../../query/query.js";
import { guessedSurvivors, type Guesswork, hadLightTail } from "../../stored/guessed-survivors.js";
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
import { boundedRemainders, restartedRemainders, wholeRemainder } from "./survivors.js";

/** The finite runs' part of the tolerance. A steady hazard magnifies their error, but sampling pays for the square. */
const RUN_SHARE = { certain: 0.05, computed: 0.5, sampled: 0.8 };
/** The remainder's part, where it is bounded. Less needs a longer horizon, but only by its logarithm. */
const REST_SHARE = 0.02;
/** The first horizon, in times at which crossings begin: with no mean, if they are certain, and if they have no bound. */
const FIRST_REACH = { meanless: 16, computed: 4, sampled: 8, unbounded: 256 };
/** How far, in the same unit, the horizon may grow in the hope that the survivors fall by a power that leaves a mean. */
const POWER_LAW_REACH = { computed: 1e8, sampled: 256 };
/** A law without a mean is solved until this share has crossed, so that its median is known. */
const MIN_SOLVED_SHARE = 0.75;
/** A finite run that misses by more than this would miss on a longer horizon too. Above 1, it has not seen the side yet. */
const STUCK_ERROR = 1e-3;
/** A horizon is at most this many times what growth alone would give, since a bound may be far too cautious. */
const MAX_SKIP = 1024;
/**
 * Survivors that are lost in the error show on no longer horizon, if that is `reach` times the time when the hazard settled,
 * and its floor has still taken less than the share `decay` of them.
 */
const LOST = { reach: 16, decay: 1e-3 };
/** A hazard that is off by this many tolerances is found sooner by a run of its own than by longer horizons. */
const LOST_HAZARD = 30;

class Rounds {
  private readonly tolerance: number;
  private readonly onset: number;
  /** Whether this is a stored run of plan version 2. */
  private readonly guesses: boolean;
  private readonly settling: Outlook["settling"];
  private logBefore: number | undefined;

  constructor(
    private readonly job: EndlessJob,
    private readonly want: PassageWant,
  ) {
    const { sides, settling } = job.outlook;
    this.tolerance = aimOf(job);
    this.onset = Math.min(...sides.map(({ onset }) => onset));
    this.guesses = job.samples && !job.solver.run.rules.boundedSurvivors;
    this.settling = this.guesses && settling?.period ? undefined : settling;
  }

  /** For each side, the horizon beyond which bounds leave little of its law, or of its peak at first. */
  private boundedHorizons(laws: readonly SideLaw[] = []): number[] {
    return this.job.outlook.sides.map((outlook) => {
      const law = laws.find(({ side }) => side === outlook.side);
      const logRest = (law?.estimate.logProbability ?? outlook.logPeak) + Math.log(REST_SHARE * this.tolerance);
      const forMean = this.want.needsMean
        ? outlook.horizonFor(logRest + Math.log(law?.mean.value || outlook.onset), 1)
        : 0;
      return Math.max(outlook.horizonFor(logRest), forMean < this.job.endless.longest ? forMean : 0);
    });
  }

  /** Sampling can't see the last survivors, so without a steady hazard it goes straight on to where a bound leaves few. */
  private skippedAhead(horizon: number, laws: readonly SideLaw[] = []): number {
    const { outlook, samples } = this.job;
    if (!samples || this.guesses || this.settling) return horizon;
    const needed = outlook.sides.map((side) => {
      const log = laws.find((law) => law.side === side.side)?.estimate.logProbability ?? side.logPeak;
      return withSurvival(side, outlook).horizonFor(log + Math.log(REST_SHARE * this.tolerance));
    });
    const wanted = Math.max(horizon, ...needed);
    return wanted < Infinity ? Math.min(wanted, MAX_SKIP * horizon) : horizon;
  }

  firstHorizon(): number {
    const { sides, certainty, meanless, isBlind } = this.job.outlook;
    if (meanless) return Math.max(FIRST_REACH.meanless * this.onset, ...(this.want.at ?? []));
    if (certainty || isBlind) {
      const reach = FIRST_REACH[this.job.samples ? "sampled" : "computed"];
      return this.skippedAhead(Math.min(reach * this.onset, this.settling?.by ?? Infinity));
    }
    return Math.max(
      ...this.boundedHorizons().map((horizon, i) =>
        horizon < Infinity ? horizon : FIRST_REACH.unbounded * sides[i].onset,
      ),
    );
  }

  private guessedRemainders(horizon: number, laws: readonly SideLaw[]): Remainder[] {
    const { outlook } = this.job;
    const { logProbability, relativeError } = crossingEstimate(laws);
    const sides = laws.map((law) => {
      const own = outlook.sides.find(({ side }) => side === law.side);
      const [logRest, logMoment] = ([0, 1] as const).map((power) => own?.logRest(horizon, power) ?? -Infinity);
      return { logLate: logLateMass(law, horizon), logRest, logMoment };
    });
    return guessedSurvivors({
      ...{
        ...this.oldShape,
        horizon,
        sides,
        isCertain: !!outlook.certainty,
        lingering: outlook.lingering(horizon / 2, horizon),
      },
      ...{
        logBound: logComplement(logProbability - relativeError),
        isResolved: logProbability + 3 * relativeError < 0,
      },
    }).map(({ logMass, wait, mayWaitLong }) => ({
      ...boundedRemainder(logMass, wait),
      waitError: mayWaitLong ? Infinity : 1,
    }));
  }

  private get oldShape(): Pick<Guesswork, "farLimits" | "settles"> {
    const { sides, cells } = this.job.outlook;
    return { farLimits: sides.map(({ side }) => leastDistance(cells, side, 0)), settles: this.settling !== undefined };
  }

  /** The ways to close the law, each with a remainder for every side. */
  private async closures(setting: AnySetting, laws: readonly SideLaw[]): Promise<Remainder[][]> {
    const { job, settling } = this;
    const { horizon } = setting;
    const { meanless, certainty, lingering } = job.outlook;
    if (meanless) return [laws.map(wholeRemainder)];
    let bounded = this.guesses ? this.guessedRemainders(horizon, laws) : await boundedRemainders(job, setting, laws);
    if (!this.guesses && certainty && laws.length === 1 && bounded[0].wait === Infinity)
      bounded = [wholeRemainder(laws[0])];
    const period = settling?.period;
    const isSteady = settling && horizon >= settling.by && (!period || isWhole(horizon / period / 4));
    const steady = isSteady && steadyRemainders(laws, horizon, job.endless.setting.step, lingering);
    const ways = steady ? [bounded, steady.map((remainder) => ({ ...remainder, period }))] : [bounded];
    const isLost = isSteady && !(steady && steady[0].waitError < LOST_HAZARD * this.tolerance);
    const mayRestart = isLost && !period && !job.samples && horizon >= 2 * settling.by;
    const restarted = mayRestart && (await restartedRemainders(job, setting, laws));
    return restarted ? [...ways, restarted] : ways;
  }

  /** How many tolerances the law is off by, at worst. */
  private excess(sides: readonly SideLaw[]): number {
    const { samples } = this.job;
    // Two means that are only bounded are equally unknown, so the longer horizon wins for its curves.
    const error = this.want.needsMean ? meanError({ sides }) : 0;
    const mean = (error < Infinity ? Math.min(error, 1) : error) / (samples ? SAMPLED_MEAN_SLACK : 1);
    return (
      Math.max(mean, ...sides.map(({ estimate }) => (this.isSure(sides) ? 0 : estimate.relativeError))) / this.tolerance
    );
  }

  /** Whether each side's whole chance is known: a crossing is certain, and there is one side or they are mirror images. */
  isSure(sides: readonly SideLaw[]): boolean {
    const { outlook, endless } = this.job;
    if (outlook.certainty === undefined || sides.length === 1) return outlook.certainty !== undefined;
    return this.job.samples && !this.guesses && isMirrored({ ...endless.setting, horizon: outlook.cells.at(-1)!.time });
  }

  /** Whether a law that has no mean so far needs a longer horizon all the same: for its median, or to find one. */
  private isEarly(sides: readonly SideLaw[], horizon: number): boolean {
    const { outlook, samples, endless } = this.job;
    const mixture = new Mixture(sides);
    if (mixture.mean.value < Infinity || !this.want.needsMean || !outlook.certainty) return false;
    const isWithinReach =
      horizon < POWER_LAW_REACH[samples || endless.setting.step ? "sampled" : "computed"] * this.onset;
    if (this.guesses && !outlook.meanless) return isWithinReach && !hadLightTail(this.oldShape);
    const mayFindMean =
      !outlook.meanless && !samples && isWithinReach && outlook.keepsItsShape(POWER_LAW_REACH.sampled * horizon);
    const isShort = !outlook.meanless && this.want.at?.some((t) => t > horizon && t < endless.longest);
    return mixture.share(horizon).value < MIN_SOLVED_SHARE || mayFindMean || (isWithinReach && isShort === true);
  }

  private nextHorizon(horizon: number, laws: readonly SideLaw[]): number | undefined {
    const { job, tolerance } = this;
    const { certainty, isBlind } = job.outlook;
    const errors = laws.map(({ estimate }) => estimate.relativeError);
    if (errors.some((error) => error > Math.max(tolerance, STUCK_ERROR) && error < 1)) return undefined;
    const { logProbability, relativeError } = crossingEstimate(laws);
    const hasNoSurvivors = !job.samples && logProbability + relativeError >= 0;
    const { by = Infinity, hazard = 0 } = this.settling ?? {};
    if (hasNoSurvivors && horizon > LOST.reach * by && hazard * horizon < LOST.decay) return undefined;
    if (certainty) return this.skippedAhead(grown(job, horizon), laws);
    if (!isBlind) return Math.max(...this.boundedHorizons(laws));
    const [before, now] = [
      this.logBefore,
      laws.reduce((sum, law) => logSum(sum, law.estimate.logProbability), -Infinity),
    ];
    this.logBefore = now;
    return isStillRising(before, now) || now > -STUCK_ERROR ? grown(job, horizon) : undefined;
  }

  async solve(least: number): Promise<Round<Passage>> {
    const { job, want, settling } = this;
    const { outlook, order, samples } = job;
    // A hazard that repeats is read over whole periods, in each of the last two quarters.
    const period = settling && least >= settling.by ? settling.period : undefined;
    const setting = crossingOf(settingUntil(job, period ? 4 * period * Math.ceil(least / period / 4 - 1e-9) : least));
    const { horizon } = setting;
    const share =
      order.replicas === undefined ? RUN_SHARE[samples ? "sampled" : outlook.certainty ? "certain" : "computed"] : 1;
    const at = period ? want.at?.map((t) => foldedTime(t, horizon, period)) : want.at?.filter((t) => t <= horizon);
    const outcome = await job.solver.solve(
      { setting, want: { ...want, at } },
      finiteOrder(job, share * order.tolerance),
    );
    const finite = outcome.passage!;
    // A barrier that could not be crossed first so far may yet be.
    const none = exactEstimate(setting, -Number.MAX_VALUE);
    const later = outlook.sides.filter(({ side }) => !finite.sides.some((law) => law.side === side));
    const laws = [...finite.sides, ...later.map(({ side }) => sideAtOneTime(side, none, horizon))];
    const closed = (await this.closures(setting, laws)).map((remainders) =>
      laws.flatMap((law, i) =>
        i < finite.sides.length || remainders[i].logMass > -Infinity
          ? withRemainder(law, horizon, job.endless.setting.step, remainders[i])
          : [],
      ),
    );
    const sides = closed.reduce((a, b) => (this.excess(b) < this.excess(a) || isUnbounded(a) ? b : a));
    return {
      found: { sides, times: finite.times, leastMean: leastMeanOf(finite, horizon, outlook.certainty !== undefined) },
      horizon,
      excess: sides.length > 0 && this.isEarly(sides, horizon) ? Infinity : this.excess(sides),
      next: this.nextHorizon(horizon, finite.sides),
    };
  }
}

const isWhole = (x: number): boolean => Math.abs(x - Math.round(x)) < 1e-9 * x;
const isUnbounded = (sides: readonly SideLaw[]): boolean => sides.some(({ mean }) => mean.value === Infinity);

/** The later crossings can only raise the mean. If they are certain, the paths that are left wait the whole horizon. */
function leastMeanOf({ sides }: Passage, horizon: number, isCertain: boolean): number {
  if (sides.length === 0) return horizon;
  const { value, error } = new Mixture(sides).mean;
  const { logProbability, relativeError } = crossingEstimate(sides);
  const crossed = isCertain ? Math.exp(Math.min(logProbability + relativeError, 0)) : 1;
  return crossed * Math.max(value - error, 0) + (1 - crossed) * horizon;
}

export async function endlessPassage(job: EndlessJob, want: PassageWant): Promise<Passage> {
  const rounds = new Rounds(job, want);
  const best = await growHorizon(job, rounds.firstHorizon(), (least) => rounds.solve(least));
  const { certainty, meanless } = job.outlook;
  const isSure = rounds.isSure(best.found.sides);
  const sure = { ...CERTAIN, logProbability: Math.log(1 / best.found.sides.length) };
  const sides = best.found.sides.map((law): SideLaw => {
    const { discretizationError, relativeError, stopReason } = law.estimate;
    const whole = judgedWhole(
      job,
      best,
      isSure ? { ...law.estimate, ...sure } : law.estimate,
      discretizationError / relativeError || 0,
    );
    // A sure total says nothing of the curve, which is as good as the finite run was.
    const isPoor = isSure && hasConverged(whole) && !hasConverged(law.estimate) && relativeError > job.order.tolerance;
    const estimate = isPoor ? { ...whole, stopReason: stopReason === "no-hits" ? "out-of-reach" : stopReason } : whole;
    return { ...law, estimate, ...(meanless && { mean: { value: Infinity, error: 0 } }) };
  });
  return { ...best.found, sides, certainty };
}
