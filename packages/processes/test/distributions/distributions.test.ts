import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { partsOf } from "../../src/distributions/distribution.js";
import * as laws from "../../src/distributions/index.js";

const TAILS = JSON.parse(readFileSync(new URL("tails.json", import.meta.url), "utf8"));

test.each(TAILS)("$name($parameters) has mpmath's tails at $z", ({ name, parameters, z, logs }) => {
  const law = laws[name](...parameters);
  [law.logAbove(z), law.logBelow(z)].forEach((log, k) => {
    expect(Math.abs(log - logs[k])).toBeLessThan(2e-13 * (10 + Math.abs(logs[k])));
  });
});

const SMOOTH = [
  ...[laws.normal(1, 2), laws.uniform(-1, 3), laws.t(9), laws.t(2e5), laws.gamma(2.5, 2), laws.exponential(2)],
  ...[laws.weibull(3, 2), laws.lognormal(0.3, 0.4), laws.pareto(12, 2), laws.lomax(12, 2)],
];

test.each(SMOOTH.map((law) => [String(law), law]))("%s has the density and the moments of its tails", (_, law) => {
  const [{ shift, scale, family }] = partsOf(law);
  const [z, h] = [law.mean + 0.3 * law.sd, 1e-5 * law.sd];
  const slope = (Math.exp(law.logBelow(z + h)) - Math.exp(law.logBelow(z - h))) / (2 * h);
  expect(Math.exp(family.logDensity((z - shift) / scale)) / scale / slope).toBeCloseTo(1, 7);
  let [first, second] = [0, 0];
  const step = law.sd / 200;
  for (let k = -8000; k < 8000; k++) {
    const mass = Math.exp(law.logAbove(law.mean + k * step)) - Math.exp(law.logAbove(law.mean + (k + 1) * step));
    first += (mass * (k + 0.5)) / 200;
    second += mass * ((k + 0.5) / 200) ** 2;
  }
  expect(first).toBeCloseTo(0, 4);
  expect(second).toBeCloseTo(1, 3);
});

test("a law that is mixed, mirrored and shifted keeps its far tails", () => {
  const law = laws.mixture([0.25, laws.exponential(2).times(-1)], [0.5, 3], [0.25, laws.data([1, 5, 5, 9])]).plus(-1);
  expect(String(law)).toBe("mixture(0.25, -exponential(2), 0.5, 3, 0.25, data) - 1");
  expect(law.logBelow(-2001)).toBeCloseTo(Math.log(0.25) - 1000, 10);
  expect(Math.exp(law.logAbove(2))).toBeCloseTo(0.1875, 14);
  expect(Math.exp(law.logBelow(2))).toBeCloseTo(0.3125, 14);
  expect(law.mean).toBeCloseTo(1.25, 14);
  expect(law.sd ** 2).toBeCloseTo(0.25 * 8 + 0.5 * 9 + 0.25 * 33 - 2.25 ** 2, 12);
});

test("a mean may be infinite, or may not exist", () => {
  expect(laws.lomax(0.5, 1).times(-1)).toMatchObject({ mean: -Infinity, sd: Infinity });
  expect(laws.t(1)).toMatchObject({ mean: NaN, sd: Infinity });
  expect(laws.pareto(2, 1)).toMatchObject({ mean: 2, sd: Infinity });
});

test.each([
  [() => laws.gamma(-1, 2), "the shape of gamma must be positive, got -1"],
  [() => laws.normal(0, NaN), "the sd of normal must be a finite number"],
  [() => laws.binomial(2.5, 0.5), "the n of binomial must be a whole number"],
  [() => laws.mixture([0.5, 1], [0.4, 2]), "must add up to 1, got 0.9"],
  [() => laws.mixture(...Array(101).fill([1 / 101, 1])), "at most 100 parts"],
  [() => laws.data([1, NaN]), "value 2 of data"],
])("a bad parameter names itself: %#", (make, message) => {
  expect(make).toThrow(message);
});
