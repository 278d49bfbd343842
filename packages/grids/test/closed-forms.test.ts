import { cdf } from "@highwater/normal-dist";
import fc from "fast-check";
import { expect, test } from "vitest";
import { brownianGrid, equidistantGrid, thresholdDependentGrid } from "../src/index.js";
import { isGrid, largestDifference } from "./tails.js";

const RUNS = { seed: 1, numRuns: 200 };
const thresholdsFrom = (least: number) =>
  fc.integer({ min: 0, max: 1000 }).map((k) => least * (300 / least) ** (k / 1000));

test("the equidistant grid leaves out 0 and ends on the horizon", () => {
  expect([...equidistantGrid({ points: 4, horizon: 2 })]).toEqual([0.5, 1, 1.5, 2]);
  expect(equidistantGrid({ points: 3, horizon: 0.1 })[2]).toBe(0.1);
});

test("the first passage is equally likely in each cell of the Brownian grid", () => {
  const passed = brownianGrid({ points: 50, threshold: 3 }).map((t) => cdf(-3 / Math.sqrt(t)) / cdf(-3));
  expect(largestDifference(passed, (k) => k / 50)).toBeLessThan(1e-13);
});

test.each([30, 300, 1e4])("b²(1 − t_k) is within O(1/b²) of −2 ln(k/n) at b = %d", (threshold) => {
  const scaled = brownianGrid({ points: 100, threshold }).map((t) => threshold ** 2 * (1 - t));
  expect(largestDifference(scaled, (k) => -2 * Math.log(k / 100))).toBeLessThan(110 / threshold ** 2);
});

test("Lemma 5(a): the grid is more even than the logarithms of its indices", () => {
  fc.assert(
    fc.property(thresholdsFrom(0.01), fc.integer({ min: 3, max: 200 }), fc.nat(), fc.nat(), (threshold, n, a, b) => {
      const j = 1 + (a % (n - 2));
      const k = j + 1 + (b % (n - j - 1));
      const t = [0, ...brownianGrid({ points: n, threshold })];
      expect((t[n] - t[j]) / (t[k] - t[j])).toBeGreaterThanOrEqual((Math.log(n / j) / Math.log(k / j)) * (1 - 1e-8));
    }),
    RUNS,
  );
});

test("Lemma 5(b): the steps shrink for b ≥ √3, which they don't at b = 1", () => {
  const shrinks = (threshold: number, points: number): boolean => {
    const t = [0, ...brownianGrid({ points, threshold })];
    return t.every((_, k) => k < 2 || t[k] - t[k - 1] <= t[k - 1] - t[k - 2]);
  };
  fc.assert(fc.property(thresholdsFrom(Math.sqrt(3)), fc.integer({ min: 2, max: 200 }), shrinks), RUNS);
  expect(shrinks(1, 50)).toBe(false);
});

test("Theorem 2's family is even up to its switch, and Brownian above", () => {
  const points = 10;
  expect(thresholdDependentGrid({ points, threshold: Math.sqrt(3) })).toEqual(equidistantGrid({ points }));
  expect(thresholdDependentGrid({ points, threshold: 1.8 })).toEqual(brownianGrid({ points, threshold: 1.8 }));
  expect(thresholdDependentGrid({ points, threshold: 1.8, evenUpTo: 2 })).toEqual(equidistantGrid({ points }));
});

test.each([1e-200, 1e8, 1e200])("times stay distinct where doubles can't tell them apart, at b = %d", (threshold) => {
  expect(isGrid(brownianGrid({ points: 100, threshold }), 100, 1)).toBe(true);
});

test("bad input is named", () => {
  for (const points of [0, 2.5, NaN, 2 ** 20 + 1])
    expect(() => equidistantGrid({ points })).toThrow(/^points .*1,048,576/);
  expect(() => equidistantGrid({ points: 2, horizon: -1 })).toThrow("horizon must be positive and finite, got -1");
  expect(() => brownianGrid({ points: 2, threshold: NaN })).toThrow(/^threshold/);
  expect(() => thresholdDependentGrid({ points: 2, threshold: 1, evenUpTo: NaN })).toThrow(/^evenUpTo/);
});
