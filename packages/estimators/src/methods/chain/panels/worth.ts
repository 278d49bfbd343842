/** What a path is worth at the horizon. */
import { type Outcome, SIDES } from "../chain-problem.js";
import { paidAt } from "../payoff.js";
import type { Problem } from "./layout.js";
import type { March } from "./march.js";
import { EXIT, LOST, SINKS } from "./matrix.js";
import type { Timeline } from "./timeline.js";

/** A payoff that is not a number is a fault where this much of the mass ends. */
const FAULTY_MASS = 1e-7;
/** Beyond a cut, a payoff is read on stretches that each end this many times further out. */
const WIDENING = 1.02;

/** The sinks that make up each outcome. A path that is lost has not crossed. */
export const SINKS_OF: Readonly<Record<Outcome, readonly number[]>> = {
  lower: [EXIT],
  upper: [EXIT + 1],
  cross: [EXIT, EXIT + 1],
  stay: [LOST, LOST + 1],
};

/** What each state and sink is worth at the end. */
export function finalWorth({ payoff }: Problem, march: March, outcome: Outcome, timeline?: Timeline): Float64Array {
  const { size, places, ends } = march.space;
  const [shift, stretch] = timeline?.frame(march.time) ?? [0, 1];
  const paid = (y: number, mass: number): number => {
    const x = shift + stretch * y;
    const value = payoff ? paidAt(payoff, x) : 1;
    return Number.isNaN(value) ? (Math.abs(mass) > FAULTY_MASS ? payoff!.at(x) : 0) : value;
  };
  const worth = new Float64Array(size + SINKS);
  if (outcome !== "stay") for (const sink of SINKS_OF[outcome]) worth[size + sink] = 1;
  else {
    places.forEach((y, i) => (worth[i] = paid(y, march.now.masses[i])));
    for (const side of SIDES) if (ends[side].kind === "lost") worth[size + LOST + side] = paid(ends[side].x, 0);
  }
  return worth;
}

/**
 * What a payoff may add beyond a cut, where no state shows it. Paths get there by one jump from the start, or by many. The
 * chance of the latter is taken to fall with the distance as it did up to the cut.
 */
export function paidBeyond(
  { model, schedule, payoff }: Problem,
  march: March,
  side: 0 | 1,
  timeline?: Timeline,
): number {
  const { x, kind } = march.space.ends[side];
  if (!payoff || kind !== "lost") return 0;
  const start = model.start + (timeline?.frame(march.time)[0] ?? 0);
  const gap = x - model.start;
  const base = paidAt(payoff, start + gap) || 0;
  // Beyond a payoff that is 0, one that is no number is never reached. Otherwise it has overflowed.
  const change = (value: number): number =>
    Number.isFinite(value) ? Math.abs(value - base) : base && Number.MAX_VALUE;
  let sum = 0;
  model.jumps.whole.visit(side ? gap : -Infinity, side ? Infinity : gap, (z, mass) => {
    sum += (model.motion?.rate ?? 1) * schedule.horizon * Math.max(mass, 0) * change(paidAt(payoff, start + z));
  });
  const arrived = Math.min(Math.abs(march.total(LOST + side)), 1);
  for (let ratio = 1; arrived ** ratio > 0 && ratio < 1e100; ratio *= ratio < 1e3 ? WIDENING : 2) {
    const places = [ratio, ratio * (ratio < 1e3 ? WIDENING : 2)]
      .map((share) => start + share * gap)
      .sort((a, b) => a - b);
    const values = [
      ...places.map((place) => paidAt(payoff, place)),
      ...(payoff.bounds?.(places[0], places[1]).slice(1, 2) ?? []),
    ];
    sum += arrived ** ratio * Math.max(...values.map((value) => change(Number(value))));
  }
  return sum;
}
