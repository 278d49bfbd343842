import { logSurvival } from "@highwater/normal-dist";
import type { GaussianLaw } from "@highwater/processes";
import type { Estimate } from "../methods/method.js";
import type { ContinuousSetting } from "../problem/setting.js";
import type { Run } from "../sampling/run.js";
import { Corridor } from "./corridor.js";
import { march, type Pass } from "./march.js";
import { buildMesh, type Mesh } from "./mesh.js";
import { wholeHorizon } from "./pieces.js";
import { Survey } from "./survey.js";

type Answer = Readonly<{ logProbability: number; error: number; points: number }>;

/** Transition densities for one attempt: a second or two. */
const WORK = 4e7;
const FINEST_ACCURACY = 1e-13;
/** Coarser panels would save little, and their last terms would be a poor guide. */
const COARSEST_ACCURACY = 1e-4;
/** What is tried when the tolerance takes too much work. */
const FALLBACK_ACCURACY = 3e-3;
const LOW_ORDER = 8;
const HIGH_ORDER = 12;

/** Whether the process starts on a barrier that is still in range at the earliest time that can be looked at. */
function startsTooClose(corridor: Corridor): boolean {
  const { first } = wholeHorizon(corridor.horizon);
  const sd = Math.sqrt(corridor.law.variance(first));
  return corridor.sides.some(
    (side) => corridor.law.variance(0) === 0 && side * corridor.gap(side, first) < corridor.range * sd,
  );
}

/** A floor under a pass's work when every panel depends on all earlier ones. */
function leastWork(corridor: Corridor, mesh: Mesh): number {
  if (corridor.transition(0, corridor.horizon).decay < 1e-19) return 0;
  const panels = mesh.flatMap(({ spans }) => spans).reduce((sum, { sides }) => sum + sides.length, 0);
  return (panels * HIGH_ORDER) ** 2 / 2;
}

/** Makes passes of rising accuracy, and takes the error from the last two. */
class Refinement {
  best: Answer | undefined;
  /** The logarithm of a probability that the answer exceeds. */
  logFloor = -Infinity;

  constructor(
    private readonly survey: Survey,
    private readonly run: Run,
  ) {}

  /** The part of the error that no pass can show, since all share it. */
  get rounding(): number {
    return 64 * this.survey.corridor.rounding;
  }

  async attempt(tolerance: number, coarsest: number): Promise<void> {
    const { survey, run } = this;
    let accuracy = Math.min(Math.max(tolerance, FINEST_ACCURACY, this.rounding), coarsest);
    const mesh = buildMesh(survey, accuracy);
    if (survey.corridor.certain) this.best = { logProbability: 0, error: Number.EPSILON, points: 0 };
    if (!mesh || survey.corridor.certain) return;
    // A mesh that is sure to take too long still gives a floor, and the answer if nearly every path crosses early.
    let work = leastWork(survey.corridor, mesh) > WORK ? WORK / 20 : WORK;
    let previous: Pass | undefined;
    for (let order = LOW_ORDER; ; order = order === HIGH_ORDER ? HIGH_ORDER - 1 : HIGH_ORDER) {
      const pass = await march(survey, mesh, { order, accuracy, work: previous ? work : work / 2 }, run);
      work -= pass.work;
      const share = Math.max(0.99 - 10 * pass.doubt, 0);
      this.logFloor = Math.max(this.logFloor, Math.min(pass.logProbability, 0) + Math.log(share));
      if (!pass.complete) return;
      if (previous) {
        const error = 2 * Math.abs(pass.logProbability - previous.logProbability) + pass.doubt + this.rounding;
        if (!(error < (this.best?.error ?? 0.5))) return;
        this.best = { logProbability: Math.min(pass.logProbability, 0), error, points: pass.points };
        if (error <= tolerance || error <= 2 * this.rounding || accuracy <= FINEST_ACCURACY) return;
      }
      previous = pass;
      accuracy = Math.max(accuracy / 30, FINEST_ACCURACY / 10);
    }
  }
}

/** The crossing probability of a Gauss–Markov process in continuous time, from the law of its first passage. */
export async function firstPassage(
  setting: ContinuousSetting<GaussianLaw>,
  tolerance: number,
  run: Run,
): Promise<Estimate> {
  const corridor = new Corridor(setting);
  const survey = new Survey(corridor, setting.upper.constant !== undefined && setting.lower.constant !== undefined);
  const refinement = new Refinement(survey, run);
  await refinement.attempt(tolerance, COARSEST_ACCURACY);
  if (!refinement.best && !run.halt) await refinement.attempt(FALLBACK_ACCURACY * 30, FALLBACK_ACCURACY);

  const unseen = !corridor.certain && startsTooClose(corridor);
  const solved = unseen ? undefined : refinement.best;
  const logLowerBound = Math.max(
    logSurvival(corridor.closest),
    refinement.logFloor,
    refinement.best ? refinement.best.logProbability - refinement.best.error : -Infinity,
  );
  // Without a solution, all that is known is that the answer lies between the floor and 1.
  const { logProbability, error, points } = solved ?? {
    logProbability: logLowerBound / 2,
    error: -logLowerBound / 2,
    points: 0,
  };
  const estimate = {
    method: "integral",
    logProbability,
    relativeError: error,
    samplingError: 0,
    discretizationError: error,
    points,
    replicas: 0,
  } as const;
  if (error <= tolerance) return { ...estimate, stopReason: "tolerance", warnings: [] };
  const halt = run.halt;
  if (halt) return { ...estimate, stopReason: halt, warnings: [], logLowerBound };
  return { ...estimate, stopReason: "out-of-reach", warnings: [shortfall(solved, unseen, refinement)], logLowerBound };
}

function shortfall(solved: Answer | undefined, unseen: boolean, { rounding }: Refinement): string {
  if (!solved) {
    const cause = unseen ? "The barrier starts too close to the process" : "The barrier is too irregular";
    return `${cause} for method integral: the interval runs from a lower bound to 1. Give points or times to watch the process on a grid.`;
  }
  const cause = solved.error < 100 * rounding ? "Rounding" : "The barrier's finest detail";
  return `${cause} keeps method integral from the tolerance; ${(1.1 * solved.error).toPrecision(2)} is within reach.`;
}
