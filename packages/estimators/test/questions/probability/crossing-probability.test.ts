import {
  brownianBridge,
  brownianMotion,
  fractionalBrownianMotion,
  gaussianProcess,
  gaussianVector,
  geometricBrownianMotion,
  InputError,
  jumpDiffusion,
  ornsteinUhlenbeck,
  stationaryProcess,
} from "@highwater/processes";
import { describe, expect, test } from "vitest";
import {
  checkProblem,
  crossingProbability,
  monitoringTimes,
  type Problem,
  type RunOptions,
} from "../../../src/index.js";

const bm = brownianMotion();
const fbm = fractionalBrownianMotion({ hurst: 0.4 });
const late = gaussianProcess({ covariance: (s, t) => Math.max(0, Math.min(s, t) - 0.3) });
const pair = gaussianVector({ matrix: [[1, 0], [0, 1]], names: ["a", "b"] }); // prettier-ignore

/** ln Q(x) from mpmath. */
const LOG_Q = { 1: -1.8410216450092636, 2: -3.783184333682032, 4: -10.360101486527292 };

describe("bad input", () => {
  test.each<[object, RegExp]>([
    [{ process: "bm" }, /process must be a Process/],
    [{ threshold: undefined }, /threshold is required/],
    [{ threshold: NaN }, /threshold must be a number.*NaN/],
    [{ threshold: "3" }, /threshold must be a number.*"3"/],
    [{ treshold: 3 }, /"treshold".*did you mean threshold/],
    [{ method: "unoin" }, /method must be one of/],
    [{ horizon: 0 }, /horizon must be a positive number/],
    [{ points: 2.5 }, /points must be a whole number/],
    [{ points: 1e12 }, /1,048,576/],
    [{ times: { length: 1e12 } }, /1,048,576/],
    [{ process: fbm, points: 8193 }, /8,192 points.*equidistant/],
    [{ confidence: 95 }, /confidence must be between 0 and 1, got 95/],
    [{ tolerance: 0 }, /tolerance/],
    [{ seed: 1.5 }, /seed/],
    [{ twoSided: true, lower: -1 }, /twoSided or lower/],
    [{ points: 3, times: [1] }, /times or points/],
    [{ grid: "graded" }, /grid needs points/],
    [{ times: [0.5, 0.5] }, /times must increase/],
    [{ times: [0.5, 2], horizon: 1 }, /times must not pass the horizon/],
    [{ threshold: [1, 2] }, /threshold is a list, which needs points or times/],
    [{ lower: [1, 2], points: 3 }, /lower must have one value for each of the 3 points, got 2/],
    [{ threshold: [1, NaN], points: 2 }, /value 2 is NaN/],
    [{ threshold: [1, 2], points: 2, grid: "graded" }, /grid graded needs threshold at every time/],
    [{ lower: (t: number) => -Math.sqrt(0.5 - t), times: [0.25, 0.75] }, /lower .* NaN at t = 0.75/],
    [{ threshold: (t: number) => 1 + Math.sqrt(0.5 - t) }, /threshold .* NaN at t = 0.5/],
    [{ process: pair, horizon: 2 }, /horizon does not apply to a matrix/],
    [
      { process: fbm, points: 10, method: "quadrature" },
      /method quadrature .*; use line, union, crude, lattice or auto/,
    ],
    [{ process: ornsteinUhlenbeck(), method: "exact" }, /no closed form.*use integral/],
    [{ method: "integral", replicas: 100 }, /integral draws no replicas/],
    [{ process: fbm, threshold: -1, method: "integral" }, /method integral/],
  ])("%o is refused", async (fields, message) => {
    const problem = { process: bm, threshold: 3, ...fields } as Problem;
    expect(() => checkProblem(problem)).toThrow(InputError);
    await expect(crossingProbability(problem)).rejects.toThrow(message);
  });

  test.each([{ maxSecond: 1 }, { maxSeconds: NaN }, { signal: true }, { executor: {} }, { resume: 1 }])(
    "the option %o is refused",
    async (options) => {
      const run = crossingProbability({ process: bm, threshold: 3 }, options as RunOptions);
      await expect(run).rejects.toThrow(Object.keys(options)[0]);
    },
  );

  test("a matrix that is no covariance is refused even when one point settles the answer", async () => {
    const process = gaussianVector({ matrix: [[1, 1, 0], [1, 1, 1], [0, 1, 1]] }); // prettier-ignore
    await expect(crossingProbability({ process, threshold: [Infinity, Infinity, 1] })).rejects.toThrow(/eigenvalue/);
  });
});

describe("events that need no method", () => {
  test.each<[string, Problem, number | null]>([
    ["a start past the barrier", { process: fbm, threshold: -1, method: "line" }, 0],
    ["a rough start on the barrier", { process: fbm, lower: (t) => -50 * t }, 0],
    ["a barrier that the iterated logarithm overtakes", { process: bm, threshold: (t) => 9 * Math.sqrt(t) }, 0],
    ["the same, lifted at 0 only", { process: bm, threshold: (t) => 9 * Math.sqrt(t) || 1 }, 0],
    ["the same, after a late start", { process: late, threshold: (t) => (t > 0.3 ? 9 * Math.sqrt(t - 0.3) : 1) }, 0],
    ["a bridge that ends on the barrier", { process: brownianBridge({ end: 1 }), threshold: (t) => 9 - 8 * t }, 0],
    ["jumps that start on the barrier", { process: jumpDiffusion({ drift: -9 }), threshold: 0 }, 0],
    ["barriers that meet", { process: fbm, threshold: (t) => 9 - 9 * t, lower: (t) => 9 * t - 9 }, 0],
    ["a price above 0", { process: geometricBrownianMotion(), threshold: 0 }, 0],
    ["a price below 0", { process: geometricBrownianMotion(), lower: 0 }, null],
    ["every point off", { process: fbm, points: 2, threshold: Infinity, lower: [Infinity, -Infinity] }, null],
    ["a fixed value on the barrier", { process: bm, times: [0], threshold: 0 }, null],
    ["one point", { process: bm, points: 1, threshold: 4, method: "union" }, LOG_Q[4]],
    ["one live point", { process: pair, lower: [Infinity, -1] }, LOG_Q[1]],
    ["one point with variance", { process: brownianBridge(), times: [0, 0.5, 1], threshold: 1 }, LOG_Q[2]],
    ["one point with jumps of size 0", { process: jumpDiffusion({ jumpSize: 0 }), times: [4], threshold: 4 }, LOG_Q[2]],
  ])("%s", async (_, problem, expected) => {
    const result = await crossingProbability(problem);
    expect(result).toMatchObject({ method: "exact", converged: true, relativeError: 0 });
    expect(result.logProbability).toEqual(expected === null ? null : expect.closeTo(expected, 12));
  });

  test.each<[string, Problem]>([
    ["a smooth start on the barrier", { process: gaussianProcess({ covariance: (s, t) => s * t }), threshold: 0 }],
    ["a barrier that outruns the path", { process: bm, threshold: (t) => 3 * t ** 0.25 }],
    ["the same, after a late start", { process: late, threshold: (t) => 3 * Math.abs(t - 0.3) ** 0.25 }],
    ["a barrier just clear of the start", { process: bm, threshold: (t) => 1e-40 + 9 * Math.sqrt(t) }],
    ["a barrier that drops to just clear of it", { process: bm, threshold: (t) => (t > 0 ? 1e-9 + t : 1) }],
    ["a start past the barrier that is not watched", { process: bm, times: [0.5, 1], threshold: -1 }],
  ])("%s is not certain", (_, problem) => {
    expect(() => checkProblem({ ...problem, method: "exact" })).toThrow(/no closed form/);
  });
});

describe("the setting", () => {
  test("a list of means moves each point's barrier, on the equidistant grid", async () => {
    const process = stationaryProcess({ kernel: "matern32", mean: [5, 1] });
    const result = await crossingProbability({ process, points: 2, threshold: [Infinity, 3] });
    expect(result.logProbability).toBeCloseTo(LOG_Q[2], 12);
    expect(result.problem.grid).toBe("equidistant");
  });

  test("times extend a horizon that was not given", async () => {
    const { problem } = await crossingProbability({ process: bm, times: Float64Array.of(1, 5), threshold: 3 });
    expect(problem).toEqual({
      ...{ process: "bm", start: 0, drift: 0, sigma: 1, horizon: 5, threshold: 3, times: [1, 5] },
      ...{ method: "auto", tolerance: 1e-6, confidence: 0.95, seed: 1 },
    });
  });

  test("a lower barrier steers the grid as an upper one does", async () => {
    // Q(2/√t) = Q(2)/2 at t = (2/2.277604838809459)².
    const times = await monitoringTimes({ process: bm, lower: -2, points: 2 });
    expect(Array.from(times)).toEqual([expect.closeTo(0.771087, 6), 1]);
  });

  test("a vector names its likeliest coordinates, with their chances given a crossing", async () => {
    const { likeliest } = await crossingProbability({ process: pair, threshold: [2, 1], tolerance: 0.002 });
    const [a, b] = [Math.exp(LOG_Q[2]), Math.exp(LOG_Q[1])];
    expect(likeliest).toMatchObject([
      { name: "b", share: expect.closeTo(b / (a + b - a * b), 2) },
      { name: "a", share: expect.closeTo(a / (a + b - a * b), 2) },
    ]);
  });
});

describe("auto", () => {
  test.each<[Problem, RegExp, number | undefined]>([
    [{ process: bm, threshold: 3 }, /exact/, 1e-6],
    [{ process: ornsteinUhlenbeck(), threshold: 3 }, /integral/, 1e-6],
    [{ process: bm, threshold: 3, points: 20 }, /quadrature/, 1e-6],
    [{ process: bm, threshold: 3, points: 20, replicas: 1000 }, /line|union/, undefined],
    [{ process: fbm, threshold: 3, points: 20 }, /line|union/, 0.01],
    [{ process: jumpDiffusion(), threshold: 3 }, /chain/, 1e-6],
    [{ process: jumpDiffusion(), threshold: 3, tolerance: 0.01 }, /tilted/, 0.01],
    [{ process: jumpDiffusion(), threshold: 3, points: 5 }, /union/, 0.01],
  ])("chooses by what the problem allows, and its echo gives the same bits: %#", async (problem, method, tolerance) => {
    const result = await crossingProbability(problem);
    expect(result.method).toMatch(method);
    expect(result.problem.tolerance).toBe(tolerance);
    const { process } = problem;
    const fields = Object.entries(result.problem).filter(([name]) => !(name in process.parameters));
    const again = await crossingProbability({ ...Object.fromEntries(fields), process });
    expect({ ...again, seconds: 0 }).toEqual({ ...result, seconds: 0 });
  });
});
