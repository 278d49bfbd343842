import { equidistantGrid, equiprobableGrid, gradedGrid } from "@highwater/grids";
import type { AnyLaw } from "@highwater/processes";
import { logTailOf } from "../problem/log-tail.js";
import { mapMembers, type Typical } from "../problem/parameters.js";
import type { GridName } from "../problem/problem.js";
import { type ValidProblem, withMarginals } from "../problem/read-problem.js";
import type { Setting } from "../problem/setting.js";
import { continuousSetting, discreteSetting, sketchSetting } from "../problem/to-setting.js";
import { endlessOf } from "../query/endless-of.js";
import type { Query, Want } from "../query/query.js";
import type { Run } from "../sampling/run.js";

/** The times of a named grid for the problem's barriers. */
async function gridTimes(problem: ValidProblem, grid: GridName, points: number, run: Run): Promise<Float64Array> {
  const { horizon } = problem;
  if (grid === "equidistant") return equidistantGrid({ points, horizon });
  const setting = continuousSetting(withMarginals(problem, `grid ${grid}`));
  if (setting.upper.constant === Infinity && setting.lower.constant === -Infinity) {
    return equidistantGrid({ points, horizon });
  }
  if (grid === "optimal") return (await import("../engines/markov/optimal-grid.js")).optimalGrid(setting, points, run);
  return (grid === "graded" ? gradedGrid : equiprobableGrid)({ points, horizon, logTail: logTailOf(setting) });
}

/** The event that the problem asks about. */
export async function buildSetting<L extends AnyLaw>(problem: ValidProblem<L>, run: Run): Promise<Setting<L>> {
  const { watch } = problem;
  if (watch.kind === "continuous") return continuousSetting(problem);
  const times = watch.kind === "grid" ? await gridTimes(problem, watch.grid, watch.points, run) : watch.times;
  return discreteSetting(problem, times);
}

/** The query for a problem. Without a horizon, its setting is a short one that stands in. */
export async function buildQuery(problem: Typical<ValidProblem>, want: Want, run: Run): Promise<Query> {
  // An uncertain problem has no grid that takes work to find.
  return problem.endless || problem.uncertain
    ? sketchQuery(problem, want)
    : { setting: await buildSetting(problem, run), want };
}

/** A query of the same kind, which takes no work to make. */
export function sketchQuery(problem: Typical<ValidProblem>, want: Want): Query {
  return mapMembers(problem, (own) => ({
    setting: sketchSetting(own),
    want,
    endless: own.endless ? endlessOf(own) : undefined,
  }));
}
