import { expect, test } from "vitest";
import * as processes from "../src/index.js";

const { gaussianProcess, InputError, jumpDiffusion } = processes;

type Factory = Exclude<keyof typeof processes, "InputError">;

test.each<[Factory, unknown, string]>([
  ["brownianMotion", 3, "the options of bm must be an object, got 3"],
  ["brownianMotion", { drift: NaN }, "drift must be a finite number, got NaN"],
  ["brownianMotion", { start: "1" }, 'start must be a finite number, got "1"'],
  ["brownianMotion", { start: null }, "start must be a finite number, got null"],
  ["brownianMotion", { sigma: -1 }, "sigma must be 0 or more, got -1"],
  ["brownianMotion", { sigma: 1e-200 }, "sigma must be 0 or between 1e-150 and 1e150"],
  ["brownianMotion", { sigam: 2 }, "sigam is not a field of bm; its fields are start, drift, sigma"],
  ["brownianBridge", { drift: 1 }, "drift is not a field of bridge"],
  ["fractionalBrownianMotion", undefined, "hurst is required"],
  ["fractionalBrownianMotion", { hurst: 1.4 }, "hurst must be between 0 and 1, got 1.4"],
  ["geometricBrownianMotion", { start: 0 }, "start must be positive, got 0"],
  ["ornsteinUhlenbeck", { start: "steady" }, 'start must be a number or "stationary"'],
  ["ornsteinUhlenbeck", { start: "stationary", reversion: 0 }, "reversion must be positive for a stationary start"],
  ["ornsteinUhlenbeck", { reversion: -1 }, "reversion must be 0 or more"],
  ["jumpDiffusion", { jumpSd: 1 }, "jumpSd applies only when jumpLaw is normal"],
  ["jumpDiffusion", { jumpLaw: "normal" }, "jumpSd is required"],
  ["jumpDiffusion", { jumpLaw: "pareto" }, "jumpLaw must be one of fixed, exponential, normal"],
  ["jumpDiffusion", { jumpRate: -1 }, "jumpRate must be 0 or more"],
  ["stationaryProcess", {}, "kernel is required"],
  ["stationaryProcess", { kernel: "toString" }, "kernel must be one of"],
  ["stationaryProcess", { kernel: "matern32", lengthScale: 0 }, "lengthScale must be positive"],
  ["stationaryProcess", { kernel: "matern32", mean: [0, NaN] }, "mean's value 2 must be a finite number"],
  ["gaussianProcess", { covariance: "min(s, t)" }, "covariance must be a function"],
  ["gaussianProcess", { covariance: Math.min, roughness: 0 }, "roughness must be above 0 and at most 1"],
  ["gaussianVector", { matrix: [] }, "matrix must have at least one row"],
  ["gaussianVector", { matrix: [1] }, "matrix row 1 must be a list of numbers"],
  ["gaussianVector", { matrix: [[1, 0], [1]] }, "row 2 has length 1"],
  ["gaussianVector", { matrix: [[1, 0]] }, "matrix must be square"],
  ["gaussianVector", { matrix: [["1"]] }, "matrix row 1, column 1 must be a finite number"],
  ["gaussianVector", { matrix: [[-1]] }, "negative variance"],
  ["gaussianVector", { matrix: { length: 8193 } }, "the limit is 8,192"],
  ["gaussianVector", { matrix: [[1]], names: ["a", "b"] }, "names has 2 entries"],
  ["gaussianVector", { matrix: [[1]], mean: [0, 0] }, "mean has 2 values"],
  ["gaussianVector", { matrix: [[1]], repair: "yes" }, "repair must be true or false"],
])("%s refuses %j", (factory, options, message) => {
  const build = (): unknown => processes[factory](options as never);
  expect(build).toThrow(InputError);
  expect(build).toThrow(message);
});

test("a horizon must be positive, and hold no more than 1e9 jumps", () => {
  expect(() => jumpDiffusion().over(0)).toThrow("horizon must be positive");
  expect(() => jumpDiffusion({ jumpRate: 1e6 }).over(1e4)).toThrow("the limit is 1e9");
});

test("a function's bad value is named with its time", () => {
  const law = gaussianProcess({ covariance: (s, t) => Math.sqrt(4 - s * t) - 0.5, mean: Math.log }).over(2);
  expect(() => law.mean(0)).toThrow("mean must be a finite number, got -Infinity at t = 0");
  expect(() => law.covariance(2, 3)).toThrow("got NaN at s = 2, t = 3");
  expect(() => law.variance(2)).toThrow("negative variance -0.5 at t = 2");
});

test("a variance below 0 by rounding is 0, and a correlation above 1 is refused", () => {
  expect(
    gaussianProcess({ covariance: (s, t) => Math.min(s, t) - (s * t) / 0.1 })
      .over(0.1)
      .variance(0.1),
  ).toBe(0);
  const rising = gaussianProcess({ covariance: (s, t) => 1 + Math.abs(t - s) }).over(1);
  expect(() => rising.roughness()).toThrow("correlation above 1");
});

test("parameters have their defaults filled in, and rebuild the process", () => {
  const { parameters } = jumpDiffusion({ drift: -2, sigma: undefined });
  expect(parameters).toEqual({ jumpRate: 1, jumpSize: 1, jumpLaw: "fixed", start: 0, drift: -2, sigma: 1 });
  expect(jumpDiffusion(parameters).parameters).toEqual(parameters);
});
