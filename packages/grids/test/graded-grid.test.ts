import { logSurvival } from "@highwater/normal-dist";
import { describe, expect, test } from "vitest";
import { equiprobableGrid, gradedGrid, nestedGrids, type LogTail } from "../src/index.js";
import { brownianTail, isGrid, largestDifference } from "./tails.js";

describe("the map", () => {
  test.each([1 / 2, 1 / 3])("for an exponential tail it has equal steps of P^%d", (exponent) => {
    const { at } = nestedGrids({ logTail: (t) => 40 * t - 1000, exponent });
    const rate = 40 * exponent;
    for (const u of [0, 1e-3, 0.1, 0.5, 0.999, 1])
      expect(at(u)).toBeCloseTo(Math.log1p(u * Math.expm1(rate)) / rate, 11);
  });

  test("at a narrow peak it inverts the integral of the density, by Simpson's rule", () => {
    const { at } = nestedGrids({ horizon: 5000, logTail: (t) => -((t - 3333.3) ** 2) });
    // q = exp(−x²/2) has variation 2 and area √(2π).
    const density = (x: number): number => Math.exp((-x * x) / 2) * Math.sqrt(x * x + 2 / Math.PI);
    const massUpTo = (end: number): number => {
      const step = (end + 10) / 8000;
      let sum = density(end);
      for (let i = 1; i < 8000; i++) sum += (i % 2 ? 4 : 2) * density(i * step - 10);
      return (sum * step) / 3;
    };
    for (const u of [0.001, 0.2, 0.49, 0.5, 0.77]) expect(massUpTo(at(u) - 3333.3) / massUpTo(10)).toBeCloseTo(u, 10);
  });

  test("it is smooth enough to extrapolate: each Richardson step on the trapezium rule gains two orders", () => {
    const { at } = nestedGrids({ logTail: (t) => Math.sin(4 * t) });
    const errors = [128, 256, 512].map((n) => {
      let sum = 0;
      for (let k = 1; k <= n; k++) sum += ((at(k / n) - at((k - 1) / n)) * (at(k / n) ** 2 + at((k - 1) / n) ** 2)) / 2;
      return sum - 1 / 3;
    });
    const once = [(4 * errors[1] - errors[0]) / 3, (4 * errors[2] - errors[1]) / 3];
    expect(errors[1] / errors[2]).toBeCloseTo(4, 2);
    expect(once[0] / once[1]).toBeCloseTo(16, 0);
  });

  test("at b = 10,000 it has the limit b²(1 − t) = −4 ln u", () => {
    const { at } = nestedGrids({ logTail: brownianTail(1e4) });
    for (const u of [0.01, 0.3, 0.9]) expect(1e8 * (1 - at(u))).toBeCloseTo(-4 * Math.log(u), 4);
  });

  test("a tiny threshold gets points in its first microseconds, and all along the horizon", () => {
    const times = gradedGrid({ points: 100, logTail: brownianTail(1e-3) });
    expect(times.filter((t) => t < 1e-5).length).toBeGreaterThan(35);
    expect(times.filter((t) => t > 0.5).length).toBeGreaterThan(20);
  });

  test("a flat tail gives an even grid that starts at 0", () => {
    const times = gradedGrid({ points: 7, horizon: 3, logTail: () => -9 });
    expect(largestDifference(times, (k) => (k - 1) / 2)).toBeLessThan(1e-14);
  });

  test("bad input is named", () => {
    expect(() => nestedGrids({ logTail: () => 0, exponent: 0 })).toThrow(/^exponent/);
    expect(() => nestedGrids({ logTail: () => 0 }).at(1.5)).toThrow(/^share/);
  });
});

describe("corners", () => {
  test("the peak of a drifting Brownian motion is at threshold/|drift|, however narrow", () => {
    const { corners, peak, logPeak } = nestedGrids({ horizon: 10, logTail: brownianTail(1, -3, 0.001) });
    expect(peak).toBeCloseTo(1 / 3, 7);
    expect(logPeak).toBeCloseTo(logSurvival(2000 * Math.sqrt(3)), 7);
    expect([...corners]).toEqual([peak]);
  });

  test("the higher side of a jump is exact, and insignificant jumps are left out", () => {
    const barrier = (t: number): number => (t < 0.01 ? 4 : t < 0.4 ? 3 : t <= 0.7 ? 2 : 3);
    const { corners, peak } = nestedGrids({ logTail: (t) => logSurvival(barrier(t) / Math.sqrt(t)) });
    expect([...corners]).toEqual([0.4, 0.7]);
    expect(peak).toBe(0.7);
  });

  test("a lower peak is a corner when it is kinked, and not when it is smooth", () => {
    const logTail: LogTail = (t) => Math.max(-Math.abs(t - 1), -0.1 - Math.abs(t - 2.2), -0.1 - (t - 3.5) ** 2);
    const { corners } = nestedGrids({ horizon: 4, logTail });
    expect([...corners].map((t) => Number(t.toFixed(12)))).toEqual([0, 1, 2.2]);
    expect([...gradedGrid({ points: 20, horizon: 4, logTail })]).toEqual(expect.arrayContaining([...corners]));
  });

  test("a barrier that is on for only a moment is found", () => {
    const { corners } = nestedGrids({ logTail: (t) => (t >= 0.61803 && t <= 0.61806 ? -3 : -Infinity) });
    expect([...corners]).toEqual([0.61803, 0.61806]);
  });

  test("rounding noise makes no corner", () => {
    const logTail: LogTail = (t) => brownianTail(3)(t) + 1e-9 * Math.sin(1e15 * t);
    expect([...nestedGrids({ logTail }).corners]).toEqual([1]);
  });
});

const AWKWARD_TAILS: [name: string, logTail: LogTail, horizon: number][] = [
  ["narrower than an ulp", brownianTail(1e10), 1],
  ["a start on the barrier", (t) => (t > 0 ? -Math.LN2 : -Infinity), 1],
  ["nearly a step", brownianTail(0.02, 0.05, 0.001), 1],
  ["saturated", (t) => logSurvival(3 / Math.sqrt(-Math.expm1(-2 * t) / 2)), 100],
  ["a bridge", (t) => logSurvival(2 / Math.sqrt(t * (1 - t))), 1],
  ["falling", (t) => -5e6 * t, 1],
  ["periodic", (t) => logSurvival(4 + Math.sin(2 * Math.PI * t)), 8],
  ["a sawtooth", (t) => logSurvival(3 + (t % 1)), 4.5],
  ["on at the horizon only", (t) => (t === 1 ? -2 : -Infinity), 1],
  ["never on", () => -Infinity, 1],
];

describe.each([equiprobableGrid, gradedGrid])("$name", (grid) => {
  test.each(AWKWARD_TAILS)("has the size asked for, in order, with the peak: %s", (_, logTail, horizon) => {
    const scanned = Math.max(...Array.from({ length: 1001 }, (_, k) => logTail((k / 1000) * horizon)));
    for (const points of [1, 2, 3, 4, 300]) {
      const times = grid({ points, horizon, logTail });
      expect(isGrid(times, points, horizon)).toBe(true);
      expect(Math.max(...times.map(logTail))).toBeGreaterThanOrEqual(scanned - 1e-10);
    }
  });
});

test.each([0.5, 0.37, 3 / 7])("no points pile up on a jump at %d", (jump) => {
  const { at } = nestedGrids({ logTail: (t) => -((t < jump ? 2.2 : 3) ** 2) / (2 * t) });
  const times = Array.from({ length: 64 }, (_, k) => at((k + 1) / 64));
  expect(times.filter((t) => Math.abs(t - jump) < 1e-9).length).toBeLessThanOrEqual(1);
});
