// A first crossing at one point is a box: that point lies beyond its barrier, and each earlier one between its two.
import type { GaussianLaw } from "@highwater/processes";
import { lastAtMost } from "../../numerics/first-at-least.js";
import { logSum } from "../../numerics/log-sum.js";
import { type Estimate, exactEstimate } from "../../problem/estimate.js";
import { oneSided, type Side, untangled } from "../../problem/events.js";
import { logPointTails } from "../../problem/log-tail.js";
import { reachableTolerance, shortfall } from "../../problem/note.js";
import { type Measured, type Passage, type SideLaw, unknownSide, upperBoundEstimate } from "../../problem/passage.js";
import { plainEvent } from "../../problem/plain-event.js";
import type { DiscreteSetting, Goal } from "../../problem/setting.js";
import { derivedSeed } from "../../sampling/derived-seed.js";
import type { Run } from "../../sampling/run.js";
import { estimateBox } from "./estimate-box.js";

type Setting = DiscreteSetting<GaussianLaw>;
type First = Readonly<{ time: number; estimate: Estimate }>;

/** The part of the tolerance that is shared among boxes too small to matter. More spares them, and burdens the rest. */
const SMALL_BOXES_SHARE = 0.2;
/** Even a negligible box is worked out to this, since it is a step of the curve. */
const LOOSEST = 0.1;
/** The boxes' seeds are derived from stages this far from zero, and so from those of pilots. */
const FIRST_STAGE = 100;

function boxAt(setting: Setting, side: Side, point: number): Setting {
  const earlier = (levels: Float64Array, off: number): Float64Array => levels.map((own, j) => (j < point ? own : off));
  const [lower, upper] = [earlier(setting.lower, -Infinity), earlier(setting.upper, Infinity)];
  if (side > 0) lower[point] = setting.upper[point];
  else upper[point] = setting.lower[point];
  return { ...setting, event: "stay", lower, upper };
}

const logTotal = (firsts: readonly First[], of: (estimate: Estimate) => number): number =>
  firsts.reduce((sum, { estimate }) => logSum(sum, of(estimate)), -Infinity);

/** In order of time. The likeliest are worked out first, so that the others know how little they matter. */
async function firstsOf(setting: Setting, side: Side, goal: Goal, run: Run): Promise<First[]> {
  const logTails = logPointTails(oneSided(setting, side));
  const points = Array.from(logTails.keys()).filter((j) => logTails[j] > -Infinity);
  const firsts: First[] = [];
  let logFound = -Infinity;
  for (const point of points.toSorted((i, j) => logTails[j] - logTails[i])) {
    const box = boxAt(setting, side, point);
    const known = plainEvent(box);
    const slack = (SMALL_BOXES_SHARE * Math.exp(logFound - logTails[point])) / points.length;
    const own = (1 - SMALL_BOXES_SHARE) * goal.tolerance;
    const tolerance = Math.max(own, Math.min(slack * goal.tolerance, LOOSEST) || 0);
    const seed = derivedSeed(goal.seed, FIRST_STAGE + 2 * point + Number(side < 0));
    const estimate = known
      ? exactEstimate(box, known.logProbability)
      : await estimateBox(box, { ...goal, tolerance, seed }, run, false);
    if (estimate.logProbability > -Infinity) firsts.push({ time: setting.times[point], estimate });
    logFound = logSum(logFound, estimate.logProbability - estimate.relativeError);
  }
  return firsts.sort((a, b) => a.time - b.time);
}

/** The ends of the boxes' intervals add up, which errs on the wide side. */
function sumOf(setting: Setting, firsts: readonly First[], goal: Goal, run: Run): Estimate {
  const [least, value, most] = [-1, 0, 1].map((sign) =>
    logTotal(firsts, ({ logProbability, relativeError }) => logProbability + sign * relativeError),
  );
  const relativeError = Math.max(value - least, most - value);
  const estimates = firsts.map(({ estimate }) => estimate);
  const replicas = Math.max(...estimates.map((each) => each.replicas));
  const work = { method: "lattice", points: setting.times.length, replicas } as const;
  if (estimates.every(({ stopReason }) => stopReason === "no-hits")) {
    const warning = "No replica crossed this barrier first, so only an upper bound is known.";
    return upperBoundEstimate(work, most, "no-hits", warning);
  }
  const isMet = relativeError <= goal.tolerance && !estimates.some(({ stopReason }) => stopReason === run.halt);
  const missed = shortfall(`A tolerance of ${goal.tolerance} was not reached`, reachableTolerance(relativeError));
  const aboutMatrix = estimates.find(({ stopReason }) => ["tolerance", "replicas"].includes(stopReason))?.notes;
  return {
    ...work,
    logProbability: Math.min(value, 0),
    relativeError,
    samplingError: Math.hypot(...estimates.map((each) => Math.exp(each.logProbability - value) * each.samplingError)),
    discretizationError: 0,
    stopReason: isMet ? (goal.replicas === undefined ? "tolerance" : "replicas") : (run.halt ?? "out-of-reach"),
    notes: [...(aboutMatrix ?? []), ...(relativeError > goal.tolerance ? [missed] : [])],
  };
}

/** Undefined if this barrier can't be crossed first. */
async function sideLaw(given: Setting, side: Side, goal: Goal, run: Run): Promise<SideLaw | undefined> {
  const setting = untangled(given);
  const firsts = await firstsOf(setting, side, goal, run);
  if (firsts.length === 0) return undefined;
  const estimate = sumOf(setting, firsts, goal, run);
  if (estimate.relativeError > 1) return unknownSide(side, estimate, setting);
  const times = Float64Array.from(firsts, ({ time }) => time);
  const steps = firsts.map(({ estimate: { logProbability, relativeError } }): Measured => {
    const [value, most] = [0, relativeError].map((up) => Math.exp(logProbability + up - estimate.logProbability));
    return { value, error: most - value };
  });
  const total = (key: keyof Measured, weight: (time: number) => number): number =>
    steps.reduce((sum, step, k) => sum + step[key] * weight(times[k]), 0);
  const shares = Array.from(times, (end): Measured => {
    const value = total("value", (time) => Number(time <= end));
    return { value, error: total("error", (time) => (time <= end ? 1 - value : value)) };
  });
  const mean = total("value", (time) => time);
  return {
    side,
    estimate,
    share: (t) => shares[lastAtMost(times, t)] ?? { value: 0, error: 0 },
    mean: { value: mean, error: total("error", (time) => Math.abs(time - mean)) },
  };
}

/** That this barrier is crossed, and before the other. */
export async function boxesFirst(setting: Setting, side: Side, goal: Goal, run: Run): Promise<Estimate> {
  return (await sideLaw(setting, side, goal, run))?.estimate ?? exactEstimate(setting, -Infinity);
}

export async function boxesPassage(setting: Setting, goal: Goal, run: Run): Promise<Passage> {
  const sides = [await sideLaw(setting, 1, goal, run), await sideLaw(setting, -1, goal, run)];
  return { sides: sides.filter((law) => law !== undefined) };
}
