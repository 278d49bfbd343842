import { findThreshold } from "@highwater/estimators";
import { describeThreshold } from "../output/describe-threshold.js";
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
  const record = await loadRecord(invocation, "threshold");
  const problem = { ...(await toProblem(record)), probability: record.probability as number };
  const report = await openReport(invocation, record);
  const job = { command: "threshold", record, flags };
  const found = await withRunOptions(job, (options) => findThreshold(problem, report.watching(options)));
  const result = withEcho(found, record, "threshold");
  print(result, flags, () => describeThreshold(result));
  await report.write({ question: "threshold", problem, result });
  return exitCodeOf(result);
}
