import { readFileSync } from "node:fs";
import { join } from "node:path";
import { crossingProbability } from "@highwater/estimators";
import { brownianMotion } from "@highwater/processes";
import { expect, test } from "vitest";
import { folderWith } from "../../test/highwater.js";
import { writeProblemReport } from "./problem-report.js";
import { Trace } from "./trace.js";

test("a picture that fails leaves a warning, and the answer is still written", async () => {
  const problem = { process: brownianMotion(), threshold: 3 };
  const result = await crossingProbability(problem);
  const threshold = (): number => {
    throw new Error("a <broken> barrier");
  };
  const path = join(folderWith({}), "report.html");
  await writeProblemReport(path, { question: "estimate", problem: { ...problem, threshold }, result }, new Trace());
  const page = readFileSync(path, "utf8");
  expect(page).toContain("<h1>Crossing probability: 0.002699796");
  expect(page).toMatch(/could not be drawn: .*a &#60;broken&#62; barrier/);
});

test("the trace of a run ends at its answer, and leaves the pilots out", async () => {
  const trace = new Trace();
  const problem = { process: brownianMotion(), threshold: 3, points: 20, replicas: 50_000 };
  const stages: number[] = [];
  const result = await crossingProbability(problem, {
    onProgress: (progress) => trace.add(progress),
    onStages: ({ length }) => stages.push(length),
  });
  const traced = trace.leadingTo(result);
  expect(stages.at(-1)).toBeGreaterThan(1);
  expect(traced.at(-1)).toMatchObject({ replicas: 50_000, logProbability: result.logProbability });
  expect(traced.length).toBeLessThanOrEqual(stages.filter((stage) => stage === stages.at(-1)).length);
});
