import { type CrossingDesign, denseModel } from "@highwater/gaussian-sampler";
import { limitsAt, sampledClumps, scaledSampler } from "@highwater/gaussian-sampler/internal";
import type { Estimate } from "../../problem/estimate.js";
import type { StudentLaw } from "../../problem/law.js";
import type { DiscreteSetting, Goal } from "../../problem/setting.js";
import { boundsEstimate, estimateMean } from "../../sampling/estimate-mean.js";
import { Halted, haltingPause } from "../../sampling/halted.js";
import type { Run } from "../../sampling/run.js";
import { tooSmallToSample } from "../../sampling/too-small-to-sample.js";
import { logClumpTotal } from "../gaussian/clumps.js";
import { checkedCorrelation } from "../gaussian/correlation.js";
import { constraintsOf, KERNEL_ROUNDING } from "../gaussian/grid-event.js";
import { fitScale, guessScale, scaleAt, type ScaleFit, type ScaleProposal } from "./scale.js";
import { studentPlan, studentSampler } from "./student-plan.js";

/** Past this a scaled limit could pass the largest that the kernel takes. */
const MIN_LOG_PROBABILITY = -1e13;

/** Between the best for near-copies and for weak correlations, and within twice the cost of either. */
const REACH = 2;

/**
 * The pilot tries this many scales to each side of the first guess, so far apart in the spread of w. More replicas would
 * place the scale's law better, which changes only the variance.
 */
const PILOT = { reach: 4, step: 0.7, replicas: 512 };
/** No run draws from this stream, since seeds are never negative. Every scale uses it, so that their noise is shared. */
const PILOT_STREAM = [-1, -2] as const;

/** The logarithm of the chance of a crossing at a given scale, if the constraints were independent. */
function logChanceAlone(limits: Float64Array, scale: number): number {
  const logCount = logClumpTotal(limitsAt(limits, scale), new Float64Array(limits.length).fill(1));
  return logCount < -30 ? logCount : Math.log(-Math.expm1(-Math.exp(logCount)));
}

/** Correlation lowers the chance by a factor that changes with the scale. A pilot measures it, and the law is fitted again. */
async function refit(
  design: CrossingDesign,
  { df, centre }: ScaleProposal,
  pause: () => Promise<void>,
): Promise<ScaleFit> {
  const { limits } = design;
  const sampler = await scaledSampler(design);
  const step = PILOT.step / Math.sqrt(df / 2 + 1);
  const logFactors: number[] = [];
  for (let node = -PILOT.reach; node <= PILOT.reach; node++) {
    const scale = scaleAt(centre + node * step);
    sampler.restart(...PILOT_STREAM, PILOT.replicas);
    const logFactor = sampler.logEstimate(scale, PILOT.replicas) - logChanceAlone(limits, scale);
    logFactors.push(Math.max(logFactor, -Math.log(limits.length)));
    await pause();
  }
  return fitScale(df, centre, (scale) => {
    const place = Math.min(Math.max((2 * Math.log(scale) - centre) / step + PILOT.reach, 0), 2 * PILOT.reach);
    const [before, after] = [logFactors[Math.floor(place)], logFactors[Math.ceil(place)]];
    return logChanceAlone(limits, scale) + before + (place % 1) * (after - before);
  });
}

/** A Student vector's crossing: its scale is drawn where crossings come from, and `line` runs against the scaled limits. */
export async function studentLine(setting: DiscreteSetting<StudentLaw>, goal: Goal, run: Run): Promise<Estimate> {
  const { law, times } = setting;
  const { points, signs, limits, logBounds } = constraintsOf(setting);
  const known = { method: "line", logBounds, points: times.length } as const;
  try {
    const { entry, factor, notes } = await checkedCorrelation(law, times, 0, run);
    const bounded = tooSmallToSample(known, MIN_LOG_PROBABILITY);
    if (bounded) return { ...bounded, notes: [...notes, ...bounded.notes] };
    const event = { model: denseModel({ entry, factor }), points, signs, depths: points.map(() => 0), levels: 1 };
    const pause = haltingPause(run, limits.length);
    const nearest = limits.reduce((a, b) => Math.min(a, b));
    const first = await fitScale(law.df, guessScale(law.df, nearest), (scale) => logChanceAlone(limits, scale));
    const clumps = await sampledClumps({ ...event, limits: limitsAt(limits, scaleAt(first.proposal.centre)) }, pause);
    const design = { ...event, limits, clumps, estimator: "line", reach: REACH } as const;
    const { proposal, logBound } = await refit(design, first.proposal, pause);
    const plan = studentPlan({ design, proposal, logScale: logBound }, goal);
    const spec = { ...known, plan, sampler: studentSampler, indicator: false, logScale: logBound, notes };
    // Every clump and scale is about as likely to be drawn as to matter, so what has not been drawn is worth the mean.
    return await estimateMean({ ...spec, worthOfUndrawn: () => 0, rounding: KERNEL_ROUNDING }, goal, run);
  } catch (error) {
    if (error instanceof Halted) return boundsEstimate(known, error.reason, goal);
    throw error;
  }
}
