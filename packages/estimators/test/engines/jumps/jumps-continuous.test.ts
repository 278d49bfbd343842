import { survival } from "@highwater/normal-dist";
import { brownianMotion, jumpDiffusion, type JumpDiffusionOptions } from "@highwater/processes";
import { describe, expect, test } from "vitest";
import { checkPlan, preparePlan } from "../../../dist/batches.js";
import { crossingProbability, type Problem, type Result, sampleSupremum } from "../../../dist/index.js";
import { crude } from "../../../dist/methods/crude/crude.js";
import { jumpModel } from "../../../dist/engines/jumps/jump-model.js";
import { Run } from "../../../dist/sampling/run.js";
import fixtures from "../../fixtures/jumps.json" with { type: "json" };

const Z_LIMIT = 4.5; // About 7 false alarms in 10⁶ comparisons.

type Case = {
  name: string;
  options: JumpDiffusionOptions;
  problem: { threshold: number; lower?: number; horizon: number };
  logProbability: number;
};
const cases = fixtures as Case[];
const named = (name: string): Case => cases.find((candidate) => candidate.name === name)!;

function estimate(options: JumpDiffusionOptions, problem: Omit<Problem, "process">): Promise<Result> {
  return crossingProbability({ process: jumpDiffusion(options), method: "tilted", ...problem });
}

function zScore(found: Pick<Result, "logProbability" | "relativeError">, truth: number): number {
  return (1.96 * Math.abs(found.logProbability! - truth)) / found.relativeError;
}

describe("tilted", () => {
  test.each(cases)("$name, and its mirror image", async ({ options, problem, logProbability }) => {
    const { threshold, lower = -Infinity, horizon } = problem;
    const mirrored = { ...options, start: 7, jumpSize: -(options.jumpSize ?? 1), drift: -(options.drift ?? 0) };
    const results = [
      await estimate(options, { ...problem, tolerance: 0.04 }),
      await estimate(mirrored, { threshold: 7 - lower, lower: 7 - threshold, horizon, tolerance: 0.08, seed: 2 }),
    ];
    for (const result of results) {
      expect(result.converged).toBe(true);
      expect(zScore(result, logProbability)).toBeLessThan(Z_LIMIT);
      expect(result.samplingError ** 2 * result.replicas).toBeLessThan(40);
    }
  });

  test("gives Cramér and Lundberg's ruin probability over a very long horizon", async () => {
    const options = { jumpLaw: "exponential", jumpSize: -1, drift: 1.25, sigma: 0, start: 50 } as const;
    const result = await estimate(options, { lower: 0, horizon: 1e6, tolerance: 0.002 });
    expect(zScore(result, Math.log(0.8) - 0.2 * 50)).toBeLessThan(Z_LIMIT);
  });

  test.each([0.8, 40])(
    "agrees with the method of images between ±%s when the jumps have no size",
    async (threshold) => {
      const truth = brownianMotion({ drift: 0.3 }).over(1).logCrossing!(-threshold, threshold)!;
      const result = await estimate({ jumpRate: 800, jumpSize: 0, drift: 0.3 }, { threshold, twoSided: true });
      expect(zScore(result, truth)).toBeLessThan(Z_LIMIT);
    },
  );

  test("has intervals that cover the truth 95% of the time", async () => {
    let covered = 0;
    for (const name of ["the paper's example", "two rare jumps and the diffusion, or three", "two barriers"]) {
      const { options, problem, logProbability } = named(name);
      for (let seed = 1; seed <= 100; seed++) {
        const result = await estimate(options, { ...problem, tolerance: 0.15, seed });
        if (zScore(result, logProbability) <= 1.96) covered++;
      }
    }
    // Fewer than 268 of 300 has a chance of about 2 in 10⁵.
    expect(covered).toBeGreaterThanOrEqual(268);
  });

  test("a single exponential tilt would fail these tests", async () => {
    const { options, problem, logProbability } = named("two rare jumps and the diffusion, or three");
    const model = jumpModel(jumpDiffusion(options).over(1));
    // The tilt that moves the mean at the horizon to the threshold.
    const tilt = Math.log(problem.threshold / model.rate);
    const proposals = [{ tilt, rate: problem.threshold, logBound: 0 }];
    const distances = Float64Array.of(problem.threshold, Infinity);
    const plan = { kind: "jump-exit", schedule: { batchReplicas: 1e5 }, model, horizon: 1, distances, proposals };
    const [{ mean, comoments }] = (await preparePlan(await checkPlan(plan)))({ seed: 1, first: 0, count: 1 });
    expect(Math.abs(mean[0] - Math.exp(logProbability)) / (Math.sqrt(comoments[0]) / 1e5)).toBeGreaterThan(Z_LIMIT);
    await expect(checkPlan({ ...plan, horizon: NaN })).rejects.toThrow("not valid");
  });

  test("refuses a moving barrier", async () => {
    await expect(estimate({}, { threshold: (t) => 3 + t, method: "tilted" })).rejects.toThrow(
      "needs constant barriers",
    );
  });

  test("gives bounds where rounding would steer the sampling", async () => {
    const { converged, logProbability, relativeError } = await estimate({ jumpRate: 0 }, { threshold: 1e6 });
    expect(converged).toBe(false);
    const truth = brownianMotion().over(1).logCrossing!(-Infinity, 1e6)!;
    expect(Math.abs(logProbability! - truth)).toBeLessThan(relativeError);
  });
});

test("crude follows paths in continuous time", async () => {
  const { options, problem, logProbability } = named("a corridor");
  const { horizon } = problem;
  const [upper, lower] = [problem.threshold, problem.lower!].map((constant) => ({ constant, at: () => constant }));
  const setting = {
    monitoring: "continuous",
    law: jumpDiffusion(options).over(horizon),
    horizon,
    upper,
    lower,
  } as const;
  const result = await crude.estimate(setting, { tolerance: 0.01, confidence: 0.95, seed: 1 }, new Run({}, Infinity));
  expect(zScore(result, logProbability)).toBeLessThan(Z_LIMIT);
});

describe("sampleSupremum", () => {
  const replicas = 100_000;
  const zAbove = (suprema: Float64Array, level: number, truth: number): number =>
    Math.abs(suprema.filter((x) => x > level).length - replicas * truth) / Math.sqrt(replicas * truth * (1 - truth));

  test("has the law of the ballot formula, and not that of the end point", async () => {
    const process = jumpDiffusion({ start: 1 });
    const suprema = await sampleSupremum({ process, replicas });
    expect(zAbove(suprema, 1.5, Math.exp(named("likely").logProbability))).toBeLessThan(Z_LIMIT);
    expect(zAbove(suprema, 4, Math.exp(named("the paper's example").logProbability))).toBeLessThan(Z_LIMIT);
    expect(zAbove(suprema, 4, Math.exp(process.over(1).logAbove(1, 4)))).toBeGreaterThan(Z_LIMIT);
  });

  test("obeys the reflection principle without jumps", async () => {
    const suprema = await sampleSupremum({ process: jumpDiffusion({ jumpRate: 0 }), horizon: 4, replicas });
    expect(zAbove(suprema, 3, 2 * survival(1.5))).toBeLessThan(Z_LIMIT);
  });

  test("agrees with tilted when jumps go both ways", async () => {
    const options = { jumpLaw: "normal", jumpRate: 5, jumpSize: -0.3, jumpSd: 1 } as const;
    const { probability } = await estimate(options, { threshold: 5, tolerance: 0.01 });
    const suprema = await sampleSupremum({ process: jumpDiffusion(options), replicas });
    expect(zAbove(suprema, 5, probability)).toBeLessThan(Z_LIMIT);
  });

  test("refuses bad input", async () => {
    await expect(sampleSupremum({ process: brownianMotion(), replicas })).rejects.toThrow("jumpDiffusion");
    await expect(sampleSupremum({ process: jumpDiffusion(), replicas: 0.5 })).rejects.toThrow("replicas must be");
  });
});
