import { logSurvival } from "@highwater/normal-dist";
import type { Estimate } from "../../problem/estimate.js";
import { unresolvedOf, withEveryLandmark } from "../../problem/landmarks.js";
import type { MarkovLaw } from "../../problem/law.js";
import { type Note, shortfall } from "../../problem/note.js";
import type { ContinuousSetting } from "../../problem/setting.js";
import { mayGoOn } from "../../sampling/halted.js";
import type { Run } from "../../sampling/run.js";
import { Refinement, type Solution } from "./refinement.js";
import { scanOf, startsTooClose } from "./scan-of.js";

function whyShort(solution: Solution | undefined, tooClose: boolean, rounding: number, unresolved: number): Note {
  if (solution) {
    let cause = solution.error < 100 * rounding ? "Rounding" : "Fine detail in the barrier, or rounding,";
    if (solution.error < 2 * unresolved) cause = "What may hide within the bounds of the barrier or the mean";
    return shortfall(`${cause} keeps method integral from the tolerance`, (1.1 * solution.error).toPrecision(2));
  }
  let cause = tooClose ? "The barrier starts too close to the process" : "The barrier is too irregular or steep";
  if (unresolved > 0.1) cause = "The barrier or the mean is too irregular, or its bounds are too loose,";
  if (!(rounding < 1e-3)) cause = "The rounding errors are too large";
  const remedy = "Give points or times to watch the process on a grid.";
  return `${cause} for method integral, so the interval runs from a lower bound to 1. ${remedy}`;
}

/** The crossing probability of a Gauss–Markov process in continuous time, from the law of its first passage. */
export async function firstPassage(
  given: ContinuousSetting<MarkovLaw>,
  tolerance: number,
  run: Run,
): Promise<Estimate> {
  const setting = await withEveryLandmark(given, mayGoOn(run));
  const scan = scanOf(setting);
  const { corridor } = scan;
  const unresolved = unresolvedOf(setting);
  const refinement = new Refinement(scan, unresolved, run);
  await refinement.reach(tolerance);

  const { best, logFloor, rounding } = refinement;
  const tooClose = startsTooClose(corridor);
  const solution = tooClose ? undefined : best;
  const logLowerBound = Math.max(
    logSurvival(corridor.closest) - rounding,
    logFloor,
    best ? best.logProbability - best.error : -Number.MAX_VALUE,
  );
  const { logProbability, error, points } = solution ?? {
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
  if (error <= tolerance) return { ...estimate, stopReason: "tolerance", notes: [] };
  const { halt } = run;
  const notes = halt ? [] : [whyShort(solution, tooClose, rounding, unresolved)];
  return { ...estimate, stopReason: halt ?? "out-of-reach", notes, logLowerBound };
}
