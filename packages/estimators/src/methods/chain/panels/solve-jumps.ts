/**
 * Walks, and processes with jumps. The values are polynomials on panels, since a jump's law can be smooth over any distance
 * or have kinks and atoms at any. Panels are split where the error lies, until two orders agree.
 */
import { InputError } from "@highwater/processes";
import type { JumpDynamics } from "@highwater/processes/internal";
import type { Pausable } from "../../../numerics/pausable.js";
import type { JumpRoute } from "../as-jumps.js";
import {
  bothSides,
  byOutcome,
  type ChainGoal,
  type ChainSolution,
  crossingAt,
  OFF,
  parted,
  SIDES,
  UNKNOWN,
  UNSOLVED,
  type Watch,
} from "../chain-problem.js";
import { type Answers, judged, LOG_LEAST, type Probe } from "./answers.js";
import { domainOf } from "./domain.js";
import type { Doubt } from "./doubt.js";
import { endlessAnswers } from "./endless.js";
import { finiteAnswers, lookTick } from "./finite.js";
import { JumpRows } from "./jump-rows.js";
import type { Problem } from "./layout.js";
import { EXIT, LOST, SINKS } from "./matrix.js";
import { Mesh } from "./mesh.js";
import { withNetFlux } from "./net-flux.js";
import type { Effort } from "./powers.js";
import { proofsOf } from "./proofs.js";
import { scheduled } from "./schedule.js";
import { tiedLevel } from "./space.js";
import { ROUNDING } from "./straight.js";
import { timelineOf } from "./timeline.js";
import { jumpMatrix } from "./transitions.js";

const ORDERS = { rough: 8, fine: 12 };
/** Multiplications in all, once there is an answer to 1%, and in about a second. */
const WORK = { most: 2e10, enough: 4e9, aSecond: 5e8 };
const DECENT = 0.01;
/** The higher order takes about so many times the work. */
const FINE_COST = 4;
const MAX_ROUNDS = 100;

type JumpWatch = Watch & Readonly<{ step?: number | undefined }>;

/** The side that every path has crossed when it is first watched, and that time. */
function firstCrossing({ model, schedule }: Problem): [side: number, time: number] | undefined {
  const { start, ties, motion, walls } = model;
  const { levels, looks, steady, moving } = schedule;
  const isContinuous = !looks && !steady?.step;
  const opening = moving
    ? parted(moving[0].at(0), moving[1].at(0))
    : looks
      ? [looks.lower[0], looks.upper[0]]
      : SIDES.map((side) => levels[side][0] ?? OFF[side]);
  const time = looks?.times[0] ?? steady?.step ?? 0;
  const crosses = ties.crosses || (isContinuous && motion!.sigma(start, 0) !== 0);
  const side = SIDES.find((each) => {
    const x = time === 0 ? start : walls[1 - each];
    return (each ? 1 : -1) * (x - tiedLevel(opening[each], each, { ...ties, crosses })) > 0;
  });
  return side === undefined ? undefined : [side, time];
}

/** The doubt in a curve at one time, for a finer mesh to remove. */
function* doubtAt({ side, time }: Probe, { curves, chances, traced }: Answers): Pausable<Doubt | undefined> {
  const { march } = curves!;
  const { log } = chances[side ? "upper" : "lower"]!;
  const worth = new Float64Array(march.space.size + SINKS);
  worth[march.space.size + EXIT + side] = 1;
  const stop = march.times.findIndex((t) => t >= time);
  const doubt = yield* march.doubt(worth, log, stop < 0 ? undefined : stop);
  for (const end of traced && doubt ? SIDES : []) {
    doubt!.cuts[end] = march.space.ends[end].cut?.returns
      ? Math.abs(curves!.sunk(LOST + end, time).value) / Math.exp(log)
      : 0;
  }
  return doubt;
}

function* solved(
  dynamics: JumpDynamics,
  watch: JumpWatch,
  goal: ChainGoal,
  mostWork = WORK.most,
): Pausable<ChainSolution> {
  const { model, schedule } = scheduled(dynamics, watch, !!goal.payoff);
  const opening = firstCrossing({ model, schedule } as Problem);
  if (opening) return crossingAt(...opening);
  const problem: Problem = { model, schedule, domain: domainOf(model, schedule, goal.passage), payoff: goal.payoff };
  const { horizon } = schedule;
  const needsSteps = !schedule.steady && !(schedule.looks && lookTick(problem));
  const timeline = needsSteps ? timelineOf(problem, problem.domain.ends([0, 0])) : undefined;
  if (typeof timeline === "string")
    return { ...UNSOLVED, remarks: [`With jumps, method chain can't follow ${timeline}.`] };
  const proofs = proofsOf(problem, !!timeline?.doMeet);
  const outcomes = goal.outcomes.filter((outcome) =>
    goal.passage ? proofs.chances[outcome]?.log !== -Infinity : !proofs.chances[outcome],
  );
  let best: ChainSolution = { ...UNSOLVED, chances: byOutcome((outcome) => proofs.chances[outcome] ?? UNKNOWN) };
  if (outcomes.length === 0) return { ...best, error: 0 };

  const [own, { tolerance }] = [{ ...goal, outcomes }, goal];
  const mesh = new Mesh(
    problem,
    horizon < Infinity || goal.passage || (!!model.motion && !!schedule.steady?.step),
    timeline,
  );
  const [effort, jumpRows] = [
    { work: 0, most: mostWork } as Effort,
    new JumpRows(model.jumps, timeline || tolerance < 1e-6 ? 2 : 1),
  ];
  function* answersAt(order: number): Pausable<Answers | undefined> {
    const space = mesh.space(order);
    let jumps = yield* jumpMatrix(jumpRows, space, model.carried);
    [effort.work, jumpRows.work] = [effort.work + jumpRows.work + 1000 * space.size, 0];
    if (!jumps || effort.work > effort.most) return undefined;
    if (!timeline) jumps = withNetFlux(model, space, jumps);
    return yield* horizon < Infinity
      ? finiteAnswers(problem, space, jumps, own, effort, mesh.timeline)
      : endlessAnswers(problem, space, jumps, own, effort, proofs.hasMean);
  }
  // The lower order's doubts overstate its error, and the higher's is far below that.
  let [target, checked] = [Math.min(2 * tolerance, 0.01), 2e7];
  for (let round = 0; round < MAX_ROUNDS && mesh.edges; round++) {
    const before = effort.work;
    const rough = yield* answersAt(ORDERS.rough);
    if (!rough) break;
    const cost = effort.work - before;
    const answers = [...Object.values(rough.chances), ...rough.means].filter(
      (answer) => answer && !(answer.log < LOG_LEAST && !answer.doubt.isScaled),
    );
    const doubts = answers.map((answer) => answer!.doubt);
    const isNear = doubts.every(
      ({ panels, total }) => total - panels.reduce((a, b) => a + b, 0) <= tolerance / 2 && total <= 1.5 * target,
    );
    const isDue = isNear || cost > FINE_COST * checked || round === MAX_ROUNDS - 1;
    const improve = (): boolean =>
      mesh.improve(doubts, target, Math.min(target, tolerance) / 4, rough.curves?.march.times);
    if (!isDue && improve()) continue;
    const fine = mesh.edges.length > 0 ? yield* answersAt(ORDERS.fine) : rough;
    if (!fine) break;
    for (const each of goal.passage ? new Set([rough, fine]) : []) each.curves ??= yield* each.traced!();
    const { solution, probe } = judged(rough, fine, own, proofs, mesh.blur, horizon);
    if (!(solution.error > best.error)) best = solution;
    checked = Math.max(checked, cost);
    if (
      best.error <= tolerance ||
      mesh.blur > best.error / 100 ||
      (best.error < DECENT && effort.work + FINE_COST * cost > WORK.enough)
    )
      break;
    if (!isNear && improve()) continue;
    const atProbe = probe && probe.error > tolerance ? yield* doubtAt(probe, rough) : undefined;
    if (atProbe) doubts.push(atProbe);
    // No doubt shows the error of taking a density from its values at the nodes.
    const wasBold = jumpRows.caution < 2;
    jumpRows.caution *= 2;
    if (improve() || wasBold) continue;
    target /= 30;
    if (!improve() && (doubts.length === 0 || !mesh.halve())) break;
  }
  return best;
}

/** What is paid after a crossing is what would be paid anyway, less what is paid without one. */
function* crossedPayoff(dynamics: JumpDynamics, watch: JumpWatch, goal: ChainGoal): Pausable<ChainSolution> {
  const [outcome] = goal.outcomes;
  const other = outcome === "upper" ? watch.lower : watch.upper;
  const isOneSided =
    other instanceof Float64Array ? !other.some(Number.isFinite) : Math.abs(other.constant ?? 0) === Infinity;
  if (outcome !== "cross" && !isOneSided)
    throw new InputError("with jumps and two barriers, crossedPayoff needs the event cross");
  const [lower, upper] = OFF.map((level) => ({ at: () => level, constant: level }));
  const unwatched = {
    monitoring: "continuous",
    horizon: watch.horizon,
    lower,
    upper,
    step: dynamics.motion ? 0 : 1,
  } as const;
  let best = UNSOLVED;
  for (let tolerance = goal.tolerance / 4; ;) {
    const own = { ...goal, outcomes: ["stay"] as const, tolerance };
    const [plain, kept] = [yield* solved(dynamics, unwatched, own), yield* solved(dynamics, watch, own)];
    const [whole, part] = [plain.chances.stay, kept.chances.stay];
    if (kept.chances.cross.log === -Infinity || whole.log === -Infinity)
      return { ...kept, chances: byOutcome(() => ({ log: -Infinity, error: 0 })) };
    const share = -Math.expm1(part.log - whole.log);
    const error = -Math.log1p(-(whole.error + (1 - share) * part.error) / share);
    if (error > 0 && error < best.error)
      best = { ...kept, error, chances: byOutcome(() => ({ log: whole.log + Math.log(share), error })) };
    const needed = Math.max((goal.tolerance * Math.abs(share)) / 4, 1e-12);
    if (best.error <= goal.tolerance || !(needed < tolerance / 2) || Math.max(plain.error, kept.error) > tolerance)
      return best;
    tolerance = needed;
  }
}

/** If it is told to stop, or would take more than about `seconds`, it gives the best that it has. */
export function* solveJumps(
  { dynamics, watch, unit }: JumpRoute,
  goal: ChainGoal,
  seconds = Infinity,
): Pausable<ChainSolution> {
  if (goal.payoff && goal.outcomes[0] !== "stay") return yield* crossedPayoff(dynamics, watch, goal);
  const own = { ...goal, at: goal.at?.map((t) => (t / unit) * (unit === 1 ? 1 : 1 + ROUNDING)) };
  const solution = yield* solved(dynamics, watch, own, Math.min(WORK.most, seconds * WORK.aSecond));
  if (unit === 1 || !solution.timings) return solution;
  const timings = bothSides((side) => {
    const { share, density, mean } = solution.timings![side];
    return {
      share: (t: number) => share(t / unit),
      density,
      mean: { value: mean.value * unit, error: mean.error * unit },
    };
  });
  return { ...solution, timings };
}
