/** Bounds on the chance that no barrier has been crossed by each time of the scan. Nothing is guessed from a solution. */
import { logSurvival } from "@highwater/normal-dist";
import type { GaussianLaw, JumpLaw } from "@highwater/processes";
import { logComplement, logSum } from "../../numerics/log-sum.js";
import { type Side, SIDES } from "../../problem/events.js";
import { byLaw } from "../../problem/law.js";
import type { Barrier, ContinuousSetting } from "../../problem/setting.js";
import { onSteps } from "../../problem/steps.js";
import { corridorBound, isBeyondReach, logDoobBound } from "../jumps/tail-bounds.js";
import type { FarCell } from "./far-scan.js";
import type { Lingering } from "./lingering.js";
import { FORGETTING_MEMORIES, type SteadyLaw } from "./settling.js";

/** Below this logarithm a bound needs no more work: it is negligible beside the longest time. */
const LOG_TIGHT_ENOUGH = -1000;
/** A time joins the chain only if it lowers the bound by this factor. A nearer one would weaken the next. */
const MAX_FACTOR = 0.8;
/** The chain's factor takes a few milliseconds at this many times. */
const MAX_CHAIN = 256;
/** The times of a stationary law are taken this share of a memory apart. */
const SPACING = 0.25;
/** A faint, long memory spreads the logarithm of the hazard. The floor is taken this many standard deviations down. */
const SPREADS = 4;

/** ln P(a standard normal stays within these distances), or a little more. */
function logInside(above: number, below: number): number {
  if (!(above + below > 0)) return -Infinity;
  const outside = logSum(logSurvival(above), logSurvival(below));
  return Math.min(
    logSurvival(-above),
    logSurvival(-below),
    Math.log((above + below) / Math.sqrt(2 * Math.PI)),
    logComplement(outside - 1e-12),
  );
}

/** Given a Gaussian law's values at the times that were kept, its variance at a later one. */
function conditioning(law: GaussianLaw): { varianceAt(t: number): number; keep(): void } {
  const times: number[] = [];
  const rows: number[][] = [];
  let [time, row] = [0, [0]];
  return {
    varianceAt(t) {
      time = t;
      if (law.transition) return times.length > 0 ? law.transition(times.at(-1)!, t).variance : law.variance(t);
      if (times.length >= MAX_CHAIN) return 0;
      row = [];
      rows.forEach((own, i) =>
        row.push(row.reduce((rest, x, j) => rest - x * own[j], law.covariance(times[i], t)) / own[i]),
      );
      // What is left must stand well clear of the rounding of the whole.
      const variance = row.reduce((rest, x) => rest - x * x, law.variance(t) * (1 - 1e-9));
      row.push(Math.sqrt(variance));
      return variance;
    },
    keep() {
      times.push(time);
      rows.push(row);
    },
  };
}

/** Whatever came before, a normal value stays in a corridor no more often than one centred in it (Anderson, 1955). */
function byCorridor(law: GaussianLaw, cells: readonly FarCell[]): number[] {
  const chain = conditioning(law);
  let logStay = 0;
  return cells.map(({ time, sd, limits }) => {
    const width = (limits[1] + limits[-1]) * sd;
    // Even the whole variance must be enough to matter.
    if (logStay < LOG_TIGHT_ENOUGH || !(logInside(width / sd / 2, width / sd / 2) < Math.log(MAX_FACTOR)))
      return logStay;
    const half = width / 2 / Math.sqrt(chain.varianceAt(time));
    const logFactor = half >= 0 ? logInside(half, half) : 0;
    if (logFactor > Math.log(MAX_FACTOR)) return logStay;
    chain.keep();
    return (logStay += logFactor);
  });
}

/**
 * The least rate of crossings under barriers at these distances. For normals whose correlation matrix has no eigenvalue
 * above λ, the chance that all stay is at most the product of their own chances to the power 1/λ (Brascamp and Lieb's
 * inequality, as in Chen, Dafnis and Paouris, 2015). A row's sum bounds λ. Lags beyond a few memories count by `lingering`.
 */
export function hazardFloor(
  { law, step }: ContinuousSetting<GaussianLaw>,
  { from, memory }: SteadyLaw,
  lingering: Lingering,
): (cell: FarCell) => number {
  const spacing = Math.max(onSteps(SPACING * memory, step), step ?? 0);
  const near = FORGETTING_MEMORIES * memory;
  let rowSum = 1;
  for (let k = 1; k * spacing <= near; k++)
    rowSum += (2 * Math.abs(law.covariance(from, from + k * spacing))) / law.variance(from);
  const spreads = new Map<number, number>();
  return ({ ceilings }) => {
    const rate = -logInside(ceilings[1], ceilings[-1]) / spacing / rowSum;
    if (!(rate > 0)) return 0;
    const wait = 2 ** Math.ceil(Math.log2(Math.max(1 / rate, near)));
    if (!spreads.has(wait)) spreads.set(wait, Math.sqrt(lingering(near, wait)));
    return rate * Math.exp(-SPREADS * spreads.get(wait)!);
  };
}

function jumpSurvival(setting: ContinuousSetting<JumpLaw>, cells: readonly FarCell[]): number[] {
  const { law, upper, lower } = setting;
  const end = cells[cells.length - 1].time;
  const reach = (barrier: Barrier, side: Side): number =>
    Math.max(
      side * (barrier.bounds?.(0, end)[side > 0 ? 1 : 0] ?? -side * Infinity),
      ...cells.map(({ time }) => side * barrier.at(time)),
    );
  const corridor = corridorBound(
    law,
    reach(upper, 1) + reach(lower, -1),
    cells.map(({ time }) => time),
  );
  const logBehind = ({ time, sd, limits }: FarCell, side: Side): number => {
    const [back, level] = [-side as Side, (side > 0 ? upper : lower).at(time)];
    const isOvertaken = level !== law.start + law.drift * time && isBeyondReach(law, back, level, time, time);
    return isOvertaken ? -Infinity : logDoobBound(law, back, -limits[side] * sd || 0, time);
  };
  return cells.map((cell) => Math.min(corridor(cell.time), ...SIDES.map((side) => logBehind(cell, side))));
}

/** For each cell, ln of a bound on the chance to stay until its end. `hazardIn` holds from the time `from`. */
export function logSurvivals(
  setting: ContinuousSetting,
  cells: readonly FarCell[],
  steady?: Readonly<{ from: number; hazardIn(cell: FarCell): number }>,
): Float64Array {
  const own = byLaw(setting, {
    jumps: (narrow) => jumpSurvival(narrow, cells),
    gaussian: ({ law }) =>
      byCorridor(law, cells).map((log, k) => Math.min(log, logInside(cells[k].limits[1], cells[k].limits[-1]))),
  });
  let [least, logSteady] = [0, 0];
  return Float64Array.from(cells, (cell, k) => {
    const start = cells[k - 1]?.time ?? -Infinity;
    if (steady && start >= steady.from) logSteady -= (cell.time - start) * steady.hazardIn(cell);
    // Half of the exponent is given up, for the cells at the start that are shorter than the spacing.
    return (least = Math.min(least, own[k], logSteady / 2));
  });
}
