import type { NestedGrids } from "@highwater/grids";
import type { GaussianLaw } from "@highwater/processes";
import type { ContinuousSetting, DiscreteSetting } from "../../problem/setting.js";
import { watchedAt } from "../../problem/until.js";
import { LEVELS, RATIO, SIZE_STEP } from "./extrapolate.js";

/** Nested grids, as one discrete setting on the finest. */
export type NestedSetting = Readonly<{
  setting: DiscreteSetting<GaussianLaw>;
  /** For each time, the coarsest level that holds it. */
  depths: Int32Array;
  levels: number;
}>;

/** A corner that divides the grid, and the share of the grid that comes before it. */
export type Breakpoint = Readonly<{ time: number; share: number }>;

/** The corners inside the grid, then its end. A stretch with less than `minShare` of the grid gets no cell of its own. */
export function breakpointsOf({ at, corners }: NestedGrids, minShare: number): Breakpoint[] {
  const breakpoints: Breakpoint[] = [];
  for (const time of corners) {
    let share = 0;
    for (let step = 1 / 2; step > Number.EPSILON; step /= 2) if (at(share + step) <= time) share += step;
    if (share > (breakpoints.at(-1)?.share ?? 0) + minShare && share < 1 - minShare) breakpoints.push({ time, share });
  }
  return [...breakpoints, { time: at(1), share: 1 }];
}

/**
 * Calls `visit` for the end of each cell of the finest level. Each breakpoint ends a cell of the coarsest level, if there
 * are enough: a corner that fell inside a cell would sit differently on every level, and the errors would follow no series.
 */
function forEachCell(
  all: readonly Breakpoint[],
  size: number,
  visit: (count: number, share: number, corner?: number) => void,
): void {
  const cells = size / SIZE_STEP;
  const breakpoints = all.length <= cells ? all : all.slice(-1);
  let [cell, from] = [0, 0];
  breakpoints.forEach(({ time, share }, i) => {
    const endCell = Math.min(Math.max(Math.round(share * cells), cell + 1), cells - (breakpoints.length - 1 - i));
    const count = (endCell - cell) * SIZE_STEP;
    for (let k = 1; k < count; k++) visit(cell * SIZE_STEP + k, from + ((share - from) * k) / count);
    visit(endCell * SIZE_STEP, share, time);
    [cell, from] = [endCell, share];
  });
}

/** The shares at which the finest level's cells end, after a 0. */
export function finestShares(breakpoints: readonly Breakpoint[], size: number): Float64Array {
  const shares = new Float64Array(size + 1);
  forEachCell(breakpoints, size, (count, share) => (shares[count] = share));
  return shares;
}

/** The sizes of the levels, coarsest first. */
export function levelSizes(size: number): number[] {
  return Array.from({ length: LEVELS }, (_, level) => size / RATIO ** (LEVELS - 1 - level));
}

/** Each level has its share of `size` points, and every corner. */
export function nestedSetting(
  setting: ContinuousSetting<GaussianLaw>,
  { at, corners }: NestedGrids,
  breakpoints: readonly Breakpoint[],
  size: number,
): NestedSetting {
  const strides = levelSizes(size).map((levelSize) => size / levelSize);
  const times = new Float64Array(size + corners.length);
  const depths = new Int32Array(times.length);
  let [count, corner] = [0, 0];
  const add = (time: number, depth: number): void => {
    if (count > 0 && time <= times[count - 1]) depths[count - 1] = Math.min(depths[count - 1], depth);
    else [times[count], depths[count++]] = [time, depth];
  };
  forEachCell(breakpoints, size, (cells, share, time = at(share)) => {
    while (corners[corner] <= time) add(corners[corner++], 0);
    add(
      time,
      strides.findIndex((stride) => cells % stride === 0),
    );
  });
  return { setting: watchedAt(setting, times.subarray(0, count)), depths, levels: LEVELS };
}
