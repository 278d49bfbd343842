import { hasMarginals } from "../problem/law.js";
import { largestLogTail } from "../problem/log-tail.js";
import type { Request } from "../problem/setting.js";
import type { Query } from "../query/query.js";
import type { Order, Solver } from "../query/strategy.js";
import type { Stage } from "../sampling/options.js";
import { ask, askBy, attemptOrder, solveOrder } from "../solve/ask.js";
import { monotoneRoot } from "../stored/monotone-search.js";
import type { Family, Guess, Root } from "./family.js";
import { findRoot } from "./find-root.js";
import { resolvingError } from "./likely-target.js";

/** The queries that a family is made of. Its other members are as in `Family`. */
export type QueryFamily = Omit<Family, "trial" | "floor"> &
  Readonly<{
    /** A query of the family's kind, which takes no work to make. */
    sketch: Query;
    queryAt(position: number): Promise<Query>;
    /** The floor, or whether the query at an infinite position gives it. */
    floor?: number | boolean;
    /** Tells this search's stages from those of another in the same run. */
    choices?: Stage["choices"];
  }>;

/** What plan version 2 did for a family without a guide. */
async function storedRoot(family: QueryFamily, guess: Guess, request: Request, solver: Solver): Promise<Root> {
  const { logTarget, rises, maxError = resolvingError(logTarget) } = family;
  const { answer, ...root } = await monotoneRoot({
    async estimate(position, asked) {
      solver.run.choices = { ...family.choices, position: String(position) };
      const { estimate, tolerance } = await ask(
        await family.queryAt(position),
        { ...request, tolerance: asked },
        solver,
      );
      return { ...estimate, tolerance };
    },
    ...{ logTarget, direction: rises ? 1 : -1, guess: guess.position, stride: guess.stride, maxError },
    ...{ tolerance: request.tolerance, fixedEffort: request.replicas !== undefined },
  });
  const estimate = root.found ? { ...answer, logProbability: logTarget, logLowerBound: undefined } : answer;
  return { ...root, estimate, tolerance: answer.tolerance };
}

/** The position at which a family of queries has its target, at the request's tolerance or the default. */
export function rootOf(family: QueryFamily, request: Request, solver: Solver): Promise<Root> {
  const { run } = solver;
  const { start, floor } = family;
  if ("stride" in start && !run.rules.oneSearch) return storedRoot(family, start, request, solver);
  const trial: Family["trial"] = async (position, order) => {
    await run.pause();
    run.choices = { ...family.choices, position: String(position) };
    const query = await family.queryAt(position);
    const outcome = order.only ? await attemptOrder(query, order, solver) : await solveOrder(query, order, solver);
    const { setting, endless, uncertain } = query;
    // No crossing is less likely than a marginal tail.
    const isBounded = hasMarginals(setting) && !setting.event && !endless && !uncertain;
    return outcome && { estimate: outcome.estimate, logLeast: isBounded ? () => largestLogTail(setting) : undefined };
  };
  const floorTrial = floor === true ? (order: Order) => trial(Infinity, order) : floor || undefined;
  return askBy(family.sketch, request, solver, (order) => findRoot({ ...family, trial, floor: floorTrial }, order));
}
