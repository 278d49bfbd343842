/**
 * With no horizon, a steady law under constant barriers needs no steps in time. Each chance and each mean time is one
 * linear solve, which is done in logarithms and so holds any size. Only the curves need a march.
 */
import { logSum } from "../../numerics/log-sum.js";
import type { Pausable } from "../../numerics/pausable.js";
import { richardson } from "../../numerics/richardson.js";
import type { Measured } from "../../problem/passage.js";
import { type LogRates, logStationary } from "./birth-death.js";
import {
  bothSides,
  byOutcome,
  CERTAIN,
  type ChainGoal,
  type ChainLaw,
  type ChainSolution,
  type Chance,
  IMPOSSIBLE,
  NEGLIGIBLE,
  type Outcome,
  type Pair,
  PARTS,
  SIDES,
  type Timing,
  UNKNOWN,
  UNSOLVED,
  type ContinuousWatch,
} from "./chain-problem.js";
import { GAP_WEIGHT } from "./findings.js";
import { explosion, LEAST_FAULT, solveFinite } from "./finite-horizon.js";
import { isWithin, layersAt, nodesThrough, outerKind } from "./layout.js";
import { fineIndices, fineNodes } from "./mesh.js";
import { reachOf } from "./reach.js";

/** A logarithm that moves by more than this over the last quarter of the mesh may be far from its limit. */
const MAX_GAP = 0.1;
const MAX_NODES = 1e5;
const UNKNOWN_MEAN: Measured = { value: Infinity, error: Infinity };

/**
 * Solves −Q·v = source on the nodes from `first` to `last`, in logarithms, with pivots that are sums. At a node that
 * can't be left for good, v is `kept`. An end that is not `absorbing` reflects.
 */
function solveLogs(
  { up, down }: LogRates,
  [first, last]: Pair<number>,
  absorbs: Pair<boolean>,
  source: (node: number) => number,
  kept: (node: number) => number,
): Float64Array {
  const [values, rises] = [new Float64Array(up.length).fill(-Infinity), new Float64Array(up.length)];
  let [lost, carried] = [-Infinity, -Infinity];
  for (let i = first; i <= last; i++) {
    const isEnd = (i === first && absorbs[0]) || (i === last && absorbs[1]);
    const [rise, fall] = [isEnd || i === last ? -Infinity : up[i], isEnd || i === first ? -Infinity : down[i]];
    const pivot = logSum(rise, fall + lost);
    if (pivot === -Infinity) [lost, carried, rises[i]] = [0, kept(i), -Infinity];
    else [lost, carried, rises[i]] = [fall + lost - pivot, logSum(source(i), fall + carried) - pivot, rise - pivot];
    values[i] = carried;
  }
  for (let i = last - 1; i >= first; i--) values[i] = logSum(values[i], rises[i] + values[i + 1]);
  return values;
}

type Logs = Record<Outcome, number> & { means: Pair<number> };

/** What reaches an end without a barrier, or stops elsewhere, stays. */
function solveOnce(
  rates: LogRates,
  start: Float64Array,
  range: Pair<number>,
  absorbs: Pair<boolean>,
  isBarrier: Pair<boolean>,
): Logs {
  const never = (): number => -Infinity;
  const fromStart = (values: Float64Array): number =>
    values.reduce((sum, value, i) => logSum(sum, value + start[i]), -Infinity);
  const sideOf = (i: number): number => SIDES.findIndex((side) => isBarrier[side] && i === range[side]);
  const chanceOf = (side: number): Float64Array =>
    solveLogs(rates, range, absorbs, never, (i) => (sideOf(i) === side ? 0 : -Infinity));
  const chances = bothSides(chanceOf);
  const [lower, upper] = chances.map(fromStart);
  const means = bothSides(
    (side) => fromStart(solveLogs(rates, range, absorbs, (i) => chances[side][i], never)) - [lower, upper][side],
  );
  return { lower, upper, cross: logSum(lower, upper), stay: fromStart(chanceOf(-1)), means };
}

/** One level's solves: on the whole mesh, and with its cuts a quarter of the way in. */
type Level = Readonly<{ whole: Logs; inner: Logs }>;

/** Paths that reach a cut come back if that is proven. Otherwise they escape, and `isInDoubt` says that they may not. */
function chanceFrom(levels: readonly Level[], outcome: Outcome, mayEscape: boolean, isInDoubt: boolean): Chance {
  const { whole, inner } = levels[levels.length - 1];
  const others = { lower: ["upper", "stay"], upper: ["lower", "stay"], cross: ["stay"], stay: ["cross"] } as const;
  // The rate against a very strong drift is lost even in its logarithm, which proves nothing.
  const isNever = (each: Outcome): boolean => whole[each] === -Infinity && !(each === "stay" && mayEscape);
  if (whole[outcome] === -Infinity) return isNever(outcome) ? IMPOSSIBLE : { ...NEGLIGIBLE };
  if (others[outcome].every(isNever)) return CERTAIN;
  const { value, error } = richardson(
    PARTS,
    levels.map((level) => level.whole[outcome]),
  );
  const gap = Math.abs(whole[outcome] - inner[outcome]);
  if (error === Infinity) return UNKNOWN;
  if (gap < MAX_GAP && !isInDoubt) return { log: Math.min(value, 0), error: error + GAP_WEIGHT * gap };
  if (outcome === "stay") return { log: Math.min(value + error, 0), error: Infinity };
  return { log: Math.min(value - error, 0) / 2, error: Math.max(error - value, error) / 2 };
}

/** `beyond` is the mean that is known from the form alone, if there is one. */
function meanFrom(levels: readonly Level[], side: 0 | 1, beyond: Measured | undefined): Measured {
  const { whole, inner } = levels[levels.length - 1];
  if (!(whole.means[side] > -Infinity)) return { value: 0, error: 0 };
  const { value, error } = richardson(
    PARTS,
    levels.map((level) => level.whole.means[side]),
  );
  const gap = Math.abs(whole.means[side] - inner.means[side]);
  const mean = Math.exp(value);
  if (beyond || !(error < Infinity && gap < MAX_GAP / 10)) return beyond ?? UNKNOWN_MEAN;
  return { value: mean, error: mean * Math.expm1(error + GAP_WEIGHT * gap) };
}

type Totals = ChainSolution & Readonly<{ means?: Pair<Measured> }>;

function* totals(law: ChainLaw, watch: ContinuousWatch, goal: ChainGoal): Pausable<Totals> {
  const reach = reachOf(watch);
  const barriers = bothSides((side) => reach[side].stop);
  const terrain = yield* law.survey(reach, Infinity, Infinity);
  const isBarrier = bothSides((side) => isWithin(terrain, side, barriers[side]));
  const isShort = SIDES.some((side) => !isBarrier[side] && outerKind(terrain, side, barriers[side]) === "far");
  if (!terrain.isResolved || isShort) return UNSOLVED;
  const places = [...barriers.filter((_, side) => isBarrier[side]), ...(law.start === "stationary" ? [] : [law.start])];
  const layers = layersAt(law, terrain, places, 0, Infinity);
  const nodes = nodesThrough(terrain, [...terrain.ends.map(({ x }) => x), ...places], layers);
  const isCut = bothSides((side) => !isBarrier[side] && terrain.ends[side].isCut);
  const outskirts = bothSides((side) => (isCut[side] ? law.outskirts(side, terrain.ends[side]) : undefined));
  const absorbs = bothSides((side) => isBarrier[side] || (isCut[side] && !outskirts[side]?.returns));
  const mayEscape = SIDES.some((side) => isCut[side] && absorbs[side]);
  const doubted = SIDES.filter((side) => outskirts[side] && outskirts[side].returns === undefined);
  const remarks = doubted.map(
    (side) =>
      `The form of drift and sigma does not show whether paths come back from beyond x = ${Number(terrain.ends[side].x.toPrecision(3))}.`,
  );
  /** The nodes at the two ends, once each cut is moved in by this share of the way. */
  const endsWithin = (share: number): Pair<number> =>
    bothSides((side) => {
      const end = isBarrier[side] ? nodes.indexOf(barriers[side]) : side * (nodes.length - 1);
      const room = Math.abs(nodes.indexOf(side ? Math.max(...places) : Math.min(...places)) - end);
      return isCut[side] ? end + (side ? -1 : 1) * Math.round(room * share) : end;
    });
  const levels: Level[] = [];
  let solution: Totals = UNSOLVED;
  for (const parts of PARTS) {
    const indices = fineIndices(terrain, nodes, parts);
    const fine = fineNodes(nodes, indices);
    const rates = law.logRates(terrain, fine);
    const masses =
      law.start === "stationary" ? logStationary(rates) : fine.map((x) => (x === law.start ? 0 : -Infinity));
    const [whole, inner] = [0, 1 / 4].map((share) => {
      const range = bothSides((side) => indices[endsWithin(share)[side]]);
      const start = fine.map(() => -Infinity);
      masses.forEach((mass, i) => {
        const node = Math.min(Math.max(i, range[0]), range[1]);
        start[node] = logSum(start[node], mass);
      });
      return solveOnce(rates, start, range, absorbs, isBarrier);
    });
    levels.push({ whole, inner });
    const chances = byOutcome((outcome) => chanceFrom(levels, outcome, mayEscape, doubted.length > 0));
    // A mean that is infinite far out is so from the start too, if paths can go both ways.
    const isMixed = [rates.up, rates.down].every((logs) => logs.slice(1, -1).every((log) => log > -Infinity));
    const slow = outskirts.find((far) => far && !far.hasMean);
    const beyond = slow && (slow.hasMean === false && isMixed ? { value: Infinity, error: 0 } : UNKNOWN_MEAN);
    const means = bothSides((side) => meanFrom(levels, side, beyond));
    const errors = goal.outcomes.map((outcome) => chances[outcome].error);
    // A mean that is infinite or unknown says so itself, and more levels would not change that.
    if (goal.passage) errors.push(...means.map(({ value, error }) => (value < Infinity && error / value) || 0));
    const error = Math.max(...errors);
    const told = [...terrain.remarks, ...(error > goal.tolerance ? remarks : [])];
    solution = { chances, means, error, points: fine.length, remarks: told };
    if (levels.length >= 4 && (solution.error <= goal.tolerance / 4 || fine.length > MAX_NODES || !(yield))) break;
  }
  return solution;
}

/** The horizon over which the curves are found grows by this factor, until it holds nearly all of the crossings. */
const GROWTH = 1e4;
const MAX_TRIES = 6;

export function* solveEndless(law: ChainLaw, watch: ContinuousWatch, goal: ChainGoal): Pausable<ChainSolution> {
  const levels = bothSides((side) => (side ? watch.upper : watch.lower).at(0));
  const { means, ...whole } = yield* totals(law, watch, goal);
  if (whole.chances.stay.log > Math.log(LEAST_FAULT)) {
    // Paths escape, so the side that has no barrier may be one to which they run off in a finite time.
    const { ends } = yield* law.survey(reachOf(watch), 1e30, 30);
    for (const side of SIDES) {
      const { x, explodesIn } = ends[side];
      if (explodesIn !== undefined) throw explosion(side, x, `in a further t = ${Number(explodesIn.toPrecision(3))}`);
    }
  }
  const outcomes = (["lower", "upper"] as const).filter((outcome) => whole.chances[outcome].log > -Infinity);
  if (!goal.passage || !means || outcomes.length === 0) return whole;
  const finiteMeans = means.map(({ value }) => value).filter((mean) => mean > 0 && mean < Infinity);
  let horizon = 30 * Math.max(...finiteMeans, 0);
  if (horizon === 0) {
    // With no mean to go by, the chance of a later crossing is taken to fall as that of Brownian motion does.
    const [start, level] = [Number(law.start), levels.find(Number.isFinite)!];
    horizon = ((level - start) / law.layer(start, 0, 1e-60) / 1e30 / goal.tolerance) ** 2 * 100 || 1;
  }
  for (let tries = 1; ; tries++, horizon *= GROWTH) {
    const early =
      horizon < 1e305
        ? yield* solveFinite(law, { ...watch, horizon }, { ...goal, outcomes, tolerance: goal.tolerance / 2 })
        : UNSOLVED;
    // The shares of the crossings that come after the horizon, and that have no curve at all.
    let [late, unseen] = [0, 0];
    const timings = bothSides((side): Timing => {
      const [part, total] = [early, whole].map(({ chances }) => chances[side ? "upper" : "lower"]);
      const [timing, mean] = [early.timings?.[side], means[side]];
      const unknown = (): Measured => ({ value: 0, error: Infinity });
      if (!timing || total.log === -Infinity || !(part.error + total.error < 1)) {
        unseen += Math.exp(total.log - whole.chances.cross.log);
        return { share: unknown, density: unknown, mean };
      }
      const [held, doubt] = [Math.min(Math.exp(part.log - total.log), 1), Math.expm1(part.error + total.error)];
      late = Math.max(late, 1 - held - doubt);
      const scaled = ({ value, error }: Measured): Measured => ({
        value: held * value,
        error: held * (error + doubt * value),
      });
      return {
        share: (t) => (t <= horizon ? scaled(timing.share(t)) : { value: 1, error: 1 - held + doubt }),
        density(t) {
          // By then the density only falls.
          const { value, error } = scaled(timing.density(Math.min(t, horizon)));
          return t <= horizon ? { value, error } : { value: 0, error: value + error };
        },
        mean,
      };
    });
    if (late <= goal.tolerance / 2 || tries === MAX_TRIES || early.error > goal.tolerance) {
      return {
        ...whole,
        timings,
        error: Math.max(whole.error, early.error, late, unseen),
        points: Math.max(whole.points, early.points),
      };
    }
  }
}
