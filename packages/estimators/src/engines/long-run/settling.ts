/** When a Gaussian problem becomes stationary, or periodic, if it does. */
import type { GaussianLaw } from "@highwater/processes";
import { commonPeriod } from "@highwater/processes/internal";
import { SIDES } from "../../problem/events.js";
import { periodOf, settlingTime, stationaryLawOf } from "../../problem/repetition.js";
import type { ContinuousSetting } from "../../problem/setting.js";
import { onSteps } from "../../problem/steps.js";
import type { FarCell } from "./far-scan.js";

/** A value has settled once it is within this of its limit. */
export const SETTLED = 1e-11;
/** It must have stayed there over times that grow by this factor. */
const MIN_SETTLED_RATIO = 2 ** 20;
/** A memory is the last lag at which the correlation is above this. */
const REMEMBERED = 0.3;
/** The paths that are left have forgotten the start after this many memories. */
export const FORGETTING_MEMORIES = 8;
/** A law that doesn't say that it is stationary must have the same memory at ten to each of these powers of it later. */
const LATER_DECADES = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
/** A period is tried over this many times its length. */
const TRIED_PERIODS = 1e4;

/** From this time on the law is stationary, and forgets over about `memory`. */
export type SteadyLaw = Readonly<{ from: number; memory: number }>;

/** By half of the time `by`, the survivors cross at a steady rate, or at one that repeats with this `period`. */
export type Settling = Readonly<{ by: number; period?: number }>;

const isNear = (a: number, b: number, size: number): boolean => a === b || Math.abs(a - b) <= SETTLED * size;

function settledFrom(
  cells: readonly FarCell[],
  isSettled: (cell: FarCell, last: FarCell) => boolean,
): number | undefined {
  const last = cells[cells.length - 1];
  const from = cells[cells.findLastIndex((cell) => !isSettled(cell, last)) + 1]?.time;
  return from * MIN_SETTLED_RATIO < last.time ? from : undefined;
}

function steadyFrom(law: GaussianLaw, cells: readonly FarCell[], from: number | undefined): SteadyLaw | undefined {
  if (from === undefined) return undefined;
  const last = cells[cells.length - 1];
  const correlation = (start: number, lag: number): number =>
    Math.abs(law.covariance(start, start + lag)) / law.variance(start);
  const memory = cells.findLast(({ time }) => correlation(from, time) > REMEMBERED)?.time ?? cells[0].time;
  const isSame = (decade: number): boolean => {
    const later = from + 10 ** decade * memory;
    return (
      Math.abs(correlation(later, memory) - correlation(from, memory)) < 1e-9 + (16 * Number.EPSILON * later) / memory
    );
  };
  return memory < last.time && LATER_DECADES.every(isSame) ? { from, memory } : undefined;
}

/** Whatever the barriers and the mean do. */
export function steadyLawOf(law: GaussianLaw, cells: readonly FarCell[]): SteadyLaw | undefined {
  // Where no barrier is on, the scan doesn't read the law.
  const watched = cells.filter(({ sd }) => !Number.isNaN(sd));
  if (!watched.at(-1)?.sd) return undefined;
  return steadyFrom(
    law,
    cells,
    settledFrom(watched, ({ sd }, last) => isNear(sd, last.sd, last.sd)),
  );
}

function periodicSettling(
  setting: ContinuousSetting<GaussianLaw>,
  cells: readonly FarCell[],
  steady: SteadyLaw,
): Settling | undefined {
  const { law, upper, lower, step } = setting;
  const longest = Math.max(...[upper, lower, stationaryLawOf(law)?.mean].map((curve) => curve?.period ?? 0));
  const own = longest > 0 ? periodOf({ ...setting, horizon: TRIED_PERIODS * longest }) : undefined;
  const period = own && (step ? commonPeriod(own, step) : own);
  const from = Math.max(steady.from, settlingTime(law, 0, SETTLED, cells[cells.length - 1].time));
  if (!period || !(from + period < Infinity)) return undefined;
  return { by: 2 * (from + FORGETTING_MEMORIES * steady.memory), period: onSteps(period, step) };
}

export function settlingOf(
  setting: ContinuousSetting<GaussianLaw>,
  cells: readonly FarCell[],
  steady: SteadyLaw,
): Settling | undefined {
  const isSettled = ({ sd, limits, floors, ceilings }: FarCell, last: FarCell): boolean =>
    isNear(sd, last.sd, last.sd) &&
    SIDES.every((side) => [limits, floors, ceilings].every((each) => isNear(each[side], last.limits[side], 1)));
  const whole = steadyFrom(setting.law, cells, settledFrom(cells, isSettled));
  return whole
    ? { by: 2 * whole.from + 2 * FORGETTING_MEMORIES * whole.memory }
    : periodicSettling(setting, cells, steady);
}
