import { gaussianProcess } from "@highwater/processes";
import { expect, test } from "vitest";
import { crossingProbability, findThreshold, firstPassage } from "../../src/index.js";

const MESSAGE = /it is 0 where s = t, but not at other times/;

test.each([
  ["a power of the lag", (s, t) => Math.abs(s - t) ** 0.8],
  ["a bounded one, in tiny units", (s, t) => 1e-30 * (1 - Math.exp(-Math.abs(s - t)))],
  ["a signed lag", (s, t) => s - t],
])("a variogram is refused as a covariance, whatever the question: %s", async (_, covariance) => {
  const process = gaussianProcess({ covariance });
  await expect(crossingProbability({ process, threshold: 2 })).rejects.toThrow(MESSAGE);
  await expect(crossingProbability({ process, threshold: (t) => 2 - 3 * t })).rejects.toThrow(MESSAGE);
  await expect(crossingProbability({ process, threshold: 2, horizon: Infinity })).rejects.toThrow(MESSAGE);
  await expect(firstPassage({ process, threshold: 2 })).rejects.toThrow(MESSAGE);
  await expect(findThreshold({ process, probability: 0.01 })).rejects.toThrow(MESSAGE);
});

test("a process that has not begun to move by the horizon is valid, even if its formula has rounding errors", async () => {
  const late = (s, t) => (Math.abs(s - 3) + Math.abs(t - 3) - Math.abs(s - t)) / 2 - (3 - Math.max(s, t));
  const covariance = (s, t) => (s === t ? 0 : late(s, t));
  const process = gaussianProcess({ covariance });
  expect((await crossingProbability({ process, threshold: 2 })).probability).toBe(0);
});
