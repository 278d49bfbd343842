import { expect, test } from "vitest";
import { namesDistribution } from "../../src/formula/distribution-names.js";
import { compileDistribution } from "../../src/formula/distribution.js";

test.each([
  ["-1000*lognormal(0, 1)", "-1000*lognormal(0, 1)", -1000 * Math.exp(0.5)],
  ["2 - (Gamma(3, 1/2) + 1)/4", "-0.25*gamma(3, 0.5) + 1.75", 1.375],
  ["sqrt(4)*2*bernoulli(0.25) - 2^2", "4*bernoulli(0.25) - 4", -3],
  ["mixture(0.5, 1, 0.5, -data)", "mixture(0.5, 1, 0.5, -data)", -1],
])("%s is read", (text, written, mean) => {
  expect(namesDistribution(text)).toBe(true);
  const law = compileDistribution("increment", text, [2, 4]);
  expect(String(law)).toBe(written);
  expect(law.mean).toBeCloseTo(mean, 10);
});

test.each([
  ["gamma(-1, 2)", "increment: the shape of gamma must be positive"],
  ["gamma(2)", "write gamma(shape, scale)"],
  ["gama(2, 1)", "did you mean gamma?"],
  ["normal(0, 1) + poisson(1)", "use mixture"],
  ["exp(normal(0, 1))", "can only be multiplied"],
  ["1/normal(0, 1)", "can only be multiplied"],
  ["normal(x, 1)", 'unknown name "x"'],
  ["data - 1", "needs the field data"],
  ["mixture(1, normal(0, 1), 0)", "a weight before each law"],
])("%s is refused", (text, message) => {
  expect(() => compileDistribution("increment", text)).toThrow(message);
});

test("a formula is not taken for a distribution", () => {
  expect(["sqrt(t)", "2*t", "metadata", 3].some(namesDistribution)).toBe(false);
});
