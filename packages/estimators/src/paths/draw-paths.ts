import { InputError } from "@highwater/processes";
import { jumpCrossingPaths } from "../jumps/crossing-paths.js";
import { buildSetting } from "../problem/build-setting.js";
import { checkKeys, checkNumber } from "../problem/field-checks.js";
import type { Problem } from "../problem/problem.js";
import { readProblem } from "../problem/read-problem.js";
import type { DiscreteSetting } from "../problem/setting.js";
import { startRun } from "../problem/start-run.js";
import { Halted } from "../sampling/halted.js";
import type { Run } from "../sampling/run.js";
import type { CrossingPaths, CrossingPathsOptions } from "./crossing-paths.js";
import { gaussianCrossingPaths } from "./gaussian-paths.js";
import { filledSetting, fineSetting, MOST_WATCHED, thinnedSetting } from "./path-times.js";

type Drawn = Omit<CrossingPaths, "complete">;

async function drawOn(setting: DiscreteSetting, count: number, seed: number, run: Run): Promise<Drawn> {
  const { law, times, upper, lower } = setting;
  if (law.kind === "jumps") {
    return {
      times,
      upper,
      lower,
      paths: jumpCrossingPaths({ ...setting, law }, count, seed, () => run.halt !== undefined),
    };
  }
  const paths = await gaussianCrossingPaths({ ...setting, law }, count, seed, run).catch((error: unknown) => {
    if (error instanceof Halted) return [];
    throw error;
  });
  const ownScale = (values: Float64Array): Float64Array =>
    values.map((value, j) => {
      const shifted = value + (law.pointMeans?.[j] ?? 0);
      return law.link && Number.isFinite(shifted) ? law.link.fromGaussian(shifted) : shifted;
    });
  return { times, upper: ownScale(upper), lower: ownScale(lower), paths: paths.map(ownScale) };
}

export async function drawPaths(problem: Problem, options: CrossingPathsOptions): Promise<CrossingPaths> {
  const valid = readProblem(problem);
  checkKeys("the options", options, ["count", "signal", "maxSeconds"]);
  const { count = 5, ...limits } = options;
  checkNumber("count", count, "a whole number from 1 to 100,000", (n) => Number.isInteger(n) && n >= 1 && n <= 1e5);
  const run = startRun(limits);
  const draw = (setting: DiscreteSetting): Promise<Drawn> => drawOn(setting, count, valid.seed, run);

  const whole = await buildSetting(valid, run);
  if (whole.monitoring === "continuous") return { ...(await draw(fineSetting(valid, whole))), complete: false };
  const { law } = whole;
  const vector = valid.watch.kind === "vector";
  const complete = vector || whole.times.length <= MOST_WATCHED;
  const watched = complete ? whole : thinnedSetting(whole);
  if (!vector && !(law.kind === "gaussian" && law.pointMeans)) {
    try {
      return { ...(await draw(filledSetting(watched))), complete };
    } catch (error) {
      // A user's mean and covariance need be valid only at the times that are watched.
      if (!(error instanceof InputError)) throw error;
    }
  }
  return { ...(await draw(watched)), complete };
}
