import { gridBias, type BiasResult } from "@highwater/estimators";
import { describeBias } from "../output/describe-bias.js";
import { print } from "../output/print.js";
import { withEcho } from "../problem/echo.js";
import { loadRecord } from "../problem/load.js";
import type { ProblemRecord } from "../problem/record.js";
import { toProblem } from "../problem/to-problem.js";
import { openReport } from "../report/open-report.js";
import { exitCodeOf } from "../run/exit-codes.js";
import { withRunOptions } from "../run/with-run-options.js";
import type { Invocation } from "./command.js";

/** Each of the two estimates gets a problem that the estimate command can run. */
function echoedEstimates({ estimates }: BiasResult, record: ProblemRecord): BiasResult["estimates"] {
  const curves = ["process", "threshold", "lower", "mean", "covariance", "matrix"];
  const shared = Object.fromEntries(Object.entries(record).filter(([name]) => curves.includes(name))) as ProblemRecord;
  return { grid: withEcho(estimates.grid, shared), continuous: withEcho(estimates.continuous, shared) };
}

export async function run(invocation: Invocation): Promise<number> {
  const { flags } = invocation;
  const record = await loadRecord(invocation, "bias");
  const problem = await toProblem(record);
  const report = await openReport(invocation, record);
  const job = { command: "bias", record, flags };
  const found = await withRunOptions(job, (options) => gridBias(problem, report.watching(options)));
  const result = { ...withEcho(found, record, "bias"), estimates: echoedEstimates(found, record) };
  print(result, flags, () => describeBias(result));
  await report.write({ question: "bias", problem, result });
  return exitCodeOf(result);
}
