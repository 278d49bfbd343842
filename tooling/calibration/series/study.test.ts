import { expect, test } from "vitest";
import { RIGHT_MODELS, WRONG_MODELS } from "./models.js";
import { coverageOf, tally } from "./study.js";

const isFull = process.env.ALL_CASES === "true";

test.runIf(isFull)("the standard errors cover, halved ones would not, and few right models get a warning", async () => {
  const tallies = [];
  for (const model of RIGHT_MODELS) tallies.push(await tally(model, 200, 12));
  const misses = tallies.flatMap((each) => each.misses);
  // Of 108 fits with three parameters or so, a coverage of 94% falls below 88% less than once in 1,000 sets of seeds.
  expect([coverageOf(misses) > 0.88, coverageOf(misses, 0.98) > 0.88]).toEqual([true, false]);
  // A rate of 4% gives more than 11 warnings about as seldom.
  expect(tallies.reduce((sum, { alarms }) => sum + 12 * alarms, 0)).toBeLessThan(11.5);
});

// At a rate of 95%, three of four are missed once in 2,000 sets of seeds.
test.runIf(isFull).each(WRONG_MODELS)("the fault %# is caught", async (model, check) => {
  expect((await tally(model, 1000, 4)).failed(check)).toBeGreaterThanOrEqual(0.5);
});
