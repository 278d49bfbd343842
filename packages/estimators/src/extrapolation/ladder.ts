import type { NestedGrids } from "@highwater/grids";
import type { GaussianLaw } from "@highwater/processes";
import type { ContinuousSetting, DiscreteSetting } from "../problem/setting.js";

/** Nested grids, as one discrete setting on the finest. */
export type Ladder = Readonly<{
  setting: DiscreteSetting<GaussianLaw>;
  /** For each time, the coarsest level that holds it. */
  depths: Int32Array;
  levels: number;
}>;

/** Level l has sizes[l] graded points, and every corner. Each size must divide the next. */
export function ladderOf(
  { law, horizon, upper, lower }: ContinuousSetting<GaussianLaw>,
  grids: NestedGrids,
  sizes: readonly number[],
): Ladder {
  const finest = sizes[sizes.length - 1];
  const { corners } = grids;
  const times = new Float64Array(finest + corners.length);
  const depths = new Int32Array(times.length);
  let count = 0;
  const add = (time: number, depth: number): void => {
    if (count > 0 && time <= times[count - 1]) depths[count - 1] = Math.min(depths[count - 1], depth);
    else [times[count], depths[count++]] = [time, depth];
  };
  for (let k = 1, corner = 0; k <= finest; k++) {
    const time = grids.at(k / finest);
    while (corners[corner] <= time) add(corners[corner++], 0);
    add(
      time,
      sizes.findIndex((size) => k % (finest / size) === 0),
    );
  }
  const kept = times.subarray(0, count);
  const barriers = { upper: kept.map((t) => upper.at(t)), lower: kept.map((t) => lower.at(t)) };
  return { setting: { monitoring: "discrete", law, horizon, times: kept, ...barriers }, depths, levels: sizes.length };
}
