import { randomStream } from "@highwater/gaussian-sampler";
import * as processes from "@highwater/processes";
import { expect, test } from "vitest";
import { solveLinear } from "../../src/numerics/solve-linear.js";
import { type FitProblem, fitSeries } from "../../src/series/index.js";
import fits from "../fixtures/arima-fits.json" with { type: "json" };

function inROrder(fields: object): number[] {
  const { ar = [], ma = [], mean, let: terms } = fields as { ar?: number[]; ma?: number[]; mean: number; let?: object };
  return [...ar, ...ma, ...(terms ? Object.values(terms) : [mean])];
}

test.each(fits)("the order $order agrees with R's arima", async ({ observed, order, trend, ...truth }) => {
  const fit = await fitSeries({ observed, order, trend });
  expect(fit.logLikelihood).toBeCloseTo(truth.logLikelihood, 5);
  expect(fit.problem.sigma).toBeCloseTo(truth.sigma, 4);
  inROrder(fit.problem).forEach((estimate, k) => expect(estimate).toBeCloseTo(truth.estimates[k], 3));
  inROrder(fit.standardErrors).forEach((error, k) => expect(error / truth.errors[k]).toBeCloseTo(1, 2));
});

test("a level of a billion changes no other parameter", async () => {
  const [{ observed, order, estimates }] = fits;
  const { problem } = await fitSeries({ observed: observed.map((x) => x! + 1e9), order });
  expect(inROrder(problem)[0]).toBeCloseTo(estimates[0], 3);
});

const random = randomStream(2);
let [time, value] = [0, 40];
const times = Array.from({ length: 60 }, () => (time += 0.5 + random.uniform()));
const values = times.map(() => (value += random.normal()));

test("gbm has the closed forms of its log returns, in the values' own density", async () => {
  const returns = values.slice(1).map((x, i) => Math.log(x / values[i]));
  const mean = Math.log(values[59] / values[0]) / 59;
  const variance = returns.reduce((sum, r) => sum + (r - mean) ** 2, 0) / 59;
  const fit = await fitSeries({ process: "gbm", observed: values });
  expect(fit.problem).toEqual({
    process: "gbm",
    drift: expect.closeTo(mean + variance / 2, 12),
    sigma: expect.closeTo(Math.sqrt(variance), 12),
  });
  expect(fit.standardErrors.drift).toBeCloseTo(Math.sqrt((variance + variance ** 2 / 2) / 59), 7);
  const logValues = values.slice(1).reduce((sum, x) => sum + Math.log(x), 0);
  expect(fit.logLikelihood).toBeCloseTo(-29.5 * (Math.log(2 * Math.PI * variance) + 1) - logValues, 8);
});

/** The normal density, with its determinant left on the diagonal by the elimination. */
function logDensity(deviations: number[], covariance: (i: number, j: number) => number): number {
  const { length } = deviations;
  const matrix = Float64Array.from({ length: length ** 2 }, (_, at) =>
    covariance(Math.floor(at / length), at % length),
  );
  const solved = solveLinear(matrix, Float64Array.from(deviations));
  return (
    -deviations.reduce(
      (sum, x, i) => sum + x * solved[i] + Math.log(2 * Math.PI * Math.abs(matrix[i * (length + 1)])),
      0,
    ) / 2
  );
}

test.each([
  ["matern32", 0],
  ["squared-exponential", 0.5],
] as const)("the fit of %s with noise %d is a peak of the dense likelihood", async (kernel, noise) => {
  const fit = await fitSeries({ process: "stationary", kernel, noise, observed: { times, values } });
  const { lengthScale, sigma, mean } = fit.problem as Record<string, number>;
  const at = (stretch: number) => {
    const { covariance } = processes.stationaryProcess({ kernel, sigma, lengthScale: lengthScale * stretch }).over(1);
    return logDensity(
      values.map((x) => x - mean),
      (i, j) => covariance(times[i], times[j]) + (i === j ? noise ** 2 : 0),
    );
  };
  expect(fit.logLikelihood).toBeCloseTo(at(1), 7);
  expect(Math.max(at(0.999), at(1.001))).toBeLessThan(at(1));
});

test.each(["arma", "ou", "bm", "gbm"] as const)(
  "the forecast of %s carries on a season that has little noise",
  async (process) => {
    const curve = (t: number) => 20 + 3 * Math.sin((2 * Math.PI * t) / 12 + 1);
    let noise = 0;
    const observed = Array.from({ length: 100 }, (_, t) => curve(t) + (noise = 0.7 * noise + 0.02 * random.normal()));
    const { mean, link } = (await fitSeries({ process, observed, period: 12 })).process.over(
      9,
    ) as processes.GaussianLaw;
    // A wave in the logarithm is not quite one in the value.
    for (const t of [3, 6, 9])
      expect(Math.abs((link?.fromGaussian(mean(t)) ?? mean(t)) - curve(99 + t))).toBeLessThan(link ? 0.4 : 0.1);
  },
);

test("the replay shows rare bursts that the model would never make", async () => {
  const observed = Array.from({ length: 3000 }, () => random.normal() + (random.uniform() < 0.005 ? 8 : 0));
  const { replay, warnings } = await fitSeries({ observed, order: [0, 0] });
  const { crossed, expected, distance } = replay.levels.find(({ agrees }) => !agrees)!;
  const windows = Array.from({ length: replay.windows }, (_, k) =>
    observed.slice(3000 - (k + 1) * replay.rows, 3000 - k * replay.rows),
  );
  const mean = observed.reduce((a, b) => a + b) / 3000;
  expect(crossed).toBe(windows.filter((window) => Math.max(...window) > mean + distance).length);
  expect(expected).toBeLessThan(crossed / 2);
  expect(warnings).toEqual([expect.stringMatching(/heavy tails/), expect.stringMatching(/replay disagrees.*likelier/)]);
});

test("a random walk is not given a level in silence", async () => {
  expect((await fitSeries({ observed: values, order: [1, 0] })).warnings).toContainEqual(
    expect.stringMatching(/level to return to/),
  );
});

test("an interrupted fit says so", async () => {
  const fit = await fitSeries({ observed: values }, { signal: AbortSignal.abort() });
  expect(fit).toMatchObject({ converged: false, stopReason: "interrupted" });
});

test.each<[FitProblem, RegExp]>([
  [{ observed: [1, 2, 4] }, /too short/],
  [{ observed: values, order: [20, 0] }, /too short: this fit needs 66/],
  [{ observed: values.map(() => 3) }, /constant/],
  [{ observed: values.map((_, i) => i / 10), process: "bm" }, /no noise/],
  [{ observed: values.with(3, 0), process: "gbm" }, /positive/],
  [{ observed: values, process: "stationary" }, /kernel/],
  [{ observed: values, order: [1, 1, 1] }, /order must be P,Q/],
  [{ observed: values, period: 2 }, /period must be more than two steps/],
])("bad input is named: %#", async (problem, cause) => {
  await expect(fitSeries(problem)).rejects.toThrow(cause);
});
