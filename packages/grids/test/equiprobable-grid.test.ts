import { expect, test } from "vitest";
import { brownianGrid, equidistantGrid, equiprobableGrid } from "../src/index.js";
import { brownianTail, largestDifference } from "./tails.js";

test.each([1e-3, 0.5, 3, 40, 300, 1e4])("it is the closed form for Brownian motion at b = %d", (threshold) => {
  const exact = brownianGrid({ points: 100, threshold });
  const ratios = equiprobableGrid({ points: 100, logTail: brownianTail(threshold) }).map((t, i) => t / exact[i]);
  expect(largestDifference(ratios, () => 1)).toBeLessThan(1e-13);
});

test("an asymptotic formula will do, whatever its constant", () => {
  const times = equiprobableGrid({ points: 64, horizon: 2, logTail: (t) => 60 - 50 / t });
  expect(largestDifference(times, (k) => 1 / (0.5 - Math.log(k / 64) / 50))).toBeLessThan(1e-14);
});

test("a tail that saturates early still solves the equation, and ends on the horizon", () => {
  const times = equiprobableGrid({ points: 100, horizon: 100, logTail: (t) => Math.log(-Math.expm1(-t)) });
  expect(largestDifference(times, (k) => (k < 100 ? -Math.log1p(-k / 100) : 100))).toBeLessThan(1e-12);
});

test("a large grid is as accurate, and calls the tail no more often", () => {
  let calls = 0;
  const logTail = (t: number): number => (calls++, 3 * Math.log(t));
  equiprobableGrid({ points: 2, logTail });
  const few = calls;
  const times = equiprobableGrid({ points: 2 ** 16, logTail });
  expect(calls).toBe(2 * few);
  expect(largestDifference(times, (k) => Math.cbrt(k / 2 ** 16))).toBeLessThan(1e-14);
});

test.each([-700, -Infinity])("a tail that is flat at %d gives the equidistant grid", (level) => {
  const options = { points: 7, horizon: 3 };
  expect(equiprobableGrid({ ...options, logTail: () => level })).toEqual(equidistantGrid(options));
});

test("a narrow peak far along is cut into equal steps up and down", () => {
  const times = equiprobableGrid({ points: 20, horizon: 5000, logTail: (t) => -((t - 3333.3) ** 2) / 2 });
  const offset = (k: number): number => Math.sign(k - 10) * Math.sqrt(-2 * Math.log(1 - Math.abs(k - 10) / 10));
  expect(largestDifference(times, (k) => (k < 20 ? 3333.3 + offset(k) : 5000))).toBeLessThan(1e-9);
});

test("two peaks share the points by their variation", () => {
  // Tents of heights 1 and 1/2: the variation is 3, in steps of 1/4.
  const tent = (t: number): number => Math.max(0, 1 - Math.abs(t - 1), (1 - Math.abs(t - 3)) / 2);
  const times = equiprobableGrid({ points: 12, horizon: 4, logTail: (t) => Math.log(tent(t)) });
  const expected = [0.25, 0.5, 0.75, 1, 1.25, 1.5, 1.75, 2, 2.5, 3, 3.5, 4];
  expect(largestDifference(times, (k) => expected[k - 1])).toBeLessThan(1e-9);
});

test("with a random start it holds 0 and every time that solves the equation", () => {
  const times = equiprobableGrid({ points: 10, logTail: (t) => Math.log(0.35 + 0.65 * t) });
  expect(times[0]).toBe(0);
  for (let k = 4; k <= 10; k++) expect(times.some((t) => Math.abs(0.35 + 0.65 * t - k / 10) < 1e-13)).toBe(true);
});

test("points that would pile up on a jump spread over where the barrier is on", () => {
  const times = equiprobableGrid({ points: 8, logTail: (t) => (t >= 0.3 && t <= 0.6 ? -4 : -Infinity) });
  expect(largestDifference(times, (k) => (k < 8 ? 0.25 + 0.05 * k : 1))).toBeLessThan(1e-13);
});

test("a tail that is no logarithm is refused, with the time", () => {
  expect(() => equiprobableGrid({ points: 5, logTail: (t) => (t === 1 ? NaN : t) })).toThrow(
    /^logTail .* NaN at t = 1$/,
  );
});
