/** How long the windows must be, for the process to forget, and how long they can be. */
import type { GaussianLaw } from "@highwater/processes";
import { isOff } from "../../problem/events.js";
import { settlingTime, type StationaryLaw } from "../../problem/repetition.js";
import type { Setting } from "../../problem/setting.js";
import type { ClumpRate } from "./clump-rate.js";
import type { Recall } from "../../engines/gaussian/recall.js";
import { type Crossings, excessBetween, excessBetweenSides, memoryOf } from "./clump-excess.js";

/** What a division is made for. */
export type Brief = Readonly<{
  tolerance: number;
  /** Whether the windows will be sampled. */
  samples: boolean;
  /** True if the method copes well with any long horizon but one whose barriers repeat many times. */
  periodsOnly: boolean;
  /** The true hazard over its first guess, once a round has shown that. */
  correction?: number;
  pause(): Promise<void>;
}>;

/** A window that lasts `lead + span`, one that lasts `lead`, and the excess that their difference leaves out. */
export type Lengths = Readonly<{ lead: number; span: number; excess: number }>;

/** What the windows of one problem have in common. */
export type Scales = Readonly<{
  law: StationaryLaw;
  rate: ClumpRate;
  /** The time of one try at the level where the bulk of the crossings happen. */
  tryTime: number;
  /** The error that is allowed in the hazard, as a share of it, and the excess that fits in that. */
  aim: number;
  allowed: number;
  /** The time from which the process's start is forgotten. */
  settled: number;
  /** For constant barriers, and for any others. The lead of the second is the process's memory. */
  constant: Lengths;
  moving: Lengths;
  /** The share by which two barriers' hazards fail to add up. */
  betweenSides(): number;
}>;

/**
 * The tries that a sampled window holds at most, and usually. Paths over more need more points than `refine` and `line`
 * have: on a circle, and from a dense factor.
 */
export const CAPACITY = { most: 48_000, usual: 2000 };
const DENSE_CAPACITY = { most: 8000, usual: 1500 };
/** Planning a window under moving barriers costs more than its paths do, if those have the Markov property. */
const MARKOV_CAPACITY = { most: CAPACITY.most, usual: 8000 };
/** The memory's share of the tolerance. A computed window is cheap to lengthen, and there the bound gets a wide margin. */
const MEMORY_SHARE = { sampled: 0.15, computed: 1e-3 };
/** The most excess that the bounds' model of clumps is trusted with, when planning. */
const MAX_EXCESS = 0.05;
/** A window's lead is at least so many tries long, and it reaches at least so many beyond. */
const MIN_TRIES = { lead: 8, span: 64 };
/** The span over the lead. The windows' errors are multiplied by 1 + 2/that. */
const SPAN_RATIO = { least: 2, most: 12 };
/** A guess that no round has tested may be off by this factor. */
const DOUBT = 2;
/** The windows' errors add only while they are small, so no more is ever allowed in the hazard than this share of it. */
const MAX_AIM = 0.25;
/** Windows that leave out more than this many times the allowed excess are not used. */
const MAX_OVERRUN = 3;
/** The start counts as forgotten once its trace is this many times below the allowed excess. */
const START_MARGIN = 10;

/** The change in the logarithm of the answer, for a small relative change in the hazard. */
export function sensitivityOf(logHazard: number, staying: boolean): number {
  const hazard = Math.exp(Math.min(logHazard, 700));
  if (staying) return hazard;
  return hazard < 1e-8 ? 1 : hazard / Math.expm1(Math.min(hazard, 700));
}

type Capacity = typeof CAPACITY;

/** What a window under moving barriers holds. A formula may have the Markov property, which the methods then find. */
export function movingCapacity({ lags }: StationaryLaw, { tryTime }: ClumpRate): Capacity {
  const correlation = (tries: number): number => lags.covariance(tries * tryTime) / lags.covariance(0);
  const isMarkov = [0.3, 7, 150].every((tries) => Math.abs(correlation(tries) - correlation(1) ** tries) < 1e-10);
  return isMarkov ? MARKOV_CAPACITY : DENSE_CAPACITY;
}

/** Where no window that can be afforded will do, a shorter one that leaves so many times the excess serves as well. */
const LEEWAY = 1.3;

function movingLengths(table: readonly Recall[], allowed: number, tryTime: number, { most, usual }: Capacity): Lengths {
  const longest = table.find(({ lag }) => (1 + SPAN_RATIO.least) * lag <= most * tryTime) ?? table[table.length - 1];
  const limit = longest.excess <= allowed ? allowed : LEEWAY * longest.excess;
  const { lag: lead, excess } = table.findLast((recall) => recall.excess <= limit)!;
  return { lead, span: Math.max(usual * tryTime - lead, SPAN_RATIO.least * lead, MIN_TRIES.span * tryTime), excess };
}

/** The shortest window that has a far shorter lead, or else one of the usual length or more. */
function constantLengths(table: readonly Recall[], allowed: number, tryTime: number, capacity: Capacity): Lengths {
  const longest = Math.min(capacity.most * tryTime, table[0].lag);
  for (let whole = MIN_TRIES.span * tryTime; whole <= longest; whole *= LEEWAY) {
    const ratio = whole < capacity.usual * tryTime ? SPAN_RATIO.most : SPAN_RATIO.least;
    const leads = table.filter(({ lag }) => (1 + ratio) * lag <= whole);
    const lead = leads.findLast(({ lag }) => excessBetween(table, lag, whole) <= allowed)?.lag;
    if (lead) return { lead, span: whole - lead, excess: excessBetween(table, lead, whole) };
  }
  const { lead, span } = movingLengths(table, allowed, tryTime, capacity);
  return { lead, span, excess: excessBetween(table, lead, lead + span) };
}

/** The excesses are those that hold if the guessed hazard is right. */
export async function scalesOf(
  setting: Setting<GaussianLaw>,
  law: StationaryLaw,
  rate: ClumpRate,
  logGuess: number,
  { tolerance, samples, correction, pause }: Brief,
): Promise<Scales> {
  const { horizon, event } = setting;
  const [least, most] = correction ? [correction, correction] : [1 / DOUBT, DOUBT];
  const staying = event === "stay";
  const aim = Math.min(tolerance / sensitivityOf(logGuess + Math.log(staying ? most : least), staying), MAX_AIM);
  const allowed = Math.min(aim * MEMORY_SHARE[samples ? "sampled" : "computed"], MAX_EXCESS) / 2 / Math.max(most, 1);

  const logPeakHazard = rate.logTail + Math.log(horizon / rate.tryTime);
  const crossings: Crossings = {
    rate,
    sides: isOff(setting, 1) || isOff(setting, -1) ? 1 : 2,
    // The rarer the barrier is at its lowest, the more of the crossings happen higher up.
    level: Math.sqrt(Math.max(rate.level, 0) ** 2 + 2 * Math.max(logPeakHazard - logGuess, 0)),
    logHazard: logGuess,
  };
  const tryTime = rate.tryTimeAt(crossings.level);
  const table = await memoryOf(law, crossings, { horizon, shortest: MIN_TRIES.lead * tryTime, allowed }, pause);
  const dense = setting.monitoring === "discrete" ? CAPACITY : movingCapacity(law, rate);
  const moving = movingLengths(table, allowed, tryTime, samples ? dense : { most: Infinity, usual: 0 });
  return {
    ...{ law, rate, tryTime, aim, allowed, moving },
    settled: settlingTime(setting.law, crossings.level, allowed / START_MARGIN, horizon),
    constant: samples ? constantLengths(table, allowed, tryTime, CAPACITY) : moving,
    betweenSides: () => Math.max(most, 1) * excessBetweenSides(law, crossings, moving.lead),
  };
}

/** Whether windows of these lengths leave out little enough. */
export function forgets({ allowed }: Scales, { excess }: Lengths): boolean {
  return excess <= MAX_OVERRUN * allowed;
}

/** The excess that these lengths leave out, and what is left of the start. */
export function excessOf({ allowed, settled }: Scales, ...lengths: Lengths[]): number {
  return Math.max(...lengths.map(({ excess }) => excess)) + (settled > 0 ? allowed / START_MARGIN : 0);
}
