/**
 * The first crossing of a stationary process over a horizon of many memories, which no grid resolves. Paths are followed
 * until the hazard is steady, and the rest of the law is exponential. The total comes from a method for long horizons.
 */
import { InputError } from "@highwater/processes";
import type { Lingering } from "../../engines/long-run/lingering.js";
import { type Outlook, outlookOf } from "../../engines/long-run/outlook.js";
import {
  boundedRemainder,
  logLateMass,
  logSteadyRest,
  type Remainder,
  steadyRemainders,
} from "../../engines/long-run/remainder.js";
import { logSum } from "../../numerics/log-sum.js";
import { type Estimate, reachedGoal } from "../../problem/estimate.js";
import { isMirrored } from "../../problem/events.js";
import { capabilitiesOf } from "../../problem/law.js";
import { reachableTolerance, shortfall } from "../../problem/note.js";
import { crossingEstimate, type Measured, type Passage, type SideLaw } from "../../problem/passage.js";
import type { ContinuousSetting } from "../../problem/setting.js";
import { crossingFor, type SidesJob } from "./sides-job.js";

type PathFollower = (job: SidesJob, at: Float64Array | undefined) => Promise<Passage>;

/** Below this many times the stretch that must be followed anyway, following all of the horizon costs little more. */
const MIN_STRETCHES = 8;
/** The total's part of the tolerance, where two unlike sides must share it out. */
const TOTAL_SHARE = 0.4;
/** The stretch is sampled again, at most this much more finely, if the sides' shares need it. */
const MAX_REFINEMENT = 6;
/** With fewer crossings than this in the last half of the stretch, those that are left barely move the mean time. */
const FEW_LEFT = 0.02;

function steadyOutlook(setting: ContinuousSetting): Outlook | undefined {
  const { law, upper, lower } = setting;
  if (capabilitiesOf(law).lags?.kind !== "stationary" || upper.constant === undefined || lower.constant === undefined)
    return undefined;
  try {
    return outlookOf(setting);
  } catch (error) {
    // A formula need not be defined beyond the horizon.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The side's law up to `horizon`, given its law up to `solved`. `massError` is the relative error of its whole mass. */
function extended(law: SideLaw, rest: Remainder, solved: number, horizon: number): SideLaw & { massError: number } {
  const span = horizon - solved;
  const caseOf = (rateSign: number, massSign: number): { logMass: number; early: number; x: number } => {
    const x = Math.max((span / rest.wait) * Math.exp(rateSign * rest.waitError), Number.MIN_VALUE);
    const logLate = rest.logMass + Math.log1p(massSign * rest.massError) + Math.log(-Math.expm1(-x));
    const logMass = logSum(law.estimate.logProbability, logLate);
    return { logMass, early: Math.exp(law.estimate.logProbability - logMass), x };
  };
  const [middle, ...corners] = [caseOf(0, 0), caseOf(1, 1), caseOf(1, -1), caseOf(-1, 1), caseOf(-1, -1)];
  const mixed = (before: Measured, after: (x: number) => number): Measured => {
    const of = ({ early, x }: typeof middle): number => early * before.value + (1 - early) * after(x);
    const moves = corners.map((corner) => Math.abs(of(corner) - of(middle)));
    return { value: of(middle), error: middle.early * before.error + Math.max(...moves) };
  };
  const part = (t: number): number => (t - solved) / span;
  return {
    side: law.side,
    estimate: { ...law.estimate, logProbability: middle.logMass },
    massError: middle.early * law.estimate.relativeError + (1 - middle.early) * rest.massError,
    share: (t) =>
      t <= solved
        ? mixed(law.share(t), () => 0)
        : mixed(law.share(solved), (x) => Math.expm1(-x * part(t)) / Math.expm1(-x)),
    density: (t) =>
      t <= solved
        ? mixed(law.density!(t), () => 0)
        : mixed({ value: 0, error: 0 }, (x) => (Math.exp(-x * part(t)) * (x / -Math.expm1(-x))) / span),
    mean: mixed(law.mean, (x) => solved + span * (x < 1e-5 ? 0.5 - x / 12 : 1 / x - 1 / Math.expm1(x))),
  };
}

/** Shares out the total among the sides. Unless it `isSplit` by what the paths say, they get equal parts. */
function shared(laws: readonly ReturnType<typeof extended>[], total: Estimate, isSplit: boolean): SideLaw[] {
  const { logProbability: logSumOfSides, replicas } = crossingEstimate(laws);
  const massError = laws.reduce((sum, law) => sum + law.massError, 0);
  return laws.map((law) => {
    const logShare = isSplit ? law.estimate.logProbability - logSumOfSides : -Math.log(laws.length);
    const shareError = isSplit ? -Math.expm1(logShare) * massError : 0;
    const estimate = {
      ...total,
      logProbability: total.logProbability + logShare,
      relativeError: total.relativeError + shareError,
      discretizationError: total.discretizationError + shareError,
      replicas: Math.ceil((total.replicas + replicas) / laws.length),
      levels: undefined,
      logLowerBound: undefined,
    };
    return { ...law, estimate };
  });
}

/** What follows each side's stretch, or undefined if that is too short to tell. */
function restsOf(sides: readonly SideLaw[], solved: number, job: SidesJob, outlook: Outlook): Remainder[] | undefined {
  const lingering: Lingering = (from, wait) => outlook.lingering(from, Math.min(wait, job.setting.horizon));
  const steady = steadyRemainders(sides, solved, undefined, lingering);
  if (steady) return steady;
  // Too few paths are left to show a hazard.
  const late = sides.map((side) => logLateMass(side, solved));
  const isOver = crossingEstimate(sides).logProbability > -Math.LN2 && late.reduce(logSum) < Math.log(FEW_LEFT);
  if (!isOver || !(lingering(solved / 2, solved) < 1)) return undefined;
  if (!job.solver.run.rules.boundedSurvivors) return late.map((log) => boundedRemainder(log, solved / 2));
  const { hazard } = outlook.settling!;
  return sides.map((side) => boundedRemainder(logSteadyRest(side, solved, hazard), 1 / hazard));
}

/** Undefined unless the problem is of that kind, and the law that is found adds up to the total. */
export async function steadyPassage(
  job: SidesJob,
  at: Float64Array | undefined,
  solve: PathFollower,
): Promise<Passage | undefined> {
  const { setting, order: goal } = job;
  const { run } = job.solver;
  if (setting.monitoring !== "continuous") return undefined;
  const outlook = steadyOutlook(setting);
  const settledBy = outlook?.settling?.period ? Infinity : (outlook?.settling?.by ?? Infinity);
  if (!outlook || setting.horizon < MIN_STRETCHES * settledBy) return undefined;
  const isSplit = outlook.sides.length === 2 && !isMirrored(setting);
  const total = await crossingFor(job, setting, isSplit ? TOTAL_SHARE : 1);

  const attempt = async (tolerance: number, solved = settledBy): Promise<Passage | undefined> => {
    const stretch = { ...job, setting: { ...setting, horizon: solved }, order: { ...goal, tolerance } };
    const { sides, times } = await solve(
      stretch,
      at?.filter((t) => t <= solved),
    );
    if (sides.length < outlook.sides.length || sides.some((law) => law.share(solved).error === Infinity))
      return undefined;
    const rests = restsOf(sides, solved, job, outlook);
    if (!rests) return solved === settledBy ? attempt(tolerance, (MIN_STRETCHES / 2) * solved) : undefined;
    const laws = sides.map((law, i) => extended(law, rests[i], solved, setting.horizon));
    const allowed = 2 * (total.relativeError + Math.max(...rests.map((rest) => rest.waitError + rest.massError)));
    if (Math.abs(crossingEstimate(laws).logProbability - total.logProbability) > allowed) return undefined;
    return { sides: shared(laws, total, isSplit), times, isExtended: true };
  };
  const errorOf = ({ sides }: Passage): number => Math.max(...sides.map(({ estimate }) => estimate.relativeError));
  let passage = await attempt(goal.tolerance);
  if (passage && errorOf(passage) > goal.tolerance && goal.replicas === undefined && reachedGoal(total)) {
    const refinement = Math.min((2 * errorOf(passage)) / goal.tolerance, MAX_REFINEMENT);
    const finer = await attempt(goal.tolerance / refinement);
    if (finer && errorOf(finer) < errorOf(passage)) passage = finer;
  }
  if (!passage || (errorOf(passage) <= goal.tolerance && !run.halt)) return passage;
  const warning = shortfall("Each barrier's share is known less well than asked", reachableTolerance(errorOf(passage)));
  const notes = isSplit && reachedGoal(total) && !run.halt ? [...total.notes, warning] : total.notes;
  const missed = { stopReason: run.halt ?? "out-of-reach", notes } as const;
  return { ...passage, sides: passage.sides.map((law) => ({ ...law, estimate: { ...law.estimate, ...missed } })) };
}
