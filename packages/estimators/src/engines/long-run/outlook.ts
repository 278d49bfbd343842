/** What a problem without a horizon does in the long run, before anything is solved. */
import { logSurvival } from "@highwater/normal-dist";
import { lastAtMost } from "../../numerics/first-at-least.js";
import { logSum } from "../../numerics/log-sum.js";
import { isOff, type Side, SIDES } from "../../problem/events.js";
import { isGaussian, isGaussMarkov } from "../../problem/law.js";
import type { AnySetting, ContinuousSetting } from "../../problem/setting.js";
import { type FarCell, farScan } from "./far-scan.js";
import { type Fate, provenFate, type Renewal } from "./fate.js";
import { forgetsItsPast, type Lingering, lingeringOf } from "./lingering.js";
import { type Settling, settlingOf, type SteadyLaw, steadyLawOf } from "./settling.js";
import { hazardFloor, logSurvivals } from "./survival.js";
import { leastDistance, trendFate } from "./trend.js";

/** A scan that starts this early, and is at its peak there, has a random start and so no time scale. */
const AT_ONCE = 1e-20;
/** A bound on the time still to come holds only if the scan's last cell adds less than this share to it. */
const MAX_LAST_SHARE = 1e-9;
/** Barriers count as not receding if they stay within this many standard deviations of where they were. */
const RECEDING = 0.01;

/** One barrier, whatever happens at the other. */
export type SideOutlook = Readonly<{
  side: Side;
  /** Roughly ln of the chance that it is ever crossed, and the time from which it comes near that. */
  logPeak: number;
  onset: number;
  /** ln of a bound on E[τ^power; it is crossed after `horizon`]. Infinite if there is none. */
  logRest(horizon: number, power?: 0 | 1): number;
  /** The least horizon that brings `logRest` down to this; infinite if none does. */
  horizonFor(logRest: number, power?: 0 | 1): number;
}>;

export type Outlook = Readonly<{
  /** The barriers that can be crossed at some time. */
  sides: readonly SideOutlook[];
  /** Why a crossing is certain, if it is. */
  certainty?: string;
  /** Whether the time to a certain crossing has no mean: there is one barrier, and no drift towards it. */
  meanless: boolean;
  /** If a crossing is certain and the problem becomes stationary or periodic. `hazard` is the least that it can then be. */
  settling?: Settling & Readonly<{ hazard: number }>;
  /** For such a problem: what a memory that is faint but longer may still do. */
  lingering: Lingering;
  /** The scan of the marginal tails that it was read from, if the law has those. */
  cells: readonly FarCell[];
  /** True if nothing is known, so that only the paths that have stayed so far bound what comes later. */
  isBlind?: boolean;
  /** ln of a bound on the chance to stay until `horizon`. */
  logSurvival(horizon: number): number;
  /** The least horizon that brings `logSurvival` down to this; infinite if none does. */
  survivalHorizon(logSurvival: number): number;
  /** The longest that paths of the chance exp(logMass), which stay until `horizon`, can wait on average for this side. */
  longestWait(side: SideOutlook, horizon: number, logMass: number): number;
  /** Whether the law is self-similar, and after `horizon` the barriers are no further off than in its last half. */
  keepsItsShape(horizon: number): boolean;
}>;

/** For the stretch up to each time: a rough chance of being beyond the barrier, and a bound on that of crossing it. */
export function sideOutlook(
  side: Side,
  times: Float64Array,
  logTails: readonly number[],
  logBounds: ArrayLike<number>,
  logBeyond: Fate["logBeyond"],
): SideOutlook {
  const logPeak = Math.max(...logTails);
  const first = logTails.findIndex((logTail) => logTail >= logPeak - 1);
  const rests = ([0, 1] as const).map((power) => {
    const sums = new Float64Array(times.length);
    for (let [k, sum] = [times.length - 1, logBeyond(power)]; k >= 0; k--) {
      sums[k] = sum;
      if (sum < Infinity) sum = logSum(sum, logBounds[k] + power * Math.log(times[k]));
    }
    return sums;
  });
  return {
    side,
    logPeak,
    onset: first === 0 && times[0] < AT_ONCE ? 1 : times[first],
    logRest: (horizon, power = 0) => rests[power][lastAtMost(times, horizon)] ?? Infinity,
    horizonFor: (logRest, power = 0) => times[rests[power].findIndex((rest) => rest <= logRest)] ?? Infinity,
  };
}

function renewalOf(setting: ContinuousSetting, cells: readonly FarCell[], steady: SteadyLaw | undefined): Renewal {
  if (!isGaussian(setting) || setting.law.lags?.kind === "increments") return "self-similar";
  if (!isGaussMarkov(setting) && !forgetsItsPast(setting.law, cells, setting.step)) return "unknown";
  return steady ? "stationary" : "forgets";
}

/** ∫ min(exp(logMass), exp(logBound(t))) dt from `horizon` on, over exp(logMass). The bound falls from cell to cell. */
function waitUnder(times: Float64Array, horizon: number, logMass: number, logBound: (t: number) => number): number {
  let [sum, last] = [0, Infinity];
  for (let k = lastAtMost(times, horizon) + 1; k < times.length && last > 0; k++) {
    const from = Math.max(times[k - 1] ?? 0, horizon);
    sum += last = (times[k] - from) * Math.exp(Math.min(logBound(from) - logMass, 0));
  }
  return last <= MAX_LAST_SHARE * sum ? sum : Infinity;
}

/** What follows from a bound on the chance to stay until each time, which is found only if it is needed. */
export function survivalsOf(
  times: Float64Array,
  find: () => Float64Array,
): Pick<Outlook, "logSurvival" | "survivalHorizon" | "longestWait"> {
  let survivals: Float64Array | undefined;
  const logStay = (horizon: number): number => (survivals ??= find())[lastAtMost(times, horizon)] ?? 0;
  return {
    logSurvival: logStay,
    survivalHorizon: (log) => times.find((t) => logStay(t) <= log) ?? Infinity,
    longestWait: (side, horizon, logMass) =>
      waitUnder(times, horizon, logMass, (t) => Math.min(logStay(t), side.logRest(t))),
  };
}

export function outlookOf(setting: ContinuousSetting): Outlook {
  const cells = farScan(setting);
  const times = Float64Array.from(cells, ({ time }) => time);
  const gaussian = isGaussian(setting) ? setting : undefined;
  const steady = gaussian && steadyLawOf(gaussian.law, cells);
  const renewal = renewalOf(setting, cells, steady);
  const reachable = SIDES.filter((side) => !isOff(setting, side)).flatMap((side) => {
    const fate = provenFate(setting, side, cells, renewal) ?? trendFate(side, cells, renewal);
    const logBounds = cells.map((cell) => cell.logBounds[side]);
    const logTails = gaussian ? cells.map(({ floors }) => logSurvival(floors[side])) : logBounds;
    const outlook = sideOutlook(side, times, logTails, logBounds, fate.logBeyond);
    // A barrier that the scan never comes within reach of counts only if it moves, and may do so later.
    const mayCome = (side > 0 ? setting.upper : setting.lower).constant === undefined && fate.logBeyond(0) > -Infinity;
    return outlook.logPeak > -Infinity || mayCome ? { outlook, fate } : [];
  });
  const certainty = reachable.find(({ fate }) => fate.certainty)?.fate.certainty;

  const isSteady = gaussian && steady && renewal === "stationary";
  const settling = isSteady && certainty ? settlingOf(gaussian, cells, steady) : undefined;
  const level = Math.min(...reachable.map(({ outlook }) => leastDistance(cells, outlook.side, 0)));
  const lingering: Lingering =
    isSteady && !isGaussMarkov(setting)
      ? lingeringOf(gaussian.law, settling?.by ?? steady.from, level, setting.step)
      : () => 0;
  const floor = isSteady ? { from: steady.from, hazardIn: hazardFloor(gaussian, steady, lingering) } : undefined;
  const survivals = survivalsOf(times, () => logSurvivals(setting, cells, floor));
  const isAlone = reachable.length === 1 && reachable[0].fate.staysAhead;
  return {
    ...{ sides: reachable.map(({ outlook }) => outlook), certainty, lingering, cells, ...survivals },
    meanless: !!certainty && isAlone && renewal === "self-similar" && survivals.logSurvival(Infinity) > -Infinity,
    settling: settling && { ...settling, hazard: floor!.hazardIn(cells[cells.length - 1]) },
    keepsItsShape: (horizon) =>
      !!gaussian &&
      renewal === "self-similar" &&
      SIDES.every((side) => {
        const limitsIn = (from: number, to: number): number[] =>
          cells.filter(({ time }) => time >= from && time <= to).map(({ limits }) => limits[side]);
        return Math.max(...limitsIn(horizon, Infinity)) <= Math.min(...limitsIn(horizon / 2, horizon)) + RECEDING;
      }),
  };
}

/** The outlook for a law without marginal tails: any barrier that is on may be crossed, at any time. */
export function blindOutlook(setting: AnySetting, onset: number): Outlook {
  const none = (): number => Infinity;
  return {
    sides: SIDES.filter((side) => !isOff(setting, side)).map((side) => ({
      side,
      logPeak: 0,
      onset,
      logRest: none,
      horizonFor: none,
    })),
    ...{
      meanless: false,
      isBlind: true,
      lingering: () => 0,
      cells: [],
      logSurvival: () => 0,
      survivalHorizon: none,
      longestWait: none,
      keepsItsShape: () => false,
    },
  };
}

/** The side, as far as it can still be crossed first: that also needs a stay until then. Its moments are as they were. */
export function withSurvival(side: SideOutlook, { logSurvival, survivalHorizon }: Outlook): SideOutlook {
  return {
    ...side,
    logRest: (horizon, power) => Math.min(side.logRest(horizon, power), power ? Infinity : logSurvival(horizon)),
    horizonFor: (logRest, power) =>
      Math.min(side.horizonFor(logRest, power), power ? Infinity : survivalHorizon(logRest)),
  };
}
