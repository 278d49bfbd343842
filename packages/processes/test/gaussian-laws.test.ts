import { describe, expect, test } from "vitest";
import * as processes from "../src/index.js";

const { brownianBridge, brownianMotion, fractionalBrownianMotion, ornsteinUhlenbeck, stationaryProcess } = processes;
const { abs, exp, min } = Math;

const HORIZON = 2;
const TIMES = [0, 0.01, 0.7, 1.3, HORIZON];
const PAIRS = TIMES.flatMap((s) => TIMES.filter((t) => t >= s).map((t) => [s, t]));

type Case = [string, processes.Process<processes.GaussianLaw>, (s: number, t: number) => number, string];

/** Each with its textbook covariance, and what else it should offer. */
const CASES: Case[] = [
  ["bm", brownianMotion({ sigma: 3 }), (s, t) => 9 * min(s, t), "markov increments"],
  ["gbm", processes.geometricBrownianMotion({ sigma: 3 }), (s, t) => 9 * min(s, t), "markov increments"],
  ["bridge", brownianBridge({ sigma: 3 }), (s, t) => 9 * (min(s, t) - (s * t) / HORIZON), "markov"],
  ["ou", ornsteinUhlenbeck({ reversion: 2, sigma: 2 }), (s, t) => exp(-2 * abs(t - s)) - exp(-2 * (t + s)), "markov"],
  ["ou, stationary", ornsteinUhlenbeck({ start: "stationary" }), (s, t) => exp(-abs(t - s)) / 2, "markov stationary"],
  ["ou, no reversion", ornsteinUhlenbeck({ reversion: 0 }), min, "markov increments"],
  ["ou, reversion 1e-18", ornsteinUhlenbeck({ reversion: 1e-18 }), min, "markov"],
  [
    "ou, reversion 5000",
    ornsteinUhlenbeck({ reversion: 5000, sigma: 100 }),
    (s, t) => Number(s === t && t > 0),
    "markov",
  ],
  ["fbm, 0.5", fractionalBrownianMotion({ hurst: 0.5 }), min, "markov increments"],
  [
    "fbm, 0.3",
    fractionalBrownianMotion({ hurst: 0.3 }),
    (s, t) => (s ** 0.6 + t ** 0.6 - abs(t - s) ** 0.6) / 2,
    "increments",
  ],
  [
    "exponential",
    stationaryProcess({ kernel: "exponential", lengthScale: 2, sigma: 3 }),
    (s, t) => 9 * exp(-abs(t - s) / 2),
    "markov stationary",
  ],
  ["triangular", stationaryProcess({ kernel: "triangular" }), (s, t) => 1 - min(abs(t - s), 1), "stationary"],
  [
    "matern32",
    stationaryProcess({ kernel: "matern32", lengthScale: 3 ** 0.5 }),
    (s, t) => (1 + abs(t - s)) * exp(-abs(t - s)),
    "stationary",
  ],
  [
    "matern52",
    stationaryProcess({ kernel: "matern52", lengthScale: 5 ** 0.5 }),
    (s, t) => (1 + abs(t - s) + (t - s) ** 2 / 3) * exp(-abs(t - s)),
    "stationary",
  ],
  [
    "squared-exponential",
    stationaryProcess({ kernel: "squared-exponential", lengthScale: 2 }),
    (s, t) => exp(-((t - s) ** 2) / 8),
    "stationary",
  ],
];

describe.each(CASES)("%s", (_, process, textbook, abilities) => {
  const law = process.over(HORIZON);

  test("has the textbook covariance, and the roughness that it implies", () => {
    for (const [s, t] of PAIRS) {
      expect(law.covariance(s, t)).toBeCloseTo(textbook(s, t), 13);
      expect(law.covariance(t, s)).toBe(law.covariance(s, t));
      expect(law.covariance(t, t)).toBe(law.variance(t));
    }
    expect(law.roughness()).toEqual(
      processes.gaussianProcess({ covariance: law.covariance }).over(HORIZON).roughness(),
    );
  });

  test("has the transitions and the lag structure that it should", () => {
    const { transition, lags } = law;
    expect([transition && "markov", lags?.kind].filter(Boolean).join(" ")).toBe(abilities);
    for (const [s, t] of PAIRS) {
      if (transition) {
        const { decay, variance } = transition(s, t);
        expect(decay * textbook(s, s)).toBeCloseTo(textbook(s, t), 13);
        expect(decay * textbook(s, t) + variance).toBeCloseTo(textbook(t, t), 13);
      }
      if (lags?.kind === "stationary") expect(lags.covariance(t - s)).toBeCloseTo(textbook(s, t), 13);
      if (lags?.kind === "increments") {
        expect(lags.variance(t - s)).toBeCloseTo(textbook(s, s) + textbook(t, t) - 2 * textbook(s, t), 13);
      }
    }
  });
});

test("means follow their equations", () => {
  const ou = ornsteinUhlenbeck({ start: 5, level: 1, reversion: 2 }).over(3);
  for (const t of [0, 0.1, 3]) expect(ou.mean(t)).toBeCloseTo(1 + 4 * exp(-2 * t), 14);
  expect(ornsteinUhlenbeck({ start: 1, level: 1e18, reversion: 1e-18 }).over(1).mean(1)).toBeCloseTo(2, 14);
  expect([0, 1.5, 3].map(brownianBridge({ start: 0.1, end: 0.3 }).over(3).mean)).toEqual([0.1, 0.2, 0.3]);
  expect(stationaryProcess({ kernel: "matern32", mean: [1, 2] }).over(1).pointMeans).toEqual([1, 2]);
});

test("fractional covariances keep their digits when one time is tiny", () => {
  // (s^1.8 + 1 − (1 − s)^1.8) / 2 = 0.9·s to first order.
  expect(fractionalBrownianMotion({ hurst: 0.9 }).over(1).covariance(1e-20, 1) / 1e-20).toBeCloseTo(0.9, 13);
});

test("a point with no variance is past a level or not", () => {
  const { logAbove, logBelow } = brownianBridge({ end: 1 }).over(1);
  expect([logAbove(1, 0.5), logAbove(1, 1), logBelow(1, 1), logBelow(0, 1)]).toEqual([0, -Infinity, -Infinity, 0]);
});

test("a vector reads its matrix in place, and takes its mean in three forms", () => {
  const matrix = [Float64Array.of(4, 1), Float64Array.of(1, 0)];
  expect(processes.gaussianVector({ matrix }).parameters.matrix).toBe(matrix);
  for (const mean of [2, [1, 2], (index: number) => index]) {
    const law = processes.gaussianVector({ matrix, mean }).over(1);
    expect([law.mean(2), law.variance(1), law.covariance(1, 2), law.logAbove(2, 1.5)]).toEqual([2, 4, 1, 0]);
  }
});
