import { logSurvival } from "@highwater/normal-dist";
import { brownianMotion, ornsteinUhlenbeck, stationaryProcess } from "@highwater/processes";
import fc from "fast-check";
import { expect, test } from "vitest";
import { crossingProbability } from "../../../src/index.js";
import { boundInContinuousTime } from "../../../src/engines/gaussian/kounias-bound.js";
import { readProblem } from "../../../src/problem/read-problem.js";
import { continuousSetting } from "../../../src/problem/to-setting.js";

const boundFor = (problem) => boundInContinuousTime(continuousSetting(readProblem(problem)), 1);

test("the bound never passes the answer of the integral equation", async () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const property = fc.asyncProperty(
    between(0.5, 8),
    between(0.1, 30),
    fc.boolean(),
    async (threshold, horizon, twoSided) => {
      const problem = { process: ornsteinUhlenbeck({ start: "stationary" }), threshold, horizon, twoSided };
      const { logProbability } = await crossingProbability({ ...problem, method: "integral", tolerance: 1e-3 });
      expect(boundFor(problem).logProbability).toBeLessThan(logProbability + 1e-3);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 12 });
});

test("the bound counts chances that are far apart, on an even clock and on a logarithmic one", () => {
  const stationary = { process: stationaryProcess({ kernel: "matern32" }), horizon: 1000, threshold: 6 };
  expect(boundFor(stationary).logProbability).toBeGreaterThan(logSurvival(6) + Math.log(15));
  const peeking = { process: brownianMotion(), horizon: 1e12, threshold: (t) => (t < 1 ? Infinity : 6 * Math.sqrt(t)) };
  expect(boundFor(peeking).logProbability).toBeGreaterThan(logSurvival(6) + Math.log(10));
});

test("a dip that only the check sees makes line plan again", async () => {
  // The seed moves the times of the check and no others, so a time that only the second run reads is one of those.
  const problem = { process: brownianMotion(), method: "line", tolerance: 0.05 };
  const asked = new Set();
  const recording = (t) => (asked.add(t), 6);
  await crossingProbability({ ...problem, threshold: recording, seed: 1 });
  const planned = new Set(asked);
  await crossingProbability({ ...problem, threshold: recording, seed: 2 });
  const centre = [...asked].find((t) => !planned.has(t) && t > 0.5);

  const threshold = (t) => (Math.abs(t - centre) < 1e-9 ? 2 : 6);
  const result = await crossingProbability({ ...problem, threshold, seed: 2 });
  expect(result.converged).toBe(true);
  expect(Math.abs(result.logProbability - logSurvival(2 / Math.sqrt(centre)))).toBeLessThan(2 * result.relativeError);
});
