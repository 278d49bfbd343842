import { arma, gaussianVector } from "@highwater/processes";
import { expect, test } from "vitest";
import { crossingProbability, firstPassage, gridBias } from "../../src/index.js";

const matrix = Array.from({ length: 30 }, (_, i) =>
  Array.from({ length: 30 }, (_, j) => (-0.8) ** Math.abs(i - j) / 0.36),
);
const barriers = { threshold: 4, lower: -5, tolerance: 0.02 };
const truth = await crossingProbability({ process: gaussianVector({ matrix }), ...barriers });

// Twice a 95% half-width is missed once in 10,000 seeds. With the sign lost, the answer is 16% too low.
test.each(["quadrature", "crude", "union", "line"] as const)("%s keeps the sign of a negative ar", async (method) => {
  const found = await crossingProbability({ process: arma({ ar: [-0.8] }), horizon: 30, method, ...barriers });
  expect(Math.abs(found.logProbability! - truth.logProbability!)).toBeLessThan(
    2 * Math.hypot(found.relativeError, truth.relativeError),
  );
});

test("independent values wait a geometric time", async () => {
  const { meanTime } = await firstPassage({ process: arma(), threshold: 1.959963984540054, horizon: Infinity });
  expect(meanTime).toBeCloseTo(40, 4);
});

test("it has no continuous time to compare a grid with", async () => {
  await expect(gridBias({ process: arma(), threshold: 3, horizon: 10, step: 2 })).rejects.toThrow(/no continuous time/);
});
