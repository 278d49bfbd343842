import { type Estimate, hasConverged, wasCutShort } from "../problem/estimate.js";
import { NoRoot } from "../problem/no-root.js";
import { type Note, reachableTolerance, shortfall, withoutShortfalls } from "../problem/note.js";
import { asMet } from "../query/judge.js";
import type { Order } from "../query/strategy.js";
import { Evaluator, NeedsSampling } from "./evaluator.js";
import { type Family, guideThrough, type Root } from "./family.js";
import { resolvingError } from "./likely-target.js";
import { Search, type SearchResult } from "./search.js";

/** The target must lie this many errors above the floor, to leave room for a bracket. */
const FLOOR_CLEARANCE = 5;

/** The log probability that is left at an infinite position. No position gives less. */
async function floorOf({ floor = -Infinity, logTarget: target }: Family, evaluator: Evaluator): Promise<number> {
  if (typeof floor === "number") return floor;
  for (const fine of [false, true]) {
    const { value, least, most, answer } = await evaluator.floor(fine);
    if (wasCutShort(answer)) return -Infinity;
    if (target - value > FLOOR_CLEARANCE * answer.relativeError) return value;
    if (answer.stopReason === "no-hits" && most < target) return least;
    if (!fine && least < target) continue;
    // An estimate that fell short leaves the question open, and the search does without a floor.
    if (answer.stopReason === "out-of-reach" && least < target) break;
    throw new NoRoot({ kind: "floor", value, tooClose: least < target, notes: answer.notes });
  }
  return -Infinity;
}

/** The last estimate, carried to the root that was found. It is judged by the search's tolerance, not its own. */
function estimateAtRoot({ last: { answer }, location }: SearchResult, family: Family, order: Order): Estimate {
  const { logTarget, maxError = Infinity } = family;
  const resolving = resolvingError(logTarget);
  const error = location?.error ?? Infinity;
  const isMet = location !== undefined && error <= Math.min(order.tolerance, resolving, maxError);
  const notes: Note[] = [];
  let estimate = answer;
  if (isMet) {
    // Too few replicas stay too few, however well the search went.
    if (order.replicas === undefined && answer.stopReason === "out-of-reach") estimate = asMet(answer);
  } else if (resolving < order.tolerance) {
    estimate = { ...answer, notes: withoutShortfalls(answer.notes) };
    if (answer.stopReason !== "interrupted")
      notes.push({ kind: "gap-unresolved", logTarget, replicas: order.replicas });
  } else if (location && hasConverged(answer)) {
    notes.push(shortfall("The search could not reach the tolerance", reachableTolerance(error)));
  }
  if (!location) notes.push({ kind: "search-ended" });
  return {
    ...estimate,
    stopReason: !isMet && hasConverged(answer) ? "out-of-reach" : estimate.stopReason,
    notes: [...estimate.notes, ...notes],
    ...(location && {
      logProbability: logTarget,
      relativeError: error,
      discretizationError: answer.discretizationError + location.curvatureError,
      logLowerBound: undefined,
    }),
  };
}

async function search(family: Family, order: Order): Promise<SearchResult | undefined> {
  const { logTarget, start, rises } = family;
  const guide =
    "stride" in start
      ? guideThrough({ ...start, position: rises ? -start.position : start.position }, logTarget)
      : start;
  const evaluator = new Evaluator(family, order);
  try {
    return await new Search(logTarget, guide, evaluator, await floorOf(family, evaluator)).find();
  } catch (error) {
    if (error instanceof NeedsSampling) return error.missed && { last: error.missed, range: [-Infinity, Infinity] };
    if (error instanceof NoRoot && error.cause.kind === "jump" && rises) {
      const { from, to, position } = error.cause;
      throw new NoRoot({ kind: "jump", from: to, to: from, position: -position });
    }
    throw error;
  }
}

/**
 * The position at which the family has its target. Throws `NoRoot` if there is none. If the order allows no sampling,
 * the search ends at the first estimate that would need it, and gives nothing if that could not be computed at all.
 */
export async function findRoot(family: Family, order: Order): Promise<Root | undefined> {
  const result = await search(family, order);
  if (!result) return undefined;
  const { last, location, range } = result;
  const position = location?.position ?? last.position;
  return {
    estimate: estimateAtRoot(result, family, order),
    position: family.rises ? -position : position,
    range: family.rises ? [-range[1], -range[0]] : range,
    found: location !== undefined,
  };
}
