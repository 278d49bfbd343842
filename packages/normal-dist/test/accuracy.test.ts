import { describe, expect, test } from "vitest";
import reference from "../fixtures/reference.json" with { type: "json" };
import * as normal from "../src/index.js";

type Unary = (x: number) => number;

function worstError(f: Unary, pairs: number[][]): number {
  return Math.max(...pairs.map(([x, value]) => Math.abs(f(x) / value - 1)));
}

const SUBJECTS: [string, Unary, Record<string, number[][]>][] = [
  ["pdf", normal.pdf, reference.pdf],
  ["logPdf", normal.logPdf, reference.logPdf],
  ["survival", normal.survival, reference.survival],
  ["logSurvival", normal.logSurvival, reference.logSurvival],
  ["cdf", (x) => normal.cdf(-x), reference.survival],
  ["logCdf", (x) => normal.logCdf(-x), reference.logSurvival],
  ["millsRatio", normal.millsRatio, reference.millsRatio],
  ["inverseSurvival", normal.inverseSurvival, reference.inverseSurvival],
  ["quantile", (p) => -normal.quantile(p), reference.inverseSurvival],
  ["inverseLogSurvival", normal.inverseLogSurvival, reference.inverseLogSurvival],
];

describe.each(SUBJECTS)("%s against 60-digit values", (_, f, regimes) => {
  test.each(Object.keys(regimes))("%s", (regime) => {
    expect(regimes[regime].length).toBeGreaterThan(40);
    expect(worstError(f, regimes[regime])).toBeLessThan(2e-15);
  });
});

test("the references reject the textbook density, which rounds x²", () => {
  const textbook: Unary = (x) => Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI);
  expect(worstError(textbook, reference.pdf["upper tail"])).toBeGreaterThan(1e-14);
});

describe("edges", () => {
  test("NaN stays NaN", () => {
    for (const f of Object.values(normal)) expect(f(NaN)).toBeNaN();
  });

  test.each([
    ["pdf", 0, 0],
    ["logPdf", -Infinity, -Infinity],
    ["cdf", 0, 1],
    ["logCdf", -Infinity, 0],
    ["survival", 1, 0],
    ["logSurvival", 0, -Infinity],
    ["millsRatio", Infinity, 0],
  ] as const)("%s runs from %d to %d", (name, left, right) => {
    expect([normal[name](-Infinity), normal[name](Infinity)]).toEqual([left, right]);
  });

  test("the inverses are infinite at the ends, 0 at the median and NaN outside", () => {
    expect([-0.1, 0, 0.5, 1, 1.1].map(normal.quantile)).toEqual([NaN, -Infinity, 0, Infinity, NaN]);
    expect([-0.1, 0, 0.5, 1, 1.1].map(normal.inverseSurvival)).toEqual([NaN, Infinity, 0, -Infinity, NaN]);
    expect([-Infinity, 0, 1e-9].map(normal.inverseLogSurvival)).toEqual([Infinity, -Infinity, NaN]);
    expect(normal.cdf(0)).toBe(0.5);
  });

  test("the tail underflows gradually", () => {
    for (const x of [37.9, 38, 38.2, 38.4]) {
      expect(normal.survival(x)).toBeGreaterThan(0);
      expect(Math.abs(normal.survival(x) - Math.exp(normal.logSurvival(x)))).toBeLessThanOrEqual(2 * Number.MIN_VALUE);
    }
    expect(normal.survival(38.5)).toBe(0);
  });
});
