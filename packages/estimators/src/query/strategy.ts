import type { AnyLaw } from "@highwater/processes";
import type { Outlook } from "../engines/long-run/outlook.js";
import type { PathSources } from "../engines/passage/source.js";
import type { MethodName } from "../problem/problem.js";
import type { AnySetting, ContinuousSetting, Goal } from "../problem/setting.js";
import type { Run } from "../sampling/run.js";
import type { Outcome, Query } from "./query.js";

/** A goal, and which strategies may work on it. */
export type Order = Goal &
  Readonly<{
    method: MethodName | "auto";
    /** Leaves out the strategies that draw replicas, or those that don't. */
    only?: "computed" | "sampled";
    /** The horizon is not to be cut into windows. */
    whole?: boolean;
    /** How long a computed method may take before `auto` samples instead. It is a forecast, and never the clock. */
    affordableSeconds?: number;
  }>;

/** The reductions that are built on one method's answers, and so need its consent. */
export type Use = "complement" | "sides" | "periods" | "windows";

/** A strategy's willingness to answer one query. */
export type Offer = Readonly<{
  /** Whether it draws replicas. Absent where the answer takes no work, and is given whatever the order says. */
  samples?: boolean;
  /** It only tries a short cut, so it is no sign that the query can be answered. */
  isShortcut?: boolean;
  method?: MethodName;
  uses?: readonly Use[];
  paths?: PathSources;
  /** Roughly how long it would take, by formula. */
  seconds?(): number;
  /** If it gives nothing, the next offer is tried. It may throw `Halted`. */
  run(): Promise<Outcome | undefined>;
}>;

/** The obstacle, as a clause that follows a method's name. A reduction that doesn't apply says nothing. */
export type Refusal = string | undefined;

/** A method, or a reduction: that turns a query into simpler ones, and hands them back to the solver. */
export interface Strategy {
  /** A method's name. */
  readonly name?: MethodName;
  /** Quick, since every strategy may be asked. */
  offer(query: Query, order: Order, solver: Solver): Offer | Refusal;
  /** Whether its refusal says best why nothing can do this setting. */
  isLastResort?(setting: AnySetting): boolean;
  /** What it can tell of the long run of a law whose marginal tails don't. */
  outlook?(setting: ContinuousSetting<AnyLaw>): Promise<Outlook> | undefined;
}

export interface Solver {
  readonly run: Run;
  readonly strategies: readonly Strategy[];
  canDo(query: Query, order: Order): boolean;
  /** The methods' offers that the order allows, the preferred one first. */
  methodOffers(query: Query, order: Order): Offer[];
  /** The first offer of any strategy that is more than a short cut. */
  firstOffer(query: Query, order: Order): Offer | undefined;
  /** Undefined if every offer declines. A run that is halted gives what is known so far. */
  attempt(query: Query, order: Order): Promise<Outcome | undefined>;
  /** The same, but it throws an `InputError` that says why nothing can answer. */
  solve(query: Query, order: Order): Promise<Outcome>;
}

/** The order for the sampled crossings that another event is built on. A method that was named gets each one whole. */
export function forCrossings(order: Order): Order {
  return { ...order, only: "sampled", whole: order.whole || order.method !== "auto" };
}
