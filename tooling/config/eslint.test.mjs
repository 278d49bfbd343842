import { ESLint } from "eslint";
import { expect, test } from "vitest";
import { ROOT } from "../release/workspace.mjs";

const eslint = new ESLint({ cwd: ROOT, ruleFilter: ({ ruleId }) => ruleId === "highwater/one-way-imports" });

async function complaints(folder, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath: `${folder}/src/part/example.ts` });
  return messages.map(({ message }) => message);
}

test.each([
  ["packages/grids", 'import { brownianMotion } from "@highwater/processes";', /one way/],
  ["packages/grids", 'await import("@highwater/estimators/batches");', /one way/],
  ["packages/grids", 'type P = import("@highwater/processes").Process;', /one way/],
  ["packages/normal-dist", 'export * from "@highwater/grids";', /one way/],
  ["packages/estimators", 'export { createPool } from "@highwater/runner";', /one way/],
  ["packages/not-yet-listed", 'import "@highwater/grids";', /one way/],
  ["packages/estimators", 'await import("node:fs");', /browsers/],
  ["packages/estimators", 'import "fs";', /browsers/],
  ["packages/estimators", "await import(`@highwater/${name}`);", /plain string/],
  ["packages/grids", 'await import("../../../processes/src/index.js");', /by its name/],
  ["apps/runner", 'import "../../../../packages/estimators/src/result.js";', /by its name/],
])("%s may not say %s", async (folder, code, reason) => {
  expect(await complaints(folder, code)).toEqual([expect.stringMatching(reason)]);
});

test.each([
  ["packages/grids", 'import { cdf } from "@highwater/normal-dist"; export const half = cdf(0);'],
  ["packages/estimators", 'await import("@highwater/gaussian-sampler"); await import("../result.js");'],
  ["apps/runner", 'import "node:fs"; import "@highwater/estimators/batches";'],
])("%s may say %s", async (folder, code) => {
  expect(await complaints(folder, code)).toEqual([]);
});
