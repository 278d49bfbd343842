import type { GaussianLaw } from "@highwater/processes";
import { type Estimate, reachedGoal, wasCutShort } from "../../problem/estimate.js";
import type { StationaryLaw } from "../../problem/repetition.js";
import type { Goal, Setting } from "../../problem/setting.js";
import { derivedSeed } from "../../sampling/derived-seed.js";
import { Halted, haltingPause } from "../../sampling/halted.js";
import { impliedTolerance } from "../../sampling/implied-tolerance.js";
import type { Run } from "../../sampling/run.js";
import { Budget } from "./budget.js";
import { combine, type WindowAnswer } from "./combine.js";
import { divide, type WindowScheme } from "./divide.js";
import { estimateOf, type Round } from "./round.js";
import type { Brief } from "./scales.js";
import type { Window } from "./window.js";

/**
 * Another round is no use once the memory and the error are so many tolerances, unless the last round found a correction
 * `surprise` times what it was planned for.
 */
const HOPELESS = { excess: 10, error: 3, surprise: 3 };

/** How windows are estimated. */
export type WindowSolver = Pick<Brief, "samples" | "periodsOnly"> &
  Readonly<{
    /** True if it does the whole horizon more cheaply than windows, once separate crossings are too rare to matter. */
    spansRareCrossings: boolean;
    /** Undefined if it declines the window. */
    solve(setting: Setting, goal: Goal): Promise<Estimate | undefined>;
  }>;

type Job = Readonly<{ setting: Setting<GaussianLaw>; solver: WindowSolver; goal: Goal; run: Run }>;

/** A later round knows the hazard, and so the memory and the tolerances that it needs. */
const MAX_ROUNDS = 3;
/** With `replicas` alone, the memory is held to this share of the error that they leave, so that it hardly shows. */
const IMPLIED_SHARE = 1 / 4;
/** Each round's tolerances, as a share of the last one's. */
const STRICTER = 0.8;
/** The first stage of `derivedSeed` that windows use. */
const FIRST_SEED_STAGE = 1000;
/** ln of a probability below which deep pivots need not look for a second crossing far from the first. */
const LOG_RARE = -14;
/** As a stage does, the windows give up after this share of the time limit if they would need so many times the limit. */
const GIVING_UP = { share: 0.1, overrun: 4, windows: 8 };

async function solveRound(
  job: Job,
  scheme: WindowScheme,
  correction: number,
  strictness: number,
): Promise<Round | undefined> {
  const { setting, solver, goal, run } = job;
  const budget = new Budget(scheme, goal.tolerance, setting.event === "stay", correction, strictness);
  const { windows } = budget;
  const answers = new Map<Window, WindowAnswer>();
  const [choices, startedAt] = [run.choices, run.seconds];
  let tooSlow = false;
  for (const window of windows) {
    const spent = run.seconds - startedAt;
    tooSlow =
      answers.size > GIVING_UP.windows &&
      spent > GIVING_UP.share * run.maxSeconds &&
      spent * windows.length > GIVING_UP.overrun * run.maxSeconds * answers.size;
    if (tooSlow || (run.halt && answers.size > 0)) break;
    const tolerance = goal.replicas === undefined ? budget.toleranceFor(window) : Infinity;
    const seed = solver.samples ? derivedSeed(goal.seed, FIRST_SEED_STAGE + answers.size) : goal.seed;
    const staying = budget.isStaying(window);
    const asked = staying ? { ...window.setting, event: setting.event } : window.setting;
    run.choices = {
      ...choices,
      window: answers.size,
      windowEnd: window.setting.horizon,
      windowTolerance: String(tolerance),
    };
    run.toAnswer = (own) => budget.forecast(window, own);
    let estimate: Estimate | undefined;
    try {
      estimate = await solver.solve(asked, { ...goal, tolerance, seed });
    } catch (error) {
      if (error instanceof Halted && answers.size > 0) break;
      throw error;
    } finally {
      [run.choices, run.toAnswer] = [choices, undefined];
    }
    if (!estimate) return undefined;
    answers.set(window, { estimate, staying });
    budget.spend(window, { estimate, staying });
    await run.pause();
  }
  return { scheme, answers, combined: combine(scheme, answers), tooSlow };
}

/** The estimate from a few short horizons, or undefined where the setting is better solved whole. */
export async function byWindows(
  setting: Setting<GaussianLaw>,
  law: StationaryLaw,
  solver: WindowSolver,
  goal: Goal,
  run: Run,
): Promise<Estimate | undefined> {
  const job = { setting, solver, goal, run };
  const { samples, periodsOnly } = solver;
  const tolerance = Math.min(
    goal.tolerance,
    goal.replicas === undefined ? Infinity : IMPLIED_SHARE * impliedTolerance(goal.replicas),
  );
  const pause = haltingPause(run, Infinity);
  let best: Estimate | undefined;
  let correction: number | undefined;
  for (let count = 0; count < MAX_ROUNDS; count++) {
    let round: Round | undefined;
    try {
      const scheme = await divide(setting, law, { tolerance, samples, periodsOnly, correction, pause });
      if (scheme && solver.spansRareCrossings && scheme.logGuess < LOG_RARE) return undefined;
      round = scheme && (await solveRound(job, scheme, correction ?? 1, STRICTER ** count));
    } catch (error) {
      if (!(error instanceof Halted)) throw error;
      return best && { ...best, stopReason: error.reason, notes: [] };
    }
    if (!round) break;
    const estimate = estimateOf(round, setting, goal, run);
    const gained = !best || estimate.relativeError < best.relativeError;
    if (gained) best = estimate;
    else if (wasCutShort(estimate)) best = { ...best!, stopReason: estimate.stopReason, notes: [] };
    const { combined, answers } = round;
    // Longer windows would not help with a memory that was known to be too long when these were planned.
    const isHopeless =
      combined.excess > HOPELESS.excess * tolerance &&
      combined.correction < HOPELESS.surprise * (correction ?? 1) &&
      estimate.relativeError > HOPELESS.error * tolerance;
    const allReached = !round.tooSlow && Array.from(answers.values()).every((answer) => reachedGoal(answer.estimate));
    if (estimate.stopReason !== "out-of-reach" || !gained || !allReached || isHopeless) break;
    ({ correction } = combined);
  }
  return best;
}
