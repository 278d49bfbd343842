/** The answers of one mesh up to a horizon. */
import type { Pausable } from "../../../numerics/pausable.js";
import { type ChainGoal, type Outcome, SIDES } from "../chain-problem.js";
import { paidAt } from "../payoff.js";
import { Curves } from "./curves.js";
import type { Answer, Answers } from "./answers.js";
import type { Problem } from "./layout.js";
import { marchByLooks } from "./looks.js";
import { March } from "./march.js";
import { EXIT, LOST, Matrix, SINKS } from "./matrix.js";
import { type Effort, Powers } from "./powers.js";
import type { Space } from "./space.js";
import { type Course, freeTransition, kernelOf, marchSteadily } from "./steady.js";
import { marchInSteps } from "./stepper.js";
import { tickOf } from "./straight.js";
import type { Timeline } from "./timeline.js";
import { AT_REST, motionRows, panelRates, startingMasses } from "./transitions.js";

/** A march ends early once the live mass is below this share of what the tolerance allows. */
const NEGLIGIBLE = 1e-3;
/** A payoff that is not a number is a fault where this much of the mass ends. */
const FAULTY_MASS = 1e-7;

/** The sinks that make up each outcome. A path that is lost has not crossed. */
export const SINKS_OF: Readonly<Record<Outcome, readonly number[]>> = {
  lower: [EXIT],
  upper: [EXIT + 1],
  cross: [EXIT, EXIT + 1],
  stay: [LOST, LOST + 1],
};

/** The tick of a steady law that every look falls on, if there is one. */
export function lookTick({ model, schedule: { looks, horizon } }: Problem): number | undefined {
  if (!model.motion) return 1;
  return looks && model.isSteady ? tickOf([...looks.times, horizon]) : undefined;
}

/** The course that covers the times `at`, and goes on until the live mass can add little to `total`. */
export function courseOf(horizon: number, { at, tolerance }: ChainGoal, logTotal: (march: March) => number): Course {
  const asked = at?.filter((t) => t > 0) ?? new Float64Array(0);
  const [early, late] = [asked.reduce((a, b) => Math.min(a, b), horizon), asked.reduce((a, b) => Math.max(a, b), 0)];
  return {
    ...{ horizon, early, tolerance: Math.max(tolerance / 100, 1e-11) },
    isOver: (march) =>
      !(march.logLive > -Infinity) || (march.time >= late && march.logLive < logTotal(march) + Math.log(tolerance)),
  };
}

function* marched(
  problem: Problem,
  space: Space,
  jumps: Matrix,
  goal: ChainGoal,
  effort: Effort,
  timeline?: Timeline,
): Pausable<March | undefined> {
  const { model, schedule } = problem;
  const { horizon } = schedule;
  const started = (rates: Float64Array): March => new March(space, startingMasses(model, space), rates, effort);
  if (timeline) {
    const flow = panelRates(space, motionRows(model, space)(horizon / 2, AT_REST), false);
    const march = started(panelRates(space, jumps.rows, true).map((rate, k) => rate * model.motion!.rate + flow[k]));
    return (yield* marchInSteps(problem, timeline, jumps, march, effort)) ? march : undefined;
  }
  if (schedule.steady) {
    const kernel = yield* kernelOf(problem, space, jumps, effort);
    const march = kernel && started(kernel.rates);
    const logTotal = ({ sunk, time }: March): number => {
      const least = Math.min(
        ...goal.outcomes.map((outcome) => SINKS_OF[outcome].reduce((sum, sink) => sum + sunk[sink].at(-1)!, 0)),
      );
      return goal.payoff ? -Infinity : Math.log(NEGLIGIBLE * least * (goal.passage ? time / horizon : 1));
    };
    return march && (yield* marchSteadily(kernel, march, courseOf(horizon, goal, logTotal))) ? march : undefined;
  }
  const tick = lookTick(problem)!;
  const base = yield* freeTransition(problem, space, jumps, tick, effort);
  const march =
    base &&
    started(panelRates(space, (base instanceof Matrix ? base : base.sparse()).rows, true).map((rate) => rate / tick));
  return march && (yield* marchByLooks(new Powers(base, tick, effort), march, schedule)) ? march : undefined;
}

/** What each state and sink is worth at the end. */
function finalWorth({ schedule, payoff }: Problem, march: March, outcome: Outcome, timeline?: Timeline): Float64Array {
  const { size, places, ends } = march.space;
  const [shift, stretch] = timeline?.frame(march.time) ?? [0, 1];
  const paid = (y: number, mass: number): number => {
    const x = shift + stretch * y + schedule.slope * schedule.horizon;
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

/** The mean of the payoff over the paths that one jump takes from the start to beyond a cut. No state shows it. */
function paidBeyond({ model, schedule, payoff }: Problem, { ends }: Space, side: 0 | 1): number {
  let sum = 0;
  const gap = ends[side].x - model.start;
  if (payoff && ends[side].kind === "lost") {
    model.jumps.whole.visit(side ? gap : -Infinity, side ? Infinity : gap, (z, mass) => {
      const value = paidAt(payoff, model.start + z + schedule.slope * schedule.horizon);
      // A payoff that overflows there may outweigh any chance.
      if (mass > 0)
        sum +=
          mass * (Number.isNaN(value) ? Number(Math.abs(paidAt(payoff, ends[side].x)) > 0) * Number.MAX_VALUE : value);
    });
  }
  return sum * (model.motion?.rate ?? 1) * schedule.horizon;
}

export function* finiteAnswers(
  problem: Problem,
  space: Space,
  jumps: Matrix,
  goal: ChainGoal,
  effort: Effort,
  timeline?: Timeline,
): Pausable<Answers | undefined> {
  const march = yield* marched(problem, space, jumps, goal, effort, timeline);
  if (!march) return undefined;
  const { size } = space;
  const { horizon } = problem.schedule;
  const curves = new Curves(march, problem.schedule);
  const end = problem.schedule.looks?.times.at(-1) ?? horizon;
  const answers: Answers = { chances: {}, means: [], curves };
  for (const outcome of goal.outcomes) {
    const worth = finalWorth(problem, march, outcome, timeline);
    const { masses, log } = march.now;
    const live = log + Math.log(masses.reduce((sum, mass, i) => sum + (i < size ? mass * worth[i] : 0), 0));
    const sunk = (read: (sink: number) => number): number =>
      SINKS_OF[outcome].reduce((sum, sink) => sum + read(sink) * worth[size + sink], 0);
    const both = (logLive: number, inSinks: number): number =>
      inSinks !== 0 ? Math.log((Math.exp(logLive) || 0) + inSinks) : logLive;
    const atStop = both(
      live,
      sunk((sink) => march.total(sink)),
    );
    const whole = march.tail
      ? both(
          live - march.tail.decay * (horizon - march.time),
          sunk((sink) => curves.sunk(sink, end).value),
        )
      : atStop;
    const scale = Number.isNaN(atStop)
      ? Math.log(
          Math.abs(sunk((sink) => march.total(sink))) +
            masses.reduce((sum, mass, i) => sum + Math.abs(mass * worth[i]) * Math.exp(log), 0),
        )
      : atStop;
    const doubt = yield* march.doubt(worth, scale);
    if (!doubt) return undefined;
    // What stays falls at a rate, whose error counts for as long as it goes on.
    if (outcome === "stay" && march.tail)
      doubt.scale(Math.max(1, (whole - atStop) / Math.min(live - 1e-3, -1e-3) || 1));
    for (const side of SIDES) doubt.cuts[side] += paidBeyond(problem, space, side) / Math.exp(whole) || 0;
    doubt.isScaled = outcome === "stay" && space.ends.every(({ kind }) => kind !== "lost");
    const answer: Answer = { log: whole, doubt };
    answers.chances[outcome] = answer;
    const side = ["lower", "upper"].indexOf(outcome);
    if (side < 0 || !goal.passage) continue;
    const mean = (march.moments[side] + tailMoment(march, side, horizon)) / Math.exp(whole);
    for (const cut of SIDES) doubt.cuts[cut] *= Math.max(horizon / mean, 1) || 1;
    answers.means[side] = { log: Math.log(mean), doubt };
  }
  return answers;
}

/** E[τ; the side] over the crossings that come after the last stop, up to the horizon. */
function tailMoment({ tail, time, logLive }: March, side: number, horizon: number): number {
  if (!tail) return 0;
  const { decay, shares, tick } = tail;
  const length = horizon - time;
  // The mean of an exponential time of rate 1, given that it is below x, over x.
  const middle = (x: number): number => (x < 1e-3 ? 0.5 - x / 12 + x ** 3 / 720 : 1 / x - 1 / Math.expm1(x));
  const wait = length * middle(decay * length) + tick * (1 - middle(decay * tick));
  return Math.exp(logLive) * shares[side] * -Math.expm1(-decay * length) * (time + wait);
}
