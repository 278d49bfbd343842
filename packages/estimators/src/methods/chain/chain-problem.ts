/** What the solver is given, what it needs of a law, and what it finds. */
import type { Dynamics, JumpDynamics } from "@highwater/processes/internal";
import type { Outskirts } from "../../engines/long-run/outskirts.js";
import type { Pausable } from "../../numerics/pausable.js";
import type { Measured } from "../../problem/passage.js";
import type { Payoff } from "../../problem/payoff.js";
import type { AnySetting, ContinuousSetting, DiscreteSetting } from "../../problem/setting.js";
import type { BirthDeath, LogRates } from "./birth-death.js";

/** A problem as the panels take it. Its times are in units of `unit`. */
export type JumpRoute = Readonly<{ dynamics: JumpDynamics; watch: AnySetting; unit: number }>;

export type ChainTask = AnySetting & Readonly<{ dynamics: Dynamics } | { jumps: JumpRoute }>;

/** One for the lower side and one for the upper, in that order. */
export type Pair<T> = readonly [lower: T, upper: T];

export const SIDES = [0, 1] as const;

export function bothSides<T>(of: (side: 0 | 1) => T): Pair<T> {
  return [of(0), of(1)];
}

/** Barriers that are absent. */
export const OFF: Pair<number> = [-Infinity, Infinity];

/** Where barriers overlap, a value between them counts for the side of their middle that it is on. */
export function parted(lower: number, upper: number): Pair<number> {
  const middle = lower / 2 + upper / 2 || 0;
  return lower > upper ? [middle, middle] : [lower, upper];
}

/** The horizon may be Infinity only for a steady law under constant barriers. */
export type ContinuousWatch = Pick<ContinuousSetting, "monitoring" | "horizon" | "lower" | "upper">;
export type DiscreteWatch = Pick<DiscreteSetting, "monitoring" | "horizon" | "times" | "lower" | "upper">;
export type Watch = ContinuousWatch | DiscreteWatch;

/** How far a mesh reaches on one side. */
export type End = Readonly<{
  x: number;
  /** True if the process can go further, so that what the mesh leaves out has to be accounted for. */
  isCut: boolean;
  /** Beyond a cut, a level that the process never reaches. */
  limit?: number;
  /** From a cut, the time in which the drift runs off to infinity, if it does. */
  explodesIn?: number;
}>;

/** Where a law can go, and the places and times that a mesh must have to see all of it. All lists increase. */
export type Terrain = Readonly<{
  ends: Pair<End>;
  /** From end to end. The law is smooth within each cell, and changes little across it. */
  nodes: readonly number[];
  /** Those of the nodes that are there because the law changes. */
  features: readonly number[];
  /** Those at which it has a jump or a kink. */
  breaks: readonly number[];
  /** Those at which it is singular. The law solves a cell next to one by itself, so that cell is never divided. */
  edges: readonly number[];
  /** Times between which the law is smooth, and those of them at which it has a jump or a kink. */
  times: readonly number[];
  corners: readonly number[];
  /** What the user should know of how the law was read. */
  remarks: readonly string[];
  /** True if the law jumps at a place that moves, which no node can follow. */
  hasMovingJump: boolean;
  /** False if the law has more detail than could be followed, or if the survey was told to stop. */
  isResolved: boolean;
}>;

/** How far to survey on one side. */
export type Reach = Readonly<{
  /** Nothing beyond this is needed. */
  stop: number;
  /** The outermost level that matters. It is infinite on a side with no barrier. */
  level: number;
  /** Up to here it matters where the process goes, even once it can no longer come back: the other barrier may follow it. */
  followedTo?: number;
}>;

/** A scalar Markov law, as the solver sees it. */
export interface ChainLaw {
  readonly start: number | "stationary";
  /** True if the rates don't change with time. */
  readonly isSteady: boolean;
  /** Goes on past each level until the chance of getting further is about e^(−depth). With Infinity, as far as numbers go. */
  survey(reach: Pair<Reach>, horizon: number, depth: number): Pausable<Terrain>;
  /** Writes the rates at time t between these nodes, which move at `speeds`. The two end nodes reflect. */
  fill(chain: BirthDeath, terrain: Terrain, nodes: Float64Array, t: number, speeds?: Float64Array): void;
  logRates(terrain: Terrain, nodes: Float64Array): LogRates;
  readonly drift: Dynamics["drift"];
  readonly sigma: Dynamics["sigma"];
  /** The width of the layer that forms around x within this duration. */
  layer(x: number, t: number, duration: number): number;
  /** What the form of a steady law shows of all that lies beyond a cut. */
  outskirts(side: 0 | 1, end: End): Outskirts | undefined;
  /** The error for a place where the process goes, and `fill` found no rates. */
  faultAt(x: number, t: number): Error;
}

/** The events whose chances are found. `cross` is either side. */
export type Outcome = "lower" | "upper" | "cross" | "stay";

export type ChainGoal = Readonly<{
  /** Each of these is found to the tolerance, relative to its own size. */
  outcomes: readonly Outcome[];
  /** Whether the curves and mean times are wanted too. */
  passage: boolean;
  /** Times at which the curves are judged, besides some throughout. */
  at?: Float64Array | undefined;
  /** In the place of the curves, the densities at those times are judged, each as a share of itself. */
  isRelative?: boolean | undefined;
  tolerance: number;
  /**
   * With this there is one outcome, and its `Chance` is ln E[payoff(X at the horizon); the outcome], which may be above 0.
   * After a crossing the process goes on freely. The horizon may lie beyond the last look.
   */
  payoff?: Payoff | undefined;
}>;

/** ln P, which is −Infinity only for an impossible event. If the error is Infinity, ln P is at most `log`. */
export type Chance = Readonly<{ log: number; error: number }>;

/** The time of the first crossings through one side, given that there is one. */
export type Timing = Readonly<{
  share(t: number): Measured;
  density(t: number): Measured;
  logDensity?(t: number): Measured;
  /** An infinite mean has the error 0, and an unknown one the error Infinity. */
  mean: Measured;
}>;

export type ChainSolution = Readonly<{
  chances: Readonly<Record<Outcome, Chance>>;
  timings?: Pair<Timing>;
  /** The largest relative error of what the goal asks for. */
  error: number;
  /** True if that is only of some densities, and says nothing of the chances. */
  isRelative?: boolean | undefined;
  remarks?: readonly string[];
  /** The nodes of the finest mesh. */
  points: number;
}>;

export const IMPOSSIBLE: Chance = { log: -Infinity, error: 0 };
export const CERTAIN: Chance = { log: 0, error: 0 };
export const UNKNOWN: Chance = { log: 0, error: Infinity };

/** A march can't hold a chance that is much smaller than this. */
export const NEGLIGIBLE: Chance = { log: -760, error: Infinity };

export function byOutcome<T>(of: (outcome: Outcome) => T): Record<Outcome, T> {
  return { lower: of("lower"), upper: of("upper"), cross: of("cross"), stay: of("stay") };
}

export const UNSOLVED: ChainSolution = { chances: byOutcome(() => UNKNOWN), error: Infinity, points: 0 };

/** Level k divides each cell and each step into so many parts. This sequence of Bulirsch's costs less than doubling. */
export const PARTS = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128];

/** Every path crosses this side at this time, or none crosses if the side is −1. */
export function crossingAt(side: number, time: number): ChainSolution {
  const timing: Timing = {
    share: (t) => ({ value: Number(t >= time), error: 0 }),
    density: () => ({ value: 0, error: 0 }),
    mean: { value: time, error: 1e-9 * time },
  };
  const happens = { lower: side === 0, upper: side === 1, cross: side >= 0, stay: side < 0 };
  return {
    chances: byOutcome((outcome) => (happens[outcome] ? CERTAIN : IMPOSSIBLE)),
    timings: [timing, timing],
    error: 0,
    points: 0,
  };
}

/** The same horizon, with no barriers. */
export function unwatched({ horizon }: Watch): ContinuousWatch {
  const [lower, upper] = OFF.map((level) => ({ at: () => level, constant: level }));
  return { monitoring: "continuous", horizon, lower, upper };
}
