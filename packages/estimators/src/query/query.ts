import type { AnyLaw } from "@highwater/processes";
import { CERTAIN, type Estimate, exactEstimate } from "../problem/estimate.js";
import type { Side } from "../problem/events.js";
import type { Typical } from "../problem/parameters.js";
import { crossingEstimate, type Passage } from "../problem/passage.js";
import type { Payoff } from "../problem/payoff.js";
import type { AnySetting, ContinuousSetting } from "../problem/setting.js";

/** The chance of the setting's event. */
export type ChanceWant = Readonly<{ kind: "chance" }>;

/** The law of the first crossing. A sampled one is known best at the times `at`. */
export type PassageWant = Readonly<{
  kind: "passage";
  at?: Float64Array;
  needsMean: boolean;
  /** The densities at those times are wanted in logarithms, however small they are. */
  needsLogs?: boolean;
  /** Only those densities are to meet the tolerance, each as a share of itself. */
  isRelative?: boolean;
}>;

/**
 * The mean of a payoff on the setting's event, which needs a finite horizon. In the estimate, `logProbability` is the
 * logarithm of that mean, and may be above 0.
 */
export type PayoffWant = Readonly<{ kind: "payoff"; payoff: Payoff }>;

export type Want = ChanceWant | PassageWant | PayoffWant;

export const CHANCE: ChanceWant = { kind: "chance" };

/** A problem without a horizon. */
export type Endless = Readonly<{
  /** Its horizon is Infinity, and it has a `step` if the process is watched at steps. */
  setting: ContinuousSetting<AnyLaw>;
  /** The longest horizon that can be solved. */
  longest: number;
  /** The setting up to at least this horizon, or up to the longest. */
  until(least: number): AnySetting;
}>;

/** What is asked. With `endless`, the setting is a short one of the same kind, which shows what methods can do it. */
export type Query = Typical<Readonly<{ setting: AnySetting; want: Want; endless?: Endless }>>;

/** What was found. If a passage was wanted, the estimate is that of any crossing. */
export type Outcome = Readonly<{
  estimate: Estimate;
  passage?: Passage;
  /** The tolerance that gives this outcome when it is asked for. There is none if only `replicas` was. */
  tolerance?: number;
}>;

export function chanceOf(setting: AnySetting): Query {
  return { setting, want: CHANCE };
}

export function passageOutcome(setting: AnySetting, passage: Passage): Outcome {
  const { sides, certainty } = passage;
  const estimate = sides.length > 0 ? crossingEstimate(sides) : exactEstimate(setting, -Infinity);
  return { estimate: certainty ? { ...estimate, ...CERTAIN } : estimate, passage };
}

/** The estimate that this barrier comes first. */
export function sideEstimate(setting: AnySetting, { sides }: Passage, side: Side): Estimate {
  return sides.find((law) => law.side === side)?.estimate ?? exactEstimate(setting, -Infinity);
}
