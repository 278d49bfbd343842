import { logSurvival, quantile } from "@highwater/normal-dist";
import {
  brownianBridge,
  brownianMotion,
  gaussianVector,
  geometricBrownianMotion,
  jumpDiffusion,
  ornsteinUhlenbeck,
} from "@highwater/processes";
import { describe, expect, test } from "vitest";
import { findThreshold, type Stage, type ThresholdProblem, type ThresholdResult } from "../../../src/index.js";

const bm = brownianMotion();
/** Brownian motion that has to be sampled. */
const sampledBm = jumpDiffusion({ jumpSize: 0 });

/** Normal quantiles from mpmath: 2·Q(x) = p, by the reflection principle. */
const REFLECTED = { 1e-300: 37.06578788077213, 1e-9: 6.109410204869398, 0.05: 1.959963984540054, 0.5: 0.6744897501960817, 0.9: 0.125661346855074, 0.999: 0.001253314465432554 }; // prettier-ignore

function covers({ thresholdInterval: [low, high] }: ThresholdResult, truth: number): boolean {
  return low <= truth && truth <= high;
}

describe("closed forms", () => {
  test.each(Object.entries(REFLECTED))("Brownian motion at %s, on any scale and either side", async (text, truth) => {
    const probability = Number(text);
    for (const sigma of [1e-90, 1, 1e90]) {
      const process = brownianMotion({ sigma });
      expect((await findThreshold({ process, probability })).threshold / sigma / truth).toBeCloseTo(1, 11);
      expect((await findThreshold({ process, probability, side: "lower" })).threshold / sigma / truth).toBeCloseTo(
        -1,
        11,
      );
    }
  });

  test("a negative threshold", async () => {
    const { threshold } = await findThreshold({ process: brownianMotion({ start: -10 }), probability: 0.05 });
    expect(threshold).toBeCloseTo(REFLECTED[0.05] - 10, 11);
  });

  test("Kolmogorov's critical value", async () => {
    const { threshold } = await findThreshold({ process: brownianBridge(), twoSided: true, probability: 0.05 });
    expect(threshold).toBeCloseTo(1.3580986393225505, 11);
  });

  test("a price floor, where the logarithm of the price has no drift", async () => {
    const process = geometricBrownianMotion({ start: 100, drift: 2, sigma: 2 });
    const { threshold } = await findThreshold({ process, side: "lower", probability: 1e-9 });
    expect(Math.log(threshold / 100)).toBeCloseTo(-2 * REFLECTED[1e-9], 10);
  });
});

describe("without sampling", () => {
  test("Pocock's constant for five looks", async () => {
    const problem = { process: bm, times: [1, 2, 3, 4, 5], shape: Math.sqrt, twoSided: true, probability: 0.05 };
    expect((await findThreshold(problem)).threshold).toBeCloseTo(2.413, 3);
  });

  test("Ornstein–Uhlenbeck, against Laplace inversion", async () => {
    const result = await findThreshold({ process: ornsteinUhlenbeck(), probability: Math.exp(-29.901108715036266) });
    expect(result).toMatchObject({ method: "integral", converged: true, problem: { tolerance: 1e-6 } });
    expect(covers(result, 5)).toBe(true);
    expect(result.thresholdInterval[1] - result.thresholdInterval[0]).toBeLessThan(1e-6);
  });

  test("a sloping barrier, against Bachelier and Lévy's formula", async () => {
    const probability = Math.exp(logSurvival(3)) + Math.exp(-4.5) / 2;
    expect(covers(await findThreshold({ process: bm, shape: (t) => 1 + t, probability }), 1.5)).toBe(true);
  });

  test("a fixed lower barrier", async () => {
    const result = await findThreshold({
      process: bm,
      lower: -1,
      method: "integral",
      probability: Math.exp(-0.4632702371755176),
    });
    expect(covers(result, 1)).toBe(true);
  });
});

describe("with sampling", () => {
  // A true 95% interval covers fewer than 33 of 40 in under 1 of 1,000 tries.
  test.each([1e-9, 0.05, 0.5, 0.9] as const)(
    "the interval at %s covers the truth, and not its neighbour",
    async (probability) => {
      const results: ThresholdResult[] = [];
      for (let seed = 1; seed <= 40; seed++) {
        results.push(await findThreshold({ process: sampledBm, probability, tolerance: 0.03, seed }));
      }
      const truth = REFLECTED[probability];
      expect(results.every((result) => result.converged && result.relativeError <= 0.03)).toBe(true);
      expect(results.filter((result) => covers(result, truth)).length).toBeGreaterThanOrEqual(33);
      // This moves the probability by at least twice the tolerance.
      expect(results.filter((result) => covers(result, truth + 0.07 / Math.max(1, truth))).length).toBeLessThan(10);
    },
  );

  test("Šidák's critical value for independent tests", async () => {
    const matrix = Array.from({ length: 10 }, (_, i) => Array.from({ length: 10 }, (_, j) => Number(i === j)));
    const probability = 1 - (1 - Math.exp(logSurvival(2.5))) ** 10;
    const result = await findThreshold({ process: gaussianVector({ matrix }), probability, confidence: 0.9999 });
    expect(covers(result, 2.5)).toBe(true);
  });

  const problem: ThresholdProblem = { process: jumpDiffusion(), probability: 1e-4, tolerance: 0.01 };

  test("the whole search draws less than four times the last estimate's replicas", async () => {
    let stages: readonly Stage[] = [];
    const { replicas } = await findThreshold(problem, { onStages: (latest) => (stages = latest) });
    expect(stages.length).toBeGreaterThanOrEqual(3);
    expect(stages.reduce((sum, stage) => sum + stage.summary.replicas, 0)).toBeLessThan(4 * replicas);
  });

  test("an interrupted search resumes, and the echo reruns, to the same bits", async () => {
    const whole = await findThreshold(problem);
    const controller = new AbortController();
    let resume: readonly Stage[] = [];
    const onStages = (stages: readonly Stage[]): void => {
      resume = stages;
      controller.abort();
    };
    const part = await findThreshold(problem, { signal: controller.signal, onStages });
    expect(part).toMatchObject({ converged: false, stopReason: "interrupted" });
    expect(covers(part, whole.threshold)).toBe(true);
    const echoed = { ...problem, tolerance: whole.problem.tolerance as number };
    expect({ ...(await findThreshold(echoed, { resume })), seconds: 0 }).toEqual({ ...whole, seconds: 0 });
  });
});

describe("near probability 1", () => {
  const rows = 20;
  const process = gaussianVector({
    matrix: Array.from({ length: rows }, (_, i) => Array.from({ length: rows }, (_, j) => Number(i === j))),
  });
  const truthAt = (probability: number): number => quantile((1 - probability) ** (1 / rows));

  // Three seeds at this confidence give 3 false alarms in 10⁴.
  test.each([1, 2, 3])("the complement is resolved, however loose the tolerance (seed %i)", async (seed) => {
    const problem = { process, probability: 0.99, method: "crude", tolerance: 0.3, confidence: 0.9999, seed } as const;
    const result = await findThreshold(problem);
    expect(result.converged).toBe(true);
    expect(covers(result, truthAt(0.99))).toBe(true);
    expect([0.987, 0.993].filter((other) => covers(result, truthAt(other)))).toEqual([]);
  });

  test("too few replicas for the complement leave the run unconverged, with an interval that holds", async () => {
    const result = await findThreshold({ process, probability: 0.999, method: "crude", replicas: 1000 });
    expect(result.converged).toBe(false);
    expect(covers(result, truthAt(0.999))).toBe(true);
    expect(result.warnings.join()).toMatch(/gap between 0.999 and 1 could not be resolved.*Draw more replicas/);
  });

  test("a closed form's rounding counts where it is a share of the complement", async () => {
    const probability = 1 - 2 ** -40;
    const result = await findThreshold({ process: bm, probability });
    expect(result.converged).toBe(true);
    expect(covers(result, 2 ** -40 * Math.sqrt(Math.PI / 2))).toBe(true);
  });
});

test.each<[object, RegExp]>([
  [{ probability: undefined }, /probability is required/],
  [{ probability: 1 }, /probability must be between 0 and 1/],
  [{ probabilty: 0.1 }, /did you mean probability/],
  [{ threshold: 3 }, /threshold is what is to be found/],
  [{ shape: (t: number) => 0.5 - t }, /shape must not be negative/],
  [{ shape: [1, 2], points: 3 }, /shape must have one value for each of the 3 points/],
  [{ side: "lower", twoSided: true }, /twoSided/],
  [{ lower: -1 }, /lower alone is crossed with probability 0.317/],
  [{ shape: Math.sqrt }, /it is 1 at every threshold/],
  [{ times: [0, 1, 2], probability: 0.9 }, /jumps from 1 to 0.625 at 0/],
])("%o is refused", async (fields, message) => {
  await expect(findThreshold({ process: bm, probability: 0.01, ...fields })).rejects.toThrow(message);
});
