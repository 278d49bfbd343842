import { describe, expect, test } from "vitest";
import references from "../fixtures/references.json" with { type: "json" };
import { brownianBridge, brownianMotion, geometricBrownianMotion } from "../src/index.js";

/** A relative error of 1e-13 in the probability, or a few units in the last place of its logarithm. */
function expectLogClose(found: number | undefined, truth: number): void {
  expect(Math.abs(found! - truth)).toBeLessThan(1e-13 + 1e-15 * Math.abs(truth));
}

describe("Brownian motion", () => {
  test.each(references.motions as number[][])("leaves [%s, %s] with drift %s, sigma %s", (...row) => {
    const [lower, upper, drift, sigma, horizon, truth] = row;
    const bottom = lower ?? -Infinity;
    expectLogClose(brownianMotion({ drift, sigma }).over(horizon).logCrossing!(bottom, upper), truth);
    expectLogClose(brownianMotion({ drift: -drift, sigma }).over(horizon).logCrossing!(-upper, -bottom), truth);
  });

  test("crosses for certain from on or past a barrier, and never without one", () => {
    const { logCrossing } = brownianMotion({ start: 2, drift: -50 }).over(1);
    expect([logCrossing!(-Infinity, 2), logCrossing!(-Infinity, 1), logCrossing!(3, 4)]).toEqual([0, 0, 0]);
    expect(logCrossing!(-Infinity, Infinity)).toBe(-Infinity);
  });

  test("without noise, must pass the barrier and not just touch it", () => {
    const { logCrossing } = brownianMotion({ drift: 1, sigma: 0 }).over(2);
    expect([logCrossing!(0, 2), logCrossing!(0, 1.9)]).toEqual([-Infinity, 0]);
  });
});

describe("the bridge", () => {
  test.each(references.bridges)("leaves [%s, %s] on its way to %s", (lower, upper, end, sigma, horizon, truth) => {
    expectLogClose(brownianBridge({ end, sigma }).over(horizon).logCrossing!(lower, upper), truth);
  });

  test("has the tail exp(−2b²), and crosses for certain when its end does", () => {
    expect(brownianBridge().over(1).logCrossing!(-Infinity, 300)).toBe(-180_000);
    expect(brownianBridge().over(1).logCrossing!(-4, Infinity)).toBe(-32);
    expect(brownianBridge({ end: 3 }).over(1).logCrossing!(-1, 3)).toBe(0);
  });
});

describe("geometric Brownian motion", () => {
  const { link, logCrossing } = geometricBrownianMotion({ start: 100, drift: 0.02, sigma: 0.2 }).over(25);

  test("with no drift in its logarithm, obeys the reflection principle", () => {
    // 2·Q(1), from a table of the normal distribution.
    expect(Math.exp(logCrossing!(link!.toGaussian(0), link!.toGaussian(100 * Math.E)))).toBeCloseTo(
      0.3173105078629,
      12,
    );
  });

  test("converts levels both ways, and never reaches 0", () => {
    expect(link!.fromGaussian(link!.toGaussian(80))).toBeCloseTo(80, 12);
    expect(link!.toGaussian(100 + 2 ** -40) / (2 ** -40 / 100)).toBeCloseTo(1, 12);
    expect([-1, 0, Infinity].map(link!.toGaussian)).toEqual([-Infinity, -Infinity, Infinity]);
  });
});
