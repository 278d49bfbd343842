/** Two orders on one mesh, as a solution. The higher gives each value, and the lower shows how far that can be trusted. */
import type { Pausable } from "../../../numerics/pausable.js";
import type { Measured } from "../../../problem/passage.js";
import {
  bothSides,
  byOutcome,
  type ChainGoal,
  type ChainSolution,
  type Chance,
  type Outcome,
  SIDES,
  type Timing,
  UNKNOWN,
} from "../chain-problem.js";
import type { Curves } from "./curves.js";
import type { Doubt } from "./doubt.js";
import { LOST } from "./matrix.js";
import type { Proofs } from "./proofs.js";

/** The logarithm is NaN if the mesh is so coarse that the value is negative. */
export type Answer = Readonly<{ log: number; doubt: Doubt }>;

/** What one order finds. With no horizon, the curves take a march of their own, and `logLife` is ln of the mean lifetime. */
export type Answers = {
  chances: Partial<Record<Outcome, Answer>>;
  means: (Answer | undefined)[];
  logLife?: number;
  curves?: Curves | undefined;
  traced?(): Pausable<Curves | undefined>;
};

/** Below this, the chances of a step start to underflow. */
export const LOG_LEAST = -702;
const ROUNDING = 2e-14;
/** With a larger error, a value is only a bound. */
const MAX_ERROR = 0.5;
/** The two orders smear a step of a curve alike at its middle, so they are also compared this share of the time away. */
const NEARBY = 0.01;
/** With no horizon the curves are judged up to this share, or less if the mean is infinite, and at about so many times. */
const JUDGED = { share: 0.999, withNoMean: 0.9, probes: 24 };

const SIDE_NAMES = ["lower", "upper"] as const;

function errorOf(rough: Answer, fine: Answer, blur: number): number {
  const error = 2 * Math.abs(fine.log - rough.log) + fine.doubt.total + ROUNDING * (10 + Math.abs(fine.log));
  return error + blur * (1 + Math.abs(fine.log)) || Infinity;
}

function chanceOf(rough: Answer, fine: Answer, blur: number, isPayoff: boolean): Chance {
  const error = errorOf(rough, fine, blur);
  if (error < MAX_ERROR && (fine.log > LOG_LEAST || fine.doubt.isScaled))
    return { log: Math.min(fine.log, isPayoff ? Infinity : 0), error };
  const most = Math.max(rough.log || -Infinity, fine.log || -Infinity);
  if (most < LOG_LEAST && (rough.log || fine.log))
    return isPayoff && most === -Infinity ? { log: most, error: 0 } : { log: LOG_LEAST, error: Infinity };
  return UNKNOWN;
}

function timingOf(side: 0 | 1, [rough, fine]: readonly Answers[], total: Chance, mean: Measured): Timing {
  const [low, high] = [rough, fine].map(({ curves, chances }) => ({
    curves: curves!,
    log: chances[SIDE_NAMES[side]]!.log,
  }));
  const { march, isDiscrete } = high.curves;
  const [lowTotal, highTotal] = [Math.exp(low.log), Math.exp(high.log)];
  /** With no horizon, the march loses the paths that the totals put back. */
  const lost = fine.traced
    ? SIDES.filter((end) => march.space.ends[end].kind === "lost" && march.space.ends[end].cut!.returns)
    : [];
  const missed = (t: number): number =>
    lost.reduce((sum: number, end) => sum + Math.abs(high.curves.sunk(LOST + end, t).value), 0) / highTotal;
  const difference = (t: number): number =>
    Math.abs(high.curves.sunk(side, t).value / highTotal - low.curves.sunk(side, t).value / lowTotal);
  const logDensity = (t: number): Measured => {
    const apart = (time: number): number =>
      Math.abs(high.curves.logRate(side, time).value - high.log - low.curves.logRate(side, time).value + low.log);
    const { value, error } = high.curves.logRate(side, t);
    const gone =
      missed(t) &&
      missed(t) / Math.exp(t > march.time ? high.curves.logLiveAt(t) - high.log : value - high.log + Math.log(t));
    const whole = error + 2 * Math.max(apart(t), apart((1 - NEARBY) * t)) + total.error + gone;
    return { value: value - high.log, error: whole < MAX_ERROR ? whole : Infinity };
  };
  const share = (t: number): Measured => {
    const { value: sunk, error: own } = high.curves.sunk(side, t);
    const error = isDiscrete ? own : Math.max(own, high.curves.sunk(side, (1 - NEARBY) * t).error);
    const value = Math.min(Math.max(sunk / highTotal, 0), 1);
    const isBeyond = t > march.time && !march.tail && fine.traced;
    const apart = isDiscrete ? difference(t) : Math.max(difference(t), difference((1 - NEARBY) * t));
    const whole = error / highTotal + (isBeyond ? 1 - value : 2 * apart) + missed(t) + value * total.error;
    return { value, error: Math.min(whole, 1) };
  };
  return {
    ...{ share, mean, logDensity },
    density(t) {
      const { value, error } = logDensity(t);
      if (error < Infinity) return { value: Math.exp(value), error: Math.exp(value) * Math.expm1(error) };
      // Where the rate is lost in the noise, the rise of the curve around t says how small it is.
      const [before, after] = [
        share((1 - NEARBY) * t),
        share(Math.min((1 + NEARBY) * t, fine.traced ? Infinity : Math.max(march.time, t))),
      ];
      return {
        value: 0,
        error: (2 * (Math.abs(after.value - before.value) + after.error + before.error)) / (NEARBY * t) || Infinity,
      };
    },
  };
}

/** The time at which a curve is worst, and whether paths that were lost by then are the cause. */
export type Probe = Readonly<{ side: 0 | 1; time: number; error: number }>;

function worstProbe(side: 0 | 1, { share, mean }: Timing, curves: Curves, goal: ChainGoal, horizon: number): Probe {
  const { march } = curves;
  const { times, tail } = march;
  const thinned = (list: ArrayLike<number>): number[] =>
    Array.from(list).filter((_, k) => (list.length - 1 - k) % Math.ceil(list.length / JUDGED.probes) === 0);
  const late = tail ? [1, 7].map((lives) => march.time + lives / tail.decay) : [];
  const own = [...thinned(times.slice(1).map((t, k) => t - 0.37 * (t - times[k]))), ...late].filter(
    (t) => !curves.isAbrupt(side, t, goal.tolerance / 2),
  );
  let worst: Probe = { side, time: 0, error: 0 };
  for (const [k, time] of [...thinned(goal.at ?? []), ...own].entries()) {
    const { value, error } = share(Math.min(time, horizon));
    const isJudged =
      k < (goal.at ? thinned(goal.at).length : 0) ||
      value <= (mean.value < Infinity ? JUDGED.share : JUDGED.withNoMean) ||
      horizon < Infinity;
    if (isJudged && !(error <= worst.error)) worst = { side, time: Math.min(time, horizon), error: error || 1 };
  }
  return worst;
}

type Judged = Readonly<{ solution: ChainSolution; probe?: Probe }>;

/** `blur` is the relative error, for each unit of ln P, that no order sees. */
function judgedWith(
  rough: Answers,
  fine: Answers,
  goal: ChainGoal,
  proofs: Proofs,
  blur: number,
  horizon: number,
): Judged {
  // A trap that a path can't leave has a tiny leak in any mesh, which only the lifetimes show.
  const isTrapped = fine.logLife !== undefined && !proofs.isCertain && !(Math.abs(fine.logLife - rough.logLife!) < 0.1);
  const chances = byOutcome((outcome) => {
    const [low, high] = [rough.chances[outcome], fine.chances[outcome]];
    return proofs.chances[outcome] ?? (low && high && !isTrapped ? chanceOf(low, high, blur, !!goal.payoff) : UNKNOWN);
  });
  const errors = goal.outcomes.map((outcome) =>
    chances[outcome].log === LOG_LEAST && goal.passage ? 0 : chances[outcome].error,
  );
  const points = fine.chances[goal.outcomes[0]]!.doubt.space.size;
  if (!goal.passage || !rough.curves || !fine.curves)
    return { solution: { chances, points, error: goal.passage ? Infinity : Math.max(...errors) } };
  let probe: Probe | undefined;
  const timings = bothSides((side) => {
    const [chance, low, high] = [chances[SIDE_NAMES[side]], rough.means[side], fine.means[side]];
    const error = low && high ? errorOf(low, high, blur) + chance.error : Infinity;
    const value = Math.exp(high?.log ?? 0) || 0;
    const mean = proofs.hasMean[side]
      ? { value, error: error < MAX_ERROR ? value * Math.expm1(error) : Infinity }
      : { value: Infinity, error: 0 };
    if (chance.log === -Infinity || chance.error === Infinity) return { share: () => mean, density: () => mean, mean };
    const timing = timingOf(side, [rough, fine], chance, mean);
    const own = worstProbe(side, timing, fine.curves!, goal, horizon);
    if (!probe || own.error > probe.error) probe = own;
    errors.push(own.error, proofs.hasMean[side] ? Math.min(error, 1) : 0);
    return timing;
  });
  return { solution: { chances, timings, points, error: Math.max(...errors) }, ...(probe && { probe }) };
}

/** `unblurred` is the part of the error that a finer mesh could remove. */
export function judged(
  ...[rough, fine, goal, proofs, blur, horizon]: Parameters<typeof judgedWith>
): Judged & { unblurred: number } {
  const sharp = judgedWith(rough, fine, goal, proofs, 0, horizon);
  return { ...(blur ? judgedWith(rough, fine, goal, proofs, blur, horizon) : sharp), unblurred: sharp.solution.error };
}
