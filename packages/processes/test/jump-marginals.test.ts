import { expect, test } from "vitest";
import references from "../fixtures/references.json" with { type: "json" };
import { brownianMotion, jumpDiffusion, type JumpDiffusionOptions } from "../src/index.js";

const cases = references.jumps as [JumpDiffusionOptions, number, number, number][];

test.each(cases)("both tails of %j at t = %s, level %s", (options, t, level, truth) => {
  const mirrored = { ...options, jumpSize: -(options.jumpSize ?? 1), drift: -(options.drift ?? 0) };
  const limit = 1e-12 + 1e-15 * Math.abs(truth);
  expect(Math.abs(jumpDiffusion(options).over(t).logAbove(t, level) - truth)).toBeLessThan(limit);
  expect(Math.abs(jumpDiffusion(mirrored).over(t).logBelow(t, -level) - truth)).toBeLessThan(limit);
});

test.each<JumpDiffusionOptions>([{}, { jumpLaw: "exponential" }, { jumpLaw: "normal", jumpSd: 2 }])(
  "the two tails of %j add up to 1 after 800,000 jumps",
  (options) => {
    const law = jumpDiffusion({ ...options, jumpRate: 800, drift: -800 }).over(1000);
    expect(Math.exp(law.logAbove(1000, 500)) + Math.exp(law.logBelow(1000, 500))).toBeCloseTo(1, 11);
  },
);

test.each([{ jumpRate: 0 }, { jumpSize: 0, jumpRate: 800 }])("%j is Brownian motion", (options) => {
  expect(jumpDiffusion(options).over(1).logAbove(1, 40)).toBe(brownianMotion().over(1).logAbove(1, 40));
});

test("landing on a level is not passing it", () => {
  const law = jumpDiffusion({ jumpSize: 0.1, sigma: 0 }).over(1);
  expect(Math.exp(law.logAbove(1, 0.3))).toBeCloseTo(1 - (1 + 1 + 1 / 2 + 1 / 6) / Math.E, 14);
  expect(law.logBelow(1, 0)).toBe(-Infinity);
});

test("time 0 and infinite levels are certain or impossible", () => {
  const { logAbove, logBelow } = jumpDiffusion({ start: 1, jumpLaw: "exponential" }).over(1);
  expect([logAbove(0, 0), logAbove(1, -Infinity), logBelow(1, Infinity)]).toEqual([0, 0, 0]);
  expect([logAbove(0, 1), logAbove(1, Infinity), logBelow(1, -Infinity)]).toEqual([-Infinity, -Infinity, -Infinity]);
});

test.each([1e6, 1e9, 1e12, 1e15, 1e20, 1e100])(
  "at the level %s, the tails have their large-deviation rates",
  (level) => {
    const logTail = (options: JumpDiffusionOptions): number => jumpDiffusion(options).over(1).logAbove(1, level);
    expect(logTail({ sigma: 0 }) / (level - level * Math.log(level))).toBeCloseTo(1, 4);
    expect(logTail({ jumpLaw: "exponential" }) / (2 * Math.sqrt(level) - level)).toBeCloseTo(1, 4);
    // Spread in the sizes can only fatten the tail, and not as far as an exponential law does.
    const normal = logTail({ jumpLaw: "normal", jumpSd: 1 });
    expect(normal).toBeGreaterThan(logTail({}));
    expect(normal).toBeLessThan(-level);
  },
);
