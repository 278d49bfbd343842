import { expect, test } from "vitest";
import { arma } from "../src/index.js";

/** The sum over shocks of the products of their effects, found by running the definition on a single shock. */
function bySummedShocks(ar: number[], ma: number[], lag: number): number {
  const effects: number[] = [];
  for (let n = 0; n < 3000; n++)
    effects.push(ar.reduce((sum, weight, i) => sum + weight * (effects[n - 1 - i] ?? 0), [1, ...ma][n] ?? 0));
  return effects.reduce((sum, effect, n) => sum + effect * (effects[n + lag] ?? 0), 0);
}

test.each([
  [[], []],
  [[-0.7], []],
  [[1.6, -0.9], [0.4]],
  [[], [0.5, 0, -2]],
  [[0.5, 0, 0, 0.8, -0.4], [-0.3]],
])("ar %j and ma %j have the covariance of their shocks", (ar, ma) => {
  const law = arma({ ar, ma, sigma: 2, mean: 5 }).over(100);
  expect(law.mean(3)).toBe(5);
  for (const lag of [0, 1, 2, 3, 4, 9, 40])
    expect(law.covariance(7 + lag, 7)).toBeCloseTo(4 * bySummedShocks(ar, ma, lag), 10);
});

test("the bounds on its covariance hold at every later lag", () => {
  const { lags, covariance } = arma({ ar: [0, 0, 0, 0.9], ma: [0.2] }).over(100);
  const [, most] = lags!.kind === "stationary" ? lags!.bounds!(10, 1000) : [];
  expect(most).toBeCloseTo(covariance(0, 12), 12);
});

test("bad terms are named", () => {
  for (const ar of [[1], [1.3, -0.3], [0.2, -1.1]]) expect(() => arma({ ar }).over(5)).toThrow(/ar is not stationary/);
  expect(() => arma({ ma: Array<number>(101).fill(0.1) })).toThrow(/ma: the limit is 100 terms/);
  expect(() => arma({ ar: [0.5, NaN] })).toThrow(/ar's value 2/);
});
