import type { RunOptions } from "@highwater/estimators";
import { withEcho } from "@highwater/formats/problem/echo";
import type { Question } from "@highwater/formats/problem/fields";
import type { ProblemRecord } from "@highwater/formats/problem/record";
import type { Estimates } from "@highwater/formats/problem/sensitivity";
import type { AnyProblem } from "@highwater/formats/problem/to-problem";
import type { Finding } from "@highwater/reports/sections/finding";
import { exitCodeOf } from "../run/exit-codes.js";
import type { Invocation } from "../run/invocation.js";
import { loadJob } from "../run/load-job.js";
import { openReport } from "../run/report/open-report.js";
import { withRunOptions } from "../run/with-run-options.js";
import { print } from "./print.js";

/** The command that reads a problem, asks the library one question, and prints and reports the result. */
export function answering<R extends Finding["result"]>(
  question: Question,
  solve: (problem: AnyProblem, options: RunOptions, record: ProblemRecord) => Promise<R>,
  describe: (result: R) => string[],
): (invocation: Invocation) => Promise<number> {
  return async (invocation) => {
    const { flags } = invocation;
    let fit: Estimates | undefined;
    const { record, problem } = await loadJob(invocation, question, (saved) => (fit = saved));
    const report = await openReport(invocation, record);
    const job = { command: question, record, flags };
    const found = await withRunOptions(job, (options) => solve(problem, report.watching(options), record));
    const result = withEcho(found, record, question);
    const moved = fit && (await (await import("./with-sensitivity.js")).withSensitivity(fit, job, result, solve));
    print(moved?.result ?? result, flags, () => [...describe(result), ...(moved?.lines ?? [])]);
    await report.write({ question, problem, result } as Finding);
    return exitCodeOf(result);
  };
}
