import { InputError, type JumpLaw } from "@highwater/processes";
import { exactEstimate } from "../methods/exact.js";
import type { Estimate } from "../methods/method.js";
import type { ContinuousSetting, Goal } from "../problem/setting.js";
import { estimateMean } from "../sampling/estimate-mean.js";
import type { Run } from "../sampling/run.js";
import type { ExitPlan } from "./exit-sampler.js";
import { gapTo, jumpModel } from "./jump-model.js";
import { aimsAtBarrier, type Proposal } from "./proposals.js";
import { runningTotals } from "./variates.js";

/** From this probability up, the law itself is a better proposal than any other. */
const LIKELY = 0.3;
/** The steps of a path that take about a millisecond. */
const BATCH_STEPS = 16_000;
/** Leaps keep a path to about this many steps, however many jumps it has. */
const MOST_STEPS = 500;
/** Past this, the terms of a weight's logarithm are too large for their difference to keep any digits. */
const DEEPEST = -1e13;

/** `tilted` or `crude` in continuous time, between constant barriers. */
export function estimateExit(
  method: "tilted" | "crude",
  setting: ContinuousSetting<JumpLaw>,
  goal: Goal,
  run: Run,
): Promise<Estimate> {
  const { law, horizon } = setting;
  const [upper, lower] = [setting.upper.at(0), setting.lower.at(0)];
  const model = jumpModel(law);
  const distances = Float64Array.of(gapTo(law, 1, upper, 0), gapTo(law, -1, lower, 0));
  const aims = [1, -1].flatMap((side, i) => aimsAtBarrier(model, side, distances[i], horizon));
  if (aims.length === 0) return exactEstimate(setting, { logProbability: -Infinity }, run);

  const logMost = runningTotals(aims.map(({ logBound }) => logBound)).logTotal;
  if (logMost < DEEPEST) {
    const depth = logMost.toPrecision(2);
    throw new InputError(`threshold is too far away: the probability is below exp(${depth}); the limit is exp(-1e13)`);
  }
  const times = [horizon, ...aims.map(({ time }) => time)];
  const logLeast = Math.max(...times.flatMap((t) => [law.logAbove(t, upper), law.logBelow(t, lower)]));
  const untilted = method === "crude" || logLeast > Math.log(LIKELY);
  const proposals: Proposal[] = untilted
    ? [{ rate: model.rate, tilt: 0, logBound: 0 }]
    : aims.map(({ rate, tilt, logBound }) => ({ rate, tilt, logBound }));
  const jumps = untilted ? model.rate * horizon : Math.max(...aims.map(({ count }) => count));
  const batchReplicas = Math.ceil(BATCH_STEPS / Math.min(jumps + 4, MOST_STEPS));
  const plan: ExitPlan = { kind: "jump-exit", schedule: { batchReplicas }, model, horizon, distances, proposals };
  const logScale = untilted ? 0 : logMost;
  const rounding = 4 * Number.EPSILON * Math.abs(logScale);
  return estimateMean({ method, plan, logScale, logBounds: [logLeast, logMost], points: 0, rounding }, goal, run);
}
