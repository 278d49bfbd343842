import fc from "fast-check";
import { expect, test } from "vitest";
import { inverseLogSurvival, logSurvival, millsRatio } from "../src/index.js";

const RUNS = { seed: 1, numRuns: 1000 };
/** The bounds become tight for large x, so each comparison allows for rounding. */
const SLACK = 1 + 4e-15;

/** Even in the interval; fc.double would spend most runs on tiny numbers. */
function between(low: number, high: number): fc.Arbitrary<number> {
  return fc.integer({ min: 1, max: 2 ** 30 }).map((k) => low + ((high - low) * k) / 2 ** 30);
}

const positive = between(-8, 14).map(Math.exp);

// The inequalities are from Appendix B of Bisewski, Crommelin and Mandjes.
test("x/(1 + x²) ≤ M(x) ≤ 1/x for x > 0", () => {
  fc.assert(
    fc.property(positive, (x) => x / (1 + x * x) <= millsRatio(x) * SLACK && millsRatio(x) <= SLACK / x),
    RUNS,
  );
});

test("2/(x + √(x² + 4)) ≤ M(x) ≤ 4/(3x + √(x² + 8)) for x > −1", () => {
  fc.assert(
    fc.property(positive, (shift) => {
      const x = shift - 1;
      expect(millsRatio(x) * SLACK).toBeGreaterThanOrEqual(2 / (x + Math.sqrt(x * x + 4)));
      expect(millsRatio(x)).toBeLessThanOrEqual((4 * SLACK) / (3 * x + Math.sqrt(x * x + 8)));
    }),
    RUNS,
  );
});

test("M(x) falls, and x·M(x) rises to 1", () => {
  fc.assert(
    fc.property(between(0, 100), between(1e-6, 1), (x, step) => {
      expect(millsRatio(x + step)).toBeLessThan(millsRatio(x));
      expect((x + step) * millsRatio(x + step)).toBeGreaterThan(x * millsRatio(x));
    }),
    RUNS,
  );
  expect(1e9 * millsRatio(1e9)).toBeCloseTo(1, 14);
});

test("the pieces of the Mills ratio's table meet", () => {
  for (let piece = 1; piece < 16; piece++) {
    const joint = 64 / piece - 4;
    expect(millsRatio(joint - 2e-14) / millsRatio(joint + 2e-14)).toBeCloseTo(1, 13);
  }
});

test("inverseLogSurvival undoes logSurvival", () => {
  fc.assert(
    fc.property(fc.oneof(between(-37, 37), positive), (x) => {
      expect(Math.abs(inverseLogSurvival(logSurvival(x)) - x)).toBeLessThan(4e-15 * Math.max(1, Math.abs(x)));
    }),
    RUNS,
  );
});
