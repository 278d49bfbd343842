import { type Estimate, reachedGoal, wasCutShort } from "../problem/estimate.js";
import { AFFORDABLE_SECONDS, BEST_SAMPLED_ERROR } from "../problem/tolerances.js";
import type { Outcome, Query } from "../query/query.js";
import type { Offer, Order, Solver, Strategy } from "../query/strategy.js";
import { Halted } from "../sampling/halted.js";
import type { Run } from "../sampling/run.js";
import { haltedOutcome } from "./halted-outcome.js";
import { refusalOf } from "./refusal.js";
import { STRATEGIES } from "./strategies.js";

/** The rough time that sampling takes for one point of one replica, measured with `line` on 20,000 points. */
const SECONDS_A_SAMPLED_POINT = 2e-9;

/** A computed method may take as long as sampling would: about (2/tolerance)² replicas at a relative variance of 1. */
function affordableSeconds({ setting }: Query, { tolerance, only }: Order): number {
  if (only) return AFFORDABLE_SECONDS;
  const points = setting.monitoring === "discrete" ? setting.times.length : Infinity;
  return Math.max(AFFORDABLE_SECONDS, SECONDS_A_SAMPLED_POINT * points * (2 / tolerance) ** 2);
}

/** Whether sampling is tried where a computed answer is poor. */
export function mayFallBack({ want, endless }: Query): boolean {
  return want.kind === "chance" && !endless;
}

function better(computed: Estimate, sampled: Estimate): Estimate {
  if (sampled.relativeError < computed.relativeError && sampled.stopReason !== "no-hits") return sampled;
  return wasCutShort(sampled) ? { ...computed, stopReason: sampled.stopReason } : computed;
}

/** Offers each query to the strategies in turn, for one run. It knows none of them by name. */
export class OrderedSolver implements Solver {
  constructor(
    readonly run: Run,
    readonly strategies: readonly Strategy[] = STRATEGIES,
  ) {}

  /** Each is asked only when the one before has declined, since asking may read what that one prepared. */
  private *offers(query: Query, order: Order, strategies = this.strategies): Generator<Offer> {
    for (const strategy of strategies) {
      if (strategy.name && order.method !== "auto" && strategy.name !== order.method) continue;
      const offer = strategy.offer(query, order, this);
      if (typeof offer === "object") yield offer;
    }
  }

  methodOffers(query: Query, order: Order): Offer[] {
    return [
      ...this.offers(
        query,
        order,
        this.strategies.filter(({ name }) => name),
      ),
    ];
  }

  firstOffer(query: Query, order: Order): Offer | undefined {
    for (const offer of this.offers(query, order)) if (!offer.isShortcut) return offer;
    return undefined;
  }

  /** Whether the order's method, or for `auto` some method, can do this kind of query. A longer horizon changes nothing. */
  canDo({ setting, want }: Query, order: Order): boolean {
    // From the last, because the first ones read the barriers before they offer.
    for (const offer of this.offers({ setting, want }, order, this.strategies.toReversed()))
      if (!offer.isShortcut) return true;
    return false;
  }

  private async first(query: Query, order: Order): Promise<(Outcome & Pick<Offer, "samples">) | undefined> {
    for (const offer of this.offers(query, order)) {
      try {
        const outcome = await offer.run();
        if (outcome) return { ...outcome, samples: offer.samples };
      } catch (error) {
        if (!(error instanceof Halted)) throw error;
        return haltedOutcome(query, order, error, offer.method);
      }
    }
    return undefined;
  }

  async attempt(query: Query, given: Order): Promise<Outcome | undefined> {
    const only = given.replicas === undefined ? given.only : "sampled";
    const order = {
      ...given,
      only,
      affordableSeconds: given.affordableSeconds ?? affordableSeconds(query, { ...given, only }),
    };
    const found = await this.first(query, order);
    if (found?.samples !== false || only || order.method !== "auto" || !mayFallBack(query)) return found;
    const { estimate } = found;
    if (reachedGoal(estimate) || wasCutShort(estimate) || estimate.relativeError <= BEST_SAMPLED_ERROR) return found;
    const sampled = await this.first(query, { ...order, only: "sampled" });
    return sampled ? { estimate: better(estimate, sampled.estimate) } : found;
  }

  async solve(query: Query, order: Order): Promise<Outcome> {
    const outcome = await this.attempt(query, order);
    if (!outcome) throw refusalOf(query, order, this);
    return outcome;
  }
}
