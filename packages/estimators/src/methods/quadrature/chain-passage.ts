import { lateBoundAt } from "../../engines/passage/late-crossings.js";
import { lastAtMost } from "../../numerics/first-at-least.js";
import { logSum } from "../../numerics/log-sum.js";
import type { Estimate } from "../../problem/estimate.js";
import { isOff, oneSided, type Side, sideOf, SIDES, untangled } from "../../problem/events.js";
import type { MarkovLaw } from "../../problem/law.js";
import { logPointTails } from "../../problem/log-tail.js";
import {
  computedEstimate,
  type Measured,
  type Passage,
  type SideLaw,
  unknownSide,
  upperBoundEstimate,
} from "../../problem/passage.js";
import type { DiscreteSetting } from "../../problem/setting.js";
import { MEAN_SLACK } from "../../problem/tolerances.js";
import type { Run } from "../../sampling/run.js";
import { type ChainPass, quickWalk, sureWalk, type Walk } from "./chain-passes.js";

/** The last two passes. A halt may leave only one, perhaps unfinished. */
type Passes = readonly [coarse: ChainPass | undefined, fine: ChainPass];

/** The accuracy of a step in each pass. Wider gaps would waste work; narrower ones could let two passes share an error. */
const SURE_ACCURACIES = [1e-5, 1e-7, 1e-9, 1e-11, 1e-13];
const QUICK_ACCURACIES = [3e-10, 1e-11];
/** Up to this many points the sure walk takes a tenth of a second, so its extra digits come almost free. */
const FEW_POINTS = 64;
/** A pass that no other has checked is trusted to this many times the error that two may share. */
const UNCHECKED = 1000;

/** The chance of that side by point k, or of staying, as the logarithms of its value and of the error in that. */
function measured([coarse, fine]: Passes, side: Side | undefined, k = -1): { log: number; logError: number } {
  const logOf = (pass: ChainPass): number => (side ? pass.logFirsts[side].at(k)! : pass.logStay);
  const log = logOf(fine);
  const logFloor = side ? fine.logFloors[side] : logSum(fine.logFloors[1], fine.logFloors[-1]);
  if (log === -Infinity) return { log, logError: logFloor };
  // The change between the two passes is the error of the coarser, and is claimed.
  const change = coarse ? Math.min(Math.abs(log - logOf(coarse)), 1) : UNCHECKED * fine.shared;
  return { log, logError: logSum(log + Math.log(change + fine.shared - 16 * Number.EPSILON * log), logFloor) };
}

function relativeErrorOf(passes: Passes, side: Side | undefined): number {
  const { log, logError } = measured(passes, side);
  return logError === -Infinity ? 0 : -Math.log1p(-Math.min(Math.exp(logError - log), 1));
}

/** The side's mean time. What a pass can't resolve may come as late as the barrier's tails allow. */
function meanOf([coarse, fine]: Passes, setting: DiscreteSetting<MarkovLaw>, side: Side): Measured {
  const meanIn = ({ logMoments, logFirsts }: ChainPass): number =>
    Math.exp(logMoments[side] - logFirsts[side].at(-1)!) || 0;
  const [value, logFloor] = [meanIn(fine), fine.logFloors[side]];
  const share = Math.exp(logFloor - fine.logFirsts[side].at(-1)!) || 0;
  const late = share && share * lateBoundAt(setting.times, logPointTails(oneSided(setting, side)))(logFloor);
  return {
    value,
    error: Math.abs(value - meanIn(coarse ?? fine)) + value * relativeErrorOf([coarse, fine], side) + late,
  };
}

/**
 * Passes of rising accuracy, until the last two agree on each side that is `wanted`, or for undefined, on staying.
 * `refineChain` climbs other accuracies and stops by another rule, so one loop for both would move the bits of results.
 */
async function refined(
  given: DiscreteSetting<MarkovLaw>,
  wanted: readonly (Side | undefined)[],
  tolerance: number,
  run: Run,
  withMeans = false,
): Promise<Passes> {
  const setting = untangled(given);
  const count = setting.times.length;
  const isEnough = (passes: Passes): boolean =>
    passes[0] !== undefined &&
    wanted.every((side) => {
      const mean = withMeans && side ? meanOf(passes, setting, side) : undefined;
      return relativeErrorOf(passes, side) <= tolerance && !(mean && mean.error > MEAN_SLACK * tolerance * mean.value);
    });
  const climb = async (walk: Walk, accuracies: readonly number[]): Promise<Passes> => {
    let passes: Passes | undefined;
    for (const accuracy of accuracies) {
      const pass = await walk(accuracy, run);
      if (!pass.complete) return passes ?? [undefined, pass];
      passes = [passes?.[1], pass];
      if (isEnough(passes)) break;
    }
    return passes!;
  };
  const walk = count > FEW_POINTS ? quickWalk(setting) : undefined;
  const quick = walk && (await climb(walk, QUICK_ACCURACIES));
  if (quick && (run.halt || isEnough(quick))) return quick;
  const first = SURE_ACCURACIES.findIndex((accuracy) => accuracy * Math.sqrt(count) <= 3 * tolerance);
  const sure = await climb(
    sureWalk(setting),
    SURE_ACCURACIES.slice(first < 0 ? -2 : Math.min(first, SURE_ACCURACIES.length - 2)),
  );
  return sure[1].complete ? sure : (quick ?? sure);
}

function estimateOf(passes: Passes, side: Side | undefined, tolerance: number, run: Run): Estimate {
  const [coarse, { complete, logStay, logFirsts }] = passes;
  const { log, logError } = measured(passes, side);
  const error = relativeErrorOf(passes, side);
  const found = { method: "quadrature", logProbability: log, points: logFirsts[1].length } as const;
  const estimate = computedEstimate(found, error, coarse ? tolerance : -1, run.halt);
  if (complete && error < Infinity) return estimate;
  const logMost = logSum(logSum(log, logError), side && !complete ? logStay : -Infinity);
  return upperBoundEstimate(
    estimate,
    logMost,
    run.halt ?? "out-of-reach",
    "Quadrature ended when only an upper bound was known.",
  );
}

/** The chance of an event other than `cross`, to a relative error however small it is. */
export async function chainEvent(setting: DiscreteSetting<MarkovLaw>, tolerance: number, run: Run): Promise<Estimate> {
  const side = sideOf(setting);
  return estimateOf(await refined(setting, [side], tolerance, run), side, tolerance, run);
}

export async function chainPassage(setting: DiscreteSetting<MarkovLaw>, tolerance: number, run: Run): Promise<Passage> {
  const { times } = setting;
  const passes = await refined(setting, SIDES, tolerance / 2, run, true);
  const sides = SIDES.flatMap((side): SideLaw[] => {
    const estimate = estimateOf(passes, side, tolerance, run);
    const { logProbability, relativeError } = estimate;
    if (logProbability === -Infinity || isOff(setting, side)) return [];
    if (relativeError > 1) return [unknownSide(side, estimate, setting)];
    const share: SideLaw["share"] = (t) => {
      const k = lastAtMost(times, t);
      if (k < 0) return { value: 0, error: 0 };
      const { log, logError } = measured(passes, side, k);
      return { value: Math.min(Math.exp(log - logProbability), 1), error: Math.exp(logError - logProbability) };
    };
    return [{ side, estimate, share, mean: meanOf(passes, setting, side) }];
  });
  return { sides };
}
