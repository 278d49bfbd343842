/** Two orders on one mesh, as a solution. The higher gives each value, and the lower shows how far that can be trusted. */
import type { Pausable } from "../../../numerics/pausable.js";
import {
  bothSides,
  byOutcome,
  type ChainGoal,
  type ChainSolution,
  type Chance,
  IMPOSSIBLE,
  type Outcome,
  UNKNOWN,
} from "../chain-problem.js";
import type { Curves } from "./curves.js";
import type { Doubt } from "./doubt.js";
import type { Proofs } from "./proofs.js";
import { MAX_ERROR, type Probe, timingOf, worstProbe } from "./timing.js";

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
/** Two orders that differ by more than this may both be far off, as when they smear a front alike. */
const ASYMPTOTIC = 0.04;

const SIDE_NAMES = ["lower", "upper"] as const;

/** Whether it is too small for a number to hold, with all that paths beyond the cuts could add. No finer mesh would help then. */
export function isTiny({ log, doubt }: Answer): boolean {
  const logBeyond = Math.log(doubt.cuts[0] + doubt.cuts[1]) + (log > -Infinity ? log : LOG_LEAST);
  return log < LOG_LEAST && logBeyond < LOG_LEAST && !doubt.isScaled;
}

function errorOf(rough: Answer, fine: Answer, blur: number): number {
  const error = 2 * Math.abs(fine.log - rough.log) + fine.doubt.total + ROUNDING * (10 + Math.abs(fine.log));
  return error * (1 + error / ASYMPTOTIC) + blur * (1 + Math.abs(fine.log)) || Infinity;
}

function chanceOf(rough: Answer, fine: Answer, blur: number, isPayoff: boolean): Chance {
  const error = errorOf(rough, fine, blur);
  if (error < MAX_ERROR && !isTiny(fine)) return { log: Math.min(fine.log, isPayoff ? Infinity : 0), error };
  const isNothing = fine.log === -Infinity && (isPayoff || fine.doubt.isScaled) && fine.doubt.total + blur === 0;
  if (isNothing && isPayoff) return IMPOSSIBLE;
  return (isNothing || isTiny(fine)) && !(isPayoff && blur > 0) && !(rough.log >= LOG_LEAST)
    ? { log: LOG_LEAST, error: Infinity }
    : UNKNOWN;
}

type Judged = Readonly<{ solution: ChainSolution; probe?: Probe }>;

/** `blur` is the relative error, for each unit of ln P, that no order sees. */
export function judged(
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
    const timing = timingOf(
      side,
      [rough, fine].map(({ curves, chances: own }) => ({ curves: curves!, log: own[SIDE_NAMES[side]]!.log })),
      chance,
      mean,
    );
    const own = worstProbe(side, timing, fine.curves!, goal, horizon);
    if (!probe || own.error > probe.error) probe = own;
    errors.push(own.error, proofs.hasMean[side] ? Math.min(error, 1) : 0);
    return timing;
  });
  return { solution: { chances, timings, points, error: Math.max(...errors) }, ...(probe && { probe }) };
}
