/** The paths that have not crossed by the horizon that was solved, and what can be said of their first crossing. */
import { boundedRemainder, logSteadyRest, type Remainder, steadyRemainders } from "../../engines/long-run/remainder.js";
import { logComplement, logSum } from "../../numerics/log-sum.js";
import type { Estimate } from "../../problem/estimate.js";
import { crossingEstimate, type SideLaw } from "../../problem/passage.js";
import { stationaryLawOf } from "../../problem/repetition.js";
import type { AnySetting, Barrier } from "../../problem/setting.js";
import { chanceOf } from "../../query/query.js";
import { aimOf, type EndlessJob, finiteOrder, settingUntil } from "./grow-horizon.js";

/** The survivors are found to this tolerance. They are only a bound, but two of them give a power of time. */
const STAY_TOLERANCE = 0.02;
/** A chance to stay that falls by a lower power of time than this is too near to having no mean. */
const MIN_POWER = 1.2;
/** The complement of a crossing is a good enough bound where it is known to within this share. */
const MAX_COMPLEMENT_ERROR = 1 / 3;
/** The part of the tolerance for the run that gives the survivors' hazard. Reading that magnifies its error. */
const RESTART_SHARE = 0.05;

async function stayUntil(job: EndlessJob, setting: AnySetting): Promise<Estimate> {
  return (await job.solver.solve(chanceOf({ ...setting, event: "stay" }), finiteOrder(job, STAY_TOLERANCE))).estimate;
}

/** ln of a bound on the chance to stay until the setting's horizon, as a quantity of its own. */
export async function logSurvivors(job: EndlessJob, setting: AnySetting): Promise<number> {
  const { logProbability, relativeError } = await stayUntil(job, setting);
  return Math.min(logProbability + relativeError, 0);
}

/** Under barriers that keep their shape, a self-similar law's survivors fall at least by the power that they last did. */
async function powerLawWait(job: EndlessJob, horizon: number, logLeft: number): Promise<number> {
  if (job.samples || !job.outlook.keepsItsShape(horizon)) return Infinity;
  const earlier = settingUntil(job, horizon / 2);
  const { logProbability, relativeError } = await stayUntil(job, earlier);
  const power = (logProbability - relativeError - logLeft) / Math.log(horizon / earlier.horizon);
  return power > MIN_POWER ? horizon / Math.min(power - 1, 1) : Infinity;
}

/** For each side, bounds on the paths that will still cross it first, and on how long they wait. */
export async function boundedRemainders(
  job: EndlessJob,
  setting: AnySetting,
  sides: readonly SideLaw[],
): Promise<Remainder[]> {
  const { outlook, samples } = job;
  const { horizon } = setting;
  const { certainty, settling, isBlind } = outlook;
  const { logProbability, relativeError } = crossingEstimate(sides);
  let logLeft = Math.min(
    logComplement(logProbability - relativeError - 4 * Number.EPSILON),
    outlook.logSurvival(horizon),
  );
  const isResolved = logProbability + relativeError / MAX_COMPLEMENT_ERROR < 0;
  const mayAllCross = certainty !== undefined || isBlind;
  // A tiny chance to stay takes seconds to find. Under a steady hazard, a longer horizon bounds it far sooner.
  if (!samples && !isResolved && mayAllCross && !settling?.hazard && logLeft > -Infinity)
    logLeft = Math.min(logLeft, await logSurvivors(job, setting));
  let extrapolated: number | undefined;
  const remainders: Remainder[] = [];
  for (const law of sides) {
    const own = outlook.sides.find(({ side }) => side === law.side);
    const logRest = own?.logRest(horizon) ?? -Infinity;
    const isSteady = settling !== undefined && horizon >= settling.by;
    const logMass = Math.min(logLeft, logRest, isSteady ? logSteadyRest(law, horizon, settling.hazard) : 0);
    let wait = horizon;
    if (logMass === logRest && logRest > -Infinity) wait = Math.exp(own!.logRest(horizon, 1) - logRest);
    else if (logMass > -Infinity)
      wait = Math.min(outlook.longestWait(own!, horizon, logMass), isSteady ? 1 / settling.hazard : Infinity);
    if (wait === Infinity && logMass === logLeft) wait = extrapolated ??= await powerLawWait(job, horizon, logLeft);
    remainders.push(boundedRemainder(logMass, wait));
  }
  return remainders;
}

/**
 * Where most crossings come early, the slow hazard of the survivors is lost in their error. It is then read off the
 * stationary law under the last barriers, which has no such early crossings.
 */
export async function restartedRemainders(
  job: EndlessJob,
  setting: AnySetting,
  sides: readonly SideLaw[],
): Promise<Remainder[] | undefined> {
  const { endless, outlook, solver } = job;
  const crossing = crossingEstimate(sides);
  const logStay = logComplement(crossing.logProbability);
  const stayError = crossing.relativeError * Math.exp(crossing.logProbability - logStay);
  if (!(stayError < MAX_COMPLEMENT_ERROR)) return undefined;
  const law = stationaryLawOf(setting.law);
  if (law?.mean.period !== 0) return undefined;
  const [upper, lower] = [endless.setting.upper, endless.setting.lower].map(({ at }) => at(setting.horizon));
  const fixed = (level: number): Barrier => ({ at: () => level, constant: level });
  const restart: AnySetting =
    setting.monitoring === "continuous"
      ? { ...setting, law, upper: fixed(upper), lower: fixed(lower) }
      : { ...setting, law, upper: setting.upper.map(() => upper), lower: setting.lower.map(() => lower) };
  const order = finiteOrder(job, RESTART_SHARE * aimOf(job));
  const own = (await solver.solve({ setting: restart, want: { kind: "passage", needsMean: false } }, order)).passage!
    .sides;
  const steady = own.length > 0 && steadyRemainders(own, setting.horizon, endless.setting.step, outlook.lingering);
  if (!steady) return undefined;
  const logWhole = steady.reduce((sum, { logMass }) => logSum(sum, logMass), -Infinity);
  return sides.map(({ side }) => {
    const remainder = steady[own.findIndex((each) => each.side === side)] ?? boundedRemainder(-Infinity, 0);
    return {
      ...remainder,
      logMass: remainder.logMass - logWhole + logStay,
      massError: remainder.massError + stayError,
    };
  });
}

/** Where one barrier is sure to be crossed, all that is left goes to it, though it may take for ever on average. */
export function wholeRemainder({ estimate: { logProbability, relativeError } }: SideLaw): Remainder {
  const logMass = logComplement(logProbability - 4 * Number.EPSILON);
  return {
    logMass,
    massError: Math.min(relativeError * Math.exp(logProbability - logMass), 1),
    wait: Infinity,
    waitError: 1,
  };
}
