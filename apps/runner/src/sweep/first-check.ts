import { checkProblem, InputError, type Problem, type SolveProblem } from "@highwater/estimators";
import { flattened } from "@highwater/formats/problem/parameters";
import { checkSolve } from "@highwater/estimators/internal";
import { isValued } from "@highwater/formats/problem/fields";
import type { ProblemRecord } from "@highwater/formats/problem/record";
import { withoutQuestion } from "@highwater/formats/problem/to-problem";
import { formatCount } from "@highwater/formats/text/numbers";
import { MAX_DENSE_POINTS } from "@highwater/processes/internal";
import { loadProblem } from "../files/load-problem.js";
import type { Notify } from "../files/notifier.js";
import { RecentFiles } from "../files/recent-files.js";
import type { ProgressBar } from "../run/progress-bar.js";

/** A check that takes longer than this says so, and only then may a time limit end it. */
const QUIET_SECONDS = 2;
const SHOW_EVERY_SECONDS = 0.1;

export type CheckOptions = Readonly<{ maxSeconds?: number; bar?: ProgressBar; notify?: Notify }>;

const isAccented = (value: unknown): boolean => typeof value === "string" && /[^\0-\x7f]/.test(value);

/** Checks a sweep's problems before any is run, for as long as the time limit allows, and notes what they need. */
export class FirstCheck {
  maxPoints = 0;
  hasAccents = false;
  private readonly files = new RecentFiles();
  private readonly startedAt = performance.now();
  private state: "quiet" | "announced" | "out-of-time" = "quiet";
  private checked = 0;
  private shownAt = 0;

  constructor(
    private readonly total: number,
    private readonly options: CheckOptions = {},
  ) {}

  /** Throws an `InputError` if the problem is at fault. */
  async add(record: ProblemRecord, name: string | undefined): Promise<void> {
    this.hasAccents ||= [name, ...Object.entries(flattened(record)).flat()].some(isAccented);
    // Until a matrix is read, it may have any size.
    let size = Array.isArray(record.times)
      ? record.times.length
      : Number(record.points ?? (record.matrix ? MAX_DENSE_POINTS : 0));
    if (this.hasTime()) {
      this.checked++;
      const problem = await loadProblem(record, this.files);
      if (record.at && isValued(record)) throw new InputError("give at or a payment, not both: a row has one question");
      const { process } = record.for ? await checkSolve(problem as SolveProblem) : problem;
      if (!record.for) checkProblem({ ...withoutQuestion(problem), let: undefined, problem: undefined } as Problem);
      const { matrix, names = [] } = process.parameters as { matrix?: unknown[]; names?: string[] };
      size = matrix?.length ?? size;
      // Warnings and errors quote a matrix's names.
      this.hasAccents ||= names.some(isAccented);
    }
    this.maxPoints = Math.max(this.maxPoints, size);
  }

  private hasTime(): boolean {
    const { maxSeconds = Infinity, bar, notify } = this.options;
    const seconds = (performance.now() - this.startedAt) / 1000;
    if (this.state === "out-of-time") return false;
    const share = (): string => `${formatCount(this.checked)} of ${formatCount(this.total)} problems`;
    if (seconds > Math.max(maxSeconds, QUIET_SECONDS)) {
      this.state = "out-of-time";
      notify?.(`Only ${share()} were checked within --max-seconds. A fault in another will show in its row.`);
      return false;
    }
    if (seconds > QUIET_SECONDS && this.state === "quiet") {
      this.state = "announced";
      notify?.(`Checking ${formatCount(this.total)} problems before any is run.`);
    }
    if (seconds > this.shownAt + SHOW_EVERY_SECONDS) {
      this.shownAt = seconds;
      bar?.show(this.checked / this.total, `${share()} checked`);
    }
    return true;
  }
}
