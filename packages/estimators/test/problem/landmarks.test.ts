import {
  brownianBridge,
  brownianMotion,
  type CurveFunction,
  gaussianProcess,
  geometricBrownianMotion,
  jumpDiffusion,
  stationaryProcess,
} from "@highwater/processes";
import { describe, expect, test } from "vitest";
import { checkProblem, crossingPaths, crossingProbability, type Problem } from "../../src/index.js";
import { landmarksOf, unresolvedOf } from "../../src/problem/landmarks.js";
import { readProblem } from "../../src/problem/read-problem.js";
import type { ContinuousSetting } from "../../src/problem/setting.js";
import { continuousSetting } from "../../src/problem/to-setting.js";
import { bump, watched } from "./bounded-curves.js";

const bm = brownianMotion();
const settingOf = (problem: Problem): ContinuousSetting => continuousSetting(readProblem(problem));

/** A time at the bottom, and one in every half width of both flanks. */
function expectResolved(problem: Problem, centre: number, width: number): void {
  const setting = settingOf(problem);
  const offsets = Array.from(landmarksOf(setting), (t) => (t - centre) / width);
  expect(Math.min(...offsets.map(Math.abs))).toBeLessThan(0.01);
  for (const from of [-1, -0.5, 0, 0.5]) expect(offsets.some((x) => x > from && x < from + 0.5)).toBe(true);
  expect(unresolvedOf(setting)).toBe(0);
}

describe.each([1e-6, 1, 1e9])("on the horizon %d", (horizon) => {
  const sd = Math.sqrt(horizon);
  test.each([1e-3, 1e-8, 1e-14])("a dip of the share %d is resolved, wherever it comes from", (share) => {
    const [centre, width] = [0.5137 * horizon, share * horizon];
    const curve = (base: number, top: number): CurveFunction => bump(base, top, centre, width);
    const variance = curve(1, 9);
    const covariance = Object.assign((s: number, t: number) => Math.sqrt(variance(s) * variance(t)), {
      varianceBounds: variance.bounds,
    });
    const problems: Problem[] = [
      { process: bm, threshold: curve(6 * sd, 2 * sd) },
      { process: brownianBridge(), lower: curve(-6 * sd, -2 * sd), threshold: 3 * sd },
      { process: brownianMotion({ start: -sd }), threshold: curve(6 * sd, 2 * sd), twoSided: true },
      { process: geometricBrownianMotion({ start: 100, sigma: 0.1 / sd }), threshold: curve(180, 120) },
      { process: stationaryProcess({ kernel: "matern32", mean: curve(0, 3) }), threshold: 6 },
      { process: gaussianProcess({ covariance }), threshold: 6 },
    ];
    for (const problem of problems) expectResolved({ ...problem, horizon }, centre, width);
  });
});

test("a dip is resolved though the barrier comes closer elsewhere", () => {
  expectResolved({ process: bm, threshold: bump(3, 2.9, 0.3, 1e-9) }, 0.3, 1e-9);
});

test("a dip that can't matter is left alone", () => {
  expect(landmarksOf(settingOf({ process: bm, threshold: bump(3, 2, 0.01, 1e-9) })).length).toBeLessThan(200);
});

test("a landmark near a dip finds it without bounds", () => {
  const dip = bump(6, 2, 0.5137, 1e-9);
  const threshold = Object.assign((t: number) => dip(t), { landmarks: [0.5137 + 2e-9, 7] });
  const times = landmarksOf(settingOf({ process: bm, threshold }));
  expect(Math.min(...times.map(dip))).toBeLessThan(2.01);
});

test.each([0, 1e-15, 1e-9])("a window of length %d has neighbouring doubles at each end", (length) => {
  const threshold = watched(2, 0.3, 0.3 + length);
  const times = landmarksOf(settingOf({ process: bm, threshold }));
  const steps = Array.from(times.subarray(1), (t, j) => (threshold(t) === threshold(times[j]) ? 0 : t - times[j]));
  expect(steps.filter((step) => step !== 0)).toEqual([2 ** -54, 2 ** -54]);
});

test("without bounds or landmarks no function is called", () => {
  const threshold = (): number => expect.unreachable();
  expect(landmarksOf(settingOf({ process: bm, threshold }))).toHaveLength(0);
});

test("a copy of a setting shares its search", () => {
  const setting = settingOf({ process: bm, threshold: bump(6, 2, 0.5, 1e-6) });
  expect(landmarksOf({ ...setting })).toBe(landmarksOf(setting));
});

describe("what rests on a scan", () => {
  const process = stationaryProcess({ kernel: "exponential" });

  test("a barrier that is passed for an instant is crossed for certain", async () => {
    const result = await crossingProbability({
      process: gaussianProcess({ covariance: Math.min }),
      threshold: bump(3, -30, 0.3, 1e-12),
    });
    expect(result).toMatchObject({ probability: 1, method: "exact" });
  });

  test("a brief window is not called impossible", async () => {
    const threshold = watched(2, 0.3, 0.3);
    expect((await crossingProbability({ process, threshold })).probability).toBeCloseTo(0.0227501, 6);
    const jumps = jumpDiffusion({ jumpRate: 1, jumpSize: 1 });
    const unknown = await crossingProbability({ process: jumps, threshold });
    expect([unknown.converged, unknown.interval[1] > 0.1]).toEqual([false, true]);
    await expect(crossingProbability({ process, threshold: watched(1e200, 0.3, 0.3) })).rejects.toThrow(/overflows/);
  });

  test("crossing paths cross at the dip", async () => {
    const { times, upper, paths } = await crossingPaths({ process, threshold: bump(9, 3, 0.3, 1e-9) }, { count: 3 });
    for (const path of paths) expect(times[path.findIndex((x, j) => x > upper[j])]).toBeCloseTo(0.3, 9);
  });

  test("bounds that never close in leave the answer open", async () => {
    const threshold = Object.assign(() => 6, { bounds: () => [2, 6] as const });
    const result = await crossingProbability({ process, threshold, method: "integral" });
    expect(result.converged).toBe(false);
    expect(result.interval[1]).toBe(1);
  });
});

describe("faulty hints are named", () => {
  const hinted = (hints: object): CurveFunction => Object.assign(() => 3, hints);

  test.each<[Partial<Problem>, RegExp]>([
    [{ threshold: hinted({ bounds: [2, 3] }) }, /threshold.bounds must be a function/],
    [{ lower: hinted({ landmarks: 0.5 }) }, /lower.landmarks must be a list of times, got 0.5/],
    [
      { process: gaussianProcess({ covariance: Math.min, mean: hinted({ landmarks: [0, NaN] }) }) },
      /mean.*value 2 is NaN/,
    ],
    [
      { process: gaussianProcess({ covariance: Object.assign(() => 1, { varianceBounds: 1 as never }) }) },
      /covariance.varianceBounds/,
    ],
  ])("before any is used, case %#", (fields, message) => {
    expect(() => checkProblem({ process: bm, threshold: 3, ...fields })).toThrow(message);
  });

  test.each<[unknown, RegExp]>([
    [undefined, /threshold.bounds\(0, .*must return \[least, most\].*got undefined/],
    [[4, 2], /in order, got \[4, 2\]/],
    [[NaN, 4], /got \[NaN, 4\]/],
    [[4, 5], /leaves out the value 3 at t = 0/],
  ])("bounds that return %j", async (value, message) => {
    await expect(crossingProbability({ process: bm, threshold: hinted({ bounds: () => value }) })).rejects.toThrow(
      message,
    );
  });
});
