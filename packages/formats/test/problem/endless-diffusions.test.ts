// These need formulas, since only their form can prove anything of the long run.
import { crossingProbability, firstPassage } from "@highwater/estimators";
import { describe, expect, test } from "vitest";
import { readFields, toRecord } from "../../src/problem/record.js";
import { toProblem } from "../../src/problem/to-problem.js";

const endless = (fields) =>
  toProblem(toRecord(readFields(Object.entries({ process: "diffusion", horizon: "inf", tolerance: 1e-3, ...fields }))));
const chance = async (fields) => crossingProbability(await endless(fields));
const passage = async (fields) => firstPassage(await endless(fields));
const ALL_CASES = process.env.ALL_CASES === "true";
const slow = test.runIf(ALL_CASES);

const SINH = { drift: "x/2", sigma: "sqrt(1 + x^2)" };
const GEOMETRIC = { start: 1, drift: "0.02*x", sigma: "0.2*x" };

// Brownian motion passes a + b·t with the chance exp(−2ab), and then after a mean time of a/b.
test.each([
  [{ threshold: "1 + t" }, -2],
  ...(ALL_CASES
    ? [
        [{ ...SINH, threshold: "sinh(1 + t)" }, -2],
        [{ ...GEOMETRIC, lower: "exp(-0.2 - 0.05*t)" }, -0.5],
        [{ process: "bm", sigma: "sqrt(2 + sin(t))", drift: "-2 - sin(t)", threshold: 1 }, -2],
      ]
    : []),
])("a barrier that recedes is closed: %j", async (fields, log) => {
  const { converged, logProbability, relativeError } = await chance(fields);
  expect(converged).toBe(true);
  expect(Math.abs(logProbability - log)).toBeLessThanOrEqual(relativeError);
});

test("a barrier that comes on is sure to be met, after its mean time", async () => {
  const { logProbability, meanTime, meanTimeError } = await passage({ threshold: "1 - t" });
  expect([logProbability, meanTimeError < 0.01]).toEqual([0, true]);
  expect(Math.abs(meanTime - 1)).toBeLessThanOrEqual(meanTimeError);
});

describe("the Gaussian methods agree", () => {
  const agrees = async (twin, own) => {
    const [first, second] = [
      await passage({ ...own, process: "diffusion" }),
      await passage({ ...own, drift: undefined, ...twin }),
    ];
    expect([first.method, first.converged, second.method === "chain"]).toEqual(["chain", true, false]);
    expect(Math.abs(first.meanTime - second.meanTime)).toBeLessThanOrEqual(first.meanTimeError + second.meanTimeError);
    expect(Math.abs(first.logProbability - second.logProbability)).toBeLessThanOrEqual(
      first.relativeError + second.relativeError,
    );
  };
  slow("at steps, with a drift away", () =>
    agrees({ process: "bm", drift: -1, method: "quadrature" }, { drift: -1, threshold: 1, step: 0.5 }),
  );
  slow.each([
    { threshold: 3, step: 0.5 },
    { threshold: 0, step: 0.5 },
    { threshold: "2 + sin(t)/2" },
    { threshold: "2 + exp(-t)" },
    { threshold: "2 + log(1 + t)" },
  ])("on a process that reverts: %j", (fields) =>
    agrees({ process: "ou", method: fields.step ? "quadrature" : "integral" }, { drift: "-x", ...fields }),
  );
});

test.each([
  [{ threshold: 1 }, true],
  [{ ...GEOMETRIC, lower: 0.5 }, true],
  [{ start: 1, drift: "-0.4/x", lower: 0.5 }, true],
  [{ start: 1, drift: "-0.75/x", lower: 0.5 }, false],
])("Feller's tests prove a crossing, and whether its mean is infinite: %j", async (fields, isInfinite) => {
  const { logProbability, relativeError, meanTime, warnings } = await passage({ ...fields, tolerance: 0.01 });
  expect([logProbability, relativeError, warnings.some((text) => /mean time is infinite:/.test(text))]).toEqual([
    0,
    0,
    isInfinite,
  ]);
  // For a Bessel process, X² falls by 2·0.75 − 1 in a unit of time.
  expect(meanTime).toEqual(isInfinite ? null : expect.closeTo(0.75 / 0.5, 2));
});

test.each([
  [{ drift: "x > -1e200 ? -1 : 1", threshold: 1 }, 1],
  [{ drift: "x > -1e200 ? 1 : -1", threshold: 1, event: "stay" }, 1e-300],
  [{ drift: "t < 1e40 ? 0 : 2", threshold: "1 + t" }, 1],
  [{ drift: "x", threshold: 1, step: 1, event: "stay" }, 0.49],
])("what happens out of sight is not guessed: %j", async (fields, within) => {
  const { converged, interval } = await chance({ ...fields, tolerance: 0.01 });
  expect(converged).toBe(false);
  expect(within < 1 ? interval[0] <= within : interval[1] === 1).toBe(true);
});
