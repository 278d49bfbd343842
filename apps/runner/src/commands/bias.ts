import { gridBias, type BiasResult, type Problem, type RunOptions } from "@highwater/estimators";
import { withEcho } from "@highwater/formats/problem/echo";
import { FIELDS, type FieldName } from "@highwater/formats/problem/fields";
import type { ProblemRecord } from "@highwater/formats/problem/record";
import type { AnyProblem } from "@highwater/formats/problem/to-problem";
import { describeBias } from "@highwater/reports/words/describe-bias";
import { answering } from "./answer.js";

/** The library can't echo these, since it was given a function or a table in place of the user's text. */
const isCompiled = (name: string): boolean =>
  name === "record" ||
  name === "let" ||
  name === "side" ||
  FIELDS[name as FieldName].group === "Data" ||
  FIELDS[name as FieldName].mayVary === true ||
  ["curve", "surface", "path"].includes(FIELDS[name as FieldName].kind);

/** Each of the two estimates gets a problem that the estimate command can run. */
async function solve(problem: AnyProblem, options: RunOptions, record: ProblemRecord): Promise<BiasResult> {
  // It refuses a law that has no marginal tails.
  const result = await gridBias(problem as Problem, options);
  const { grid, continuous } = result.estimates;
  const shared = {
    ...Object.fromEntries(Object.entries(record).filter(([name]) => isCompiled(name))),
    process: record.process,
  };
  return { ...result, estimates: { grid: withEcho(grid, shared), continuous: withEcho(continuous, shared) } };
}

export const run = answering("bias", solve, describeBias);
