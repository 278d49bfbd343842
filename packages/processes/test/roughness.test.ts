import { expect, test } from "vitest";
import { gaussianProcess, type Roughness } from "../src/index.js";

const { abs, cos, exp, log, max, min } = Math;

type Covariance = (s: number, t: number) => number;

const fractional =
  (hurst: number): Covariance =>
  (s, t) =>
    (s ** (2 * hurst) + t ** (2 * hurst) - abs(t - s) ** (2 * hurst)) / 2;
const roughnessOf = (covariance: Covariance, roughness?: number): Roughness =>
  gaussianProcess({ covariance, roughness }).over(1).roughness();

test.each<[string, Covariance, number, number]>([
  ["Brownian motion for a picosecond", min, 1e-12, 0.5],
  ["Brownian motion for an age", min, 1e12, 0.5],
  ["a process that starts late", (s, t) => max(min(s, t) - 0.5, 0), 1, 0.5],
  ["a formula that cancels inside", (s, t) => exp(-abs(t - s)) - exp(-t - s), 1e-4, 0.5],
  ["a short memory", (s, t) => exp(-abs(t - s)), 1e6, 0.5],
  ["very rough motion", fractional(0.05), 7, 0.05],
  ["nearly Brownian motion", fractional(0.499), 7, 0.499],
  ["nearly smooth motion", fractional(0.995), 7, 0.995],
  ["a powered exponential", (s, t) => exp(-(abs(t - s) ** 0.4)), 1, 0.2],
  ["many periods", (s, t) => cos(t - s), 1e5, 1],
  ["a sliver of a period", (s, t) => cos(t - s), 1e-3, 1],
  ["integrated Ornstein–Uhlenbeck", (s, t) => 2 * min(s, t) - 1 + exp(-s) + exp(-t) - exp(-abs(t - s)), 1, 1],
  ["a constant", () => 1, 1, 1],
  ["no variance", () => 0, 1, 1],
])("finds the roughness of %s", (_, covariance, horizon, hurst) => {
  expect(gaussianProcess({ covariance }).over(horizon).roughness()).toEqual({ hurst, doubt: 0 });
});

test.each<[string, Covariance, number]>([
  ["a logarithmic factor", (s, t) => (s === t ? 1 : 1 - abs(t - s) * (1 - log(abs(t - s)))), 0.5],
  ["two close powers", (s, t) => min(s, t) + fractional(0.4)(s, t), 0.44],
  ["white noise", (s, t) => cos(t - s) + (s === t ? 0.1 : 0), 0],
])("doubts the roughness with %s", (_, covariance, plausible) => {
  const { hurst, doubt, warning } = roughnessOf(covariance);
  expect(abs(hurst - plausible)).toBeLessThan(doubt);
  expect(warning).toMatch(/can't be found/);
});

test("finds a faint rough part on a smooth process", () => {
  const { hurst, doubt } = roughnessOf((s, t) => Math.exp(-((s - t) ** 2) / 2) + 1e-4 * Math.exp(-abs(s - t)));
  expect(abs(hurst - 0.5)).toBeLessThanOrEqual(doubt);
  expect(doubt).toBeLessThan(0.1);
});

test("says when the roughness varies, and finds it on a stretch", () => {
  const law = gaussianProcess({ covariance: (s, t) => fractional(0.3 + 0.2 * (s + t))(s, t) }).over(1);
  expect(law.roughness().warning).toBe("The roughness varies over time, from 0.3 to 0.7.");
  expect(law.roughness().hurst).toBeCloseTo(0.5, 2);
  expect(law.roughness().doubt).toBeCloseTo(0.2, 2);
  expect(law.roughness(0.75, 1).hurst).toBeCloseTo(0.65, 2);
});

test("keeps a stated roughness, but says when the covariance contradicts it", () => {
  expect(roughnessOf(min, 0.5)).toEqual({ hurst: 0.5, doubt: 0 });
  expect(roughnessOf(min, 1)).toEqual({ hurst: 1, doubt: 0.5, warning: expect.stringMatching(/given as 1.* 0\.5/) });
});
