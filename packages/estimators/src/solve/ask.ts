/** The way in for a question: one query, or many within one run. */
import type { Request } from "../problem/setting.js";
import { SAMPLING_TOLERANCE } from "../problem/tolerances.js";
import { withMeanJudged } from "../query/judge.js";
import type { Outcome, Query } from "../query/query.js";
import type { Order, Solver } from "../query/strategy.js";
import { orderOf, withDefaultTolerance } from "./default-tolerance.js";
import { refusalOf } from "./refusal.js";
import { attemptOrResume } from "./resume.js";

/** Throws unless the request's method, or for `auto` some method, can do this kind of query. */
export function checkRequest(query: Query, request: Request, solver: Solver): void {
  const order = orderOf(request, request.tolerance ?? SAMPLING_TOLERANCE);
  if (!solver.canDo(query, order)) throw refusalOf(query, order, solver);
}

/** The outcome for one order, judged as a whole. Undefined if the order allows no strategy that can do it. */
export async function attemptOrder(query: Query, order: Order, solver: Solver): Promise<Outcome | undefined> {
  // It is no strategy, since the others would take the typical member for the whole if it declined.
  const outcome = await (query.uncertain
    ? (await import("../reductions/average/average-query.js")).averageQuery(query, order, solver)
    : attemptOrResume(query, order, solver));
  return outcome?.passage
    ? { ...outcome, estimate: withMeanJudged(outcome.estimate, outcome.passage, order) }
    : outcome;
}

/** The same, but it throws an `InputError` that says why nothing can answer. */
export async function solveOrder(query: Query, order: Order, solver: Solver): Promise<Outcome> {
  const outcome = await attemptOrder(query, order, solver);
  if (!outcome) throw refusalOf(query, order, solver);
  return outcome;
}

/** Does `work` at the request's tolerance, or at the default. `query` is what it asks, or one of that kind. */
export async function askBy<Found extends Outcome>(
  query: Query,
  request: Request,
  solver: Solver,
  work: (order: Order) => Promise<Found | undefined>,
): Promise<Found> {
  if (request.method !== "auto") checkRequest(query, request, solver);
  const found = await withDefaultTolerance(query, request, solver, work);
  if (!found) throw refusalOf(query, orderOf(request), solver);
  return found;
}

export function ask(query: Query, request: Request, solver: Solver): Promise<Outcome> {
  return askBy(query, request, solver, (order) => attemptOrder(query, order, solver));
}
