import {
  crossingProbability,
  findThreshold,
  firstPassage,
  InputError,
  type Executor,
  type RunOptions,
} from "@highwater/estimators";
import { withEcho } from "@highwater/formats/problem/echo";
import type { AnyProblem } from "@highwater/formats/problem/to-problem";
import { overviewOf } from "@highwater/reports/pages/overview";
import { PICTURE_SECONDS } from "@highwater/reports/sections/chart-runs";
import { libraryCode } from "../problem/library-code.js";
import { FileFault, loadProblem } from "./load-problem.js";
import { messageOf, type Answer, type Job, type Order, type Report } from "./messages.js";
import { WorkerPool } from "./worker-pool.js";

const SOLVERS = {
  estimate: crossingProbability,
  threshold: (problem: AnyProblem, options: RunOptions) =>
    findThreshold({ ...problem, probability: problem.probability! }, options),
  passage: firstPassage,
};

async function solve(
  job: Job,
  executor: Executor | undefined,
  signal: AbortSignal,
  report: (report: Report) => void,
): Promise<void> {
  const { question, record, resume } = job;
  const problem = await loadProblem(job);
  report({ kind: "read", code: libraryCode(question, record, problem) });
  let stages = resume ?? [];
  const found = await SOLVERS[question](problem, {
    ...{ executor, signal, resume, maxSeconds: resume && Infinity },
    onProgress: (progress) => report({ kind: "progress", progress }),
    onStages: (saved) => (stages = saved),
  });
  const answer = { question, result: withEcho(found, record, question) } as Answer;
  const pictures = signal.aborted ? [] : overviewOf({ ...answer, problem }, { maxSeconds: PICTURE_SECONDS, signal });
  report({ kind: "answer", answer, stages, headings: pictures.map(({ heading }) => heading) });
  for (const { draw } of pictures) {
    const blocks = await draw().catch((error: unknown) => [
      { text: `This picture can't be drawn: ${messageOf(error)}` },
    ]);
    if (signal.aborted) return;
    report({ kind: "picture", blocks });
  }
}

/** Returns what the planner does with each order. It reads, plans and merges, and takes one job at a time. */
export function servePlanner(report: (report: Report) => void): (order: Order) => void {
  let pool: WorkerPool | undefined;
  let stop = new AbortController();
  return (order) => {
    if (order.kind === "stop") return stop.abort();
    stop = new AbortController();
    const cores = navigator.hardwareConcurrency;
    // Some browsers can't start a worker from a worker.
    if (cores > 1 && typeof Worker === "function") pool ??= new WorkerPool(order.script, cores);
    solve(order.job, pool, stop.signal, report).then(
      () => report({ kind: "end" }),
      (error: unknown) => {
        const field = error instanceof FileFault ? error.field : undefined;
        report({ kind: "fault", message: messageOf(error), badInput: error instanceof InputError, field });
      },
    );
  };
}
