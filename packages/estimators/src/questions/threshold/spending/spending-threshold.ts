/** Lan and DeMets's boundary: a threshold for each look, so that the probability is spent on a schedule. */
import { equidistantGrid } from "@highwater/grids";
import { InputError } from "@highwater/processes";
import { isList } from "@highwater/processes/internal";
import type { Side } from "../../../problem/events.js";
import { isGaussMarkov } from "../../../problem/law.js";
import type { ValidProblem } from "../../../problem/read-problem.js";
import { COMPUTED_TOLERANCE } from "../../../problem/tolerances.js";
import type { Solver } from "../../../query/strategy.js";
import { assembleResult } from "../../assemble-result.js";
import type { ThresholdFamily, ThresholdProblem } from "../threshold-problem.js";
import type { ThresholdResult } from "../threshold-result.js";
import { Looks } from "./looks.js";
import { markovBoundary } from "./markov-boundary.js";
import { searchedBoundary } from "./searched-boundary.js";
import { logSpentBy } from "./spent.js";

/** The work grows with the square of the looks, and this many take a few seconds. */
const MAX_LOOKS = 1000;
/** Times that start below 1 and end between 1 and this look like fractions of a trial that overran its plan. */
const MAX_OVERRUN = 1.5;

function overrunWarnings(times: Float64Array): string[] {
  const end = times[times.length - 1];
  if (!(times[0] < 1 && end > 1 && end < MAX_OVERRUN)) return [];
  return [
    `The last look is at ${end}, so spending takes ${end} for the horizon, and the earlier looks spend less than with a ` +
      `horizon of 1. To keep what they spent, give spending as a list of shares that ends in 1. If ${end} is meant, give it as horizon.`,
  ];
}

function lookTimes({ watch, horizon, endless }: ValidProblem): Float64Array {
  if (endless) throw new InputError("spending needs a finite horizon, since it follows the fraction of that");
  if (watch.kind === "continuous")
    throw new InputError("spending needs the times of the looks: give times, step or points");
  if (watch.kind === "grid" && watch.grid !== "equidistant") {
    throw new InputError(
      `spending needs looks at fixed times, and the ${watch.grid} grid moves with the barrier; use equidistant`,
    );
  }
  const count = watch.kind === "grid" ? watch.points : watch.times.length;
  if (count > MAX_LOOKS) throw new InputError(`spending allows at most ${MAX_LOOKS} looks, got ${count}`);
  return watch.kind === "grid" ? equidistantGrid({ points: count, horizon }) : watch.times;
}

export async function spendingThreshold(
  family: ThresholdFamily,
  side: Side,
  spending: NonNullable<ThresholdProblem["spending"]>,
  givenHorizon: number | undefined,
  solver: Solver,
): Promise<ThresholdResult> {
  const { run } = solver;
  const { base, probability, fixedField } = family;
  if (base.event !== "cross" && (base.twoSided || base.event !== (side > 0 ? "upper-first" : "lower-first"))) {
    throw new InputError(
      `spending is about first crossings of the barrier to be found, so event ${base.event} does not apply; leave it out`,
    );
  }
  if (base.uncertain) throw new InputError("spending needs a process with no uncertain field and no noncentrality");
  const times = lookTimes(base);
  const logSpent = logSpentBy(
    spending,
    probability,
    times.map((t) => t / base.horizon),
    base.twoSided ? 2 : 1,
  );
  const last = times.length - 1;
  if (logSpent[last] === -Infinity) throw new InputError("spending is still 0 at the last look");
  const looks = new Looks(family, side, times, logSpent);
  const computes = base.replicas === undefined && (base.method === "auto" || base.method === "quadrature");
  const { positions, ranges, estimate, tolerance } =
    computes && isGaussMarkov(base)
      ? await markovBoundary(looks, base.law, base.tolerance ?? COMPUTED_TOLERANCE, run)
      : await searchedBoundary(looks, solver);

  const notes = [...estimate.notes];
  if (givenHorizon === undefined && !isList(spending)) notes.push(...overrunWarnings(times));
  const overlap = positions.findIndex(
    (position, k) => looks.levels(k, position).reduce((lower, upper) => lower - upper) > 0,
  );
  if (overlap >= 0 && overlap < last) throw looks.exhausted(overlap);
  if (overlap === last && fixedField) {
    notes.push(
      `At the last look the barrier that was found lies inside ${fixedField}, and takes precedence; make the two equal there.`,
    );
  }
  const spent = Math.exp(logSpent[last]);
  const isWhole = Math.abs(spent / probability - 1) < 1e-9;
  if (!isWhole)
    notes.push(
      `The last look is before the horizon, so only ${spent.toPrecision(4)} of ${probability} has been spent.`,
    );
  const thresholdAt = (position: number): number =>
    Number.isFinite(position) ? family.thresholdAt(position) : side * position;
  const thresholdIntervals = ranges.map((range) => range.map(thresholdAt).sort((a, b) => a - b) as [number, number]);
  return {
    ...assembleResult(
      base,
      { ...looks.fixed, event: "upper-first" },
      { estimate: { ...estimate, notes }, tolerance },
      run,
    ),
    ...(isWhole && { probability }),
    threshold: thresholdAt(positions[last]),
    thresholdInterval: thresholdIntervals[last],
    thresholds: positions.map(thresholdAt),
    thresholdIntervals,
    times: Array.from(times),
    spent: Array.from(logSpent, Math.exp),
  };
}
