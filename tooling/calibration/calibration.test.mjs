import { expect, test } from "vitest";
import { covers, runSeeds } from "./coverage.mjs";
import { calibrationProblems } from "./problems.mjs";

const SEEDS = 2;
const slowTest = test.runIf(process.env.ALL_CASES === "true");

slowTest("a slice of the calibration study: intervals cover, and would not without the extrapolation", async () => {
  const runs = [];
  for (const problem of calibrationProblems()) runs.push(...(await runSeeds(problem, SEEDS)));
  // With 62 intervals that each cover 95% of the time, more than 11 miss about 5 times in 10⁵ sets of seeds, and one
  // misses by 2.5 half-widths about 6 times in 10⁵.
  expect(runs).toHaveLength(62);
  expect(runs.filter((run) => !covers(run)).length).toBeLessThanOrEqual(11);
  expect(runs.filter((run) => !run.converged || Math.abs(run.miss) > 2.5 * run.relativeError)).toEqual([]);

  const onFinestGrid = runs
    .filter((run) => run.levels)
    .map((run) => ({ ...run, miss: run.miss + run.levels.at(-1).logProbability - run.logProbability }));
  expect(onFinestGrid.filter((run) => !covers(run)).length).toBeGreaterThan(13);
});
