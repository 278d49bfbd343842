import { crossingProbability } from "@highwater/estimators";
import { describeResult } from "../output/describe-result.js";
import { print } from "../output/print.js";
import { withEcho } from "../problem/echo.js";
import { loadRecord } from "../problem/load.js";
import { toProblem } from "../problem/to-problem.js";
import { openReport } from "../report/open-report.js";
import { exitCodeOf } from "../run/exit-codes.js";
import { withRunOptions } from "../run/with-run-options.js";
import type { Invocation } from "./command.js";

export async function run(invocation: Invocation): Promise<number> {
  const { flags } = invocation;
  const record = await loadRecord(invocation, "estimate");
  const problem = await toProblem(record);
  const report = await openReport(invocation, record);
  const job = { command: "estimate", record, flags };
  const found = await withRunOptions(job, (options) => crossingProbability(problem, report.watching(options)));
  const result = withEcho(found, record);
  print(result, flags, () => describeResult(result));
  await report.write({ question: "estimate", problem, result });
  return exitCodeOf(result);
}
