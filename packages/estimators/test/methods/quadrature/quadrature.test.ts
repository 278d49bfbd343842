import { brownianGrid } from "@highwater/grids";
import { logCdf, logPdf, logSurvival, survival } from "@highwater/normal-dist";
import { brownianBridge, brownianMotion, fractionalBrownianMotion, ornsteinUhlenbeck } from "@highwater/processes";
import { gaussLegendre } from "@highwater/processes/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { plainQuadrature } from "./plain-quadrature.js";
import { crossingProbability } from "../../../src/questions/probability/crossing-probability.js";
import type { Problem } from "../../../src/problem/problem.js";

const motion = brownianMotion();
const solve = (problem: Problem) => crossingProbability({ method: "quadrature", tolerance: 1e-8, ...problem });
const between = (least: number, most: number) =>
  fc.integer({ min: 0, max: 1e6 }).map((k) => least + ((most - least) * k) / 1e6);

/** The answer is converged, and within the error that it claims. */
async function expectAnswer(problem: Problem, logExpected: number): Promise<void> {
  const { logProbability, relativeError, converged } = await solve(problem);
  expect(converged).toBe(true);
  expect(Math.abs(logProbability! - logExpected)).toBeLessThanOrEqual(relativeError + 1e-13);
}

test("agrees with a plain forward recursion on random barriers, with points off and points without variance", async () => {
  const processes = [
    brownianMotion({ drift: -0.7, sigma: 1.3, start: 0.1 }),
    ornsteinUhlenbeck({ reversion: 3, level: 0.3 }),
    ornsteinUhlenbeck({ start: "stationary", reversion: 40, sigma: 6 }),
    brownianBridge({ sigma: 2 }),
  ];
  const barrier = fc.oneof({ weight: 3, arbitrary: between(0.2, 4) }, { weight: 1, arbitrary: fc.constant(Infinity) });
  const point = fc.record({ gap: between(1, 4), upper: barrier, depth: barrier });
  const property = fc.asyncProperty(
    fc.constantFrom(...processes),
    fc.array(point, { minLength: 3, maxLength: 7 }),
    async (process, drawn) => {
      let sum = 0;
      const starts = drawn.map(({ gap }) => (sum += gap) - gap);
      const times = starts.map((start) => start / starts.at(-1)!);
      const points = drawn.map(({ upper, depth }, k) => ({
        time: times[k],
        lower: -depth,
        upper: k === 1 ? 2 : upper,
      }));
      const problem = { process, times, threshold: points.map((p) => p.upper), lower: points.map((p) => p.lower) };
      await expectAnswer(problem, Math.log(plainQuadrature(process.over(1), points)));
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 30 });
});

test("three points match the orthant formula when their gaps differ by up to 14 orders of magnitude", async () => {
  const gap = between(-14, 0).map((power) => 10 ** power);
  const property = fc.asyncProperty(gap, gap, gap, async (first, second, third) => {
    const times = [first, first + second, first + second + third];
    const angle = (i: number, j: number) => Math.atan2(Math.sqrt(times[j] - times[i]), Math.sqrt(times[i]));
    const expected = 0.5 + (angle(0, 1) + angle(0, 2) + angle(1, 2)) / (4 * Math.PI);
    await expectAnswer({ process: motion, times, threshold: 0 }, Math.log(expected));
  });
  await fc.assert(property, { seed: 2, numRuns: 60 });
});

test("5,000 equal steps match Sparre Andersen's formula, near probability 1", async () => {
  let stays = 1;
  for (let m = 1; m <= 5000; m++) stays *= 1 - 0.5 / m;
  await expectAnswer({ process: motion, points: 5000, grid: "equidistant", threshold: 0 }, Math.log1p(-stays));
});

test.each([8, 40, 300])("two points at a threshold of %d match a single integral, on either side", async (b) => {
  const t = 1 - 1 / b ** 2;
  const { nodes, weights } = gaussLegendre(200);
  // P(B_1 > b) + P(B_t > b ≥ B_1), in units of the first.
  const terms = Array.from(nodes, (node, i) => {
    const excess = (12 * node) / b;
    const density = Math.exp(logPdf((b + excess) / Math.sqrt(t)) - logSurvival(b)) / Math.sqrt(t);
    return (12 / b) * weights[i] * density * survival(excess / Math.sqrt(1 - t));
  });
  const expected = logSurvival(b) + Math.log1p(terms.reduce((a, c) => a + c));
  await expectAnswer({ process: motion, times: [t, 1], threshold: b }, expected);
  await expectAnswer({ process: motion, times: [t, 1], lower: -b }, expected);
  await expectAnswer({ process: motion, times: [t, 1], threshold: b, twoSided: true }, expected + Math.LN2);
});

test("time inversion, which reverses the chain, keeps the answer at a threshold of 300", async () => {
  const times = brownianGrid({ points: 200, threshold: 300 });
  const forward = await solve({ process: motion, times, threshold: 300 });
  const backward = await solve({
    process: motion,
    times: times.map((t) => 1 / t).reverse(),
    threshold: (t) => 300 * t,
  });
  const claimed = forward.relativeError + backward.relativeError;
  expect(claimed).toBeLessThan(2e-8);
  expect(Math.abs(forward.logProbability! - backward.logProbability!)).toBeLessThan(claimed);
});

test.each([1, 4, 30])("independent points multiply, at a threshold of %d", async (threshold) => {
  const process = ornsteinUhlenbeck({ start: "stationary", reversion: 5e5, sigma: 1e3 });
  const expected = Math.log(-Math.expm1(50 * logCdf(threshold)));
  await expectAnswer({ process, threshold, points: 50, grid: "equidistant" }, expected);
});

test("auto takes quadrature on the paper's largest grid", async () => {
  const result = await crossingProbability({ process: motion, threshold: 8, points: 1700, grid: "equidistant" });
  expect(result).toMatchObject({ method: "quadrature", replicas: 0, points: 1700, converged: true });
  expect(result.relativeError).toBeLessThan(1e-8);
});

test("a tolerance below rounding is reported as out of reach", async () => {
  const result = await solve({ process: motion, threshold: 3, points: 10, tolerance: 1e-15 });
  expect(result).toMatchObject({ converged: false, stopReason: "out-of-reach" });
  expect(result.warnings[0]).toMatch(/within reach/);
});

test("an interrupted run gives an interval that holds the answer", async () => {
  const problem: Problem = { process: motion, threshold: 3, points: 100, method: "quadrature" };
  const stopped = await crossingProbability(problem, { signal: AbortSignal.abort() });
  expect(stopped).toMatchObject({ converged: false, stopReason: "interrupted" });
  const { logProbability } = await solve(problem);
  expect(Math.abs(stopped.logProbability! - logProbability!)).toBeLessThan(stopped.relativeError);
});

test("says why it can't do a problem", async () => {
  const rough = fractionalBrownianMotion({ hurst: 0.3 });
  await expect(solve({ process: rough, threshold: 3, points: 4 })).rejects.toThrow(/Gauss–Markov/);
  await expect(solve({ process: motion, threshold: 3 })).rejects.toThrow(/points or times/);
});

test("auto samples where so many points matter that quadrature would cost more", async () => {
  const chosen = async (threshold: number, tolerance: number) => {
    const problem: Problem = { process: motion, threshold, tolerance, points: 20_000, grid: "equidistant" };
    return (await crossingProbability(problem, { signal: AbortSignal.abort() })).method;
  };
  expect(await chosen(1, 0.01)).not.toBe("quadrature");
  expect(await chosen(1, 0.001)).toBe("quadrature");
  expect(await chosen(50, 0.01)).toBe("quadrature");
});
