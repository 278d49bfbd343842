import type { RunOptions } from "@highwater/estimators";
import type { Flags } from "../commands/command.js";
import type { ProblemRecord } from "../problem/record.js";
import { interruptSignal } from "./interrupt.js";
import { describeProgress, progressBar } from "./progress-bar.js";
import { readRunFlags } from "./run-flags.js";

/** One call of the library by a command. */
export type Job = Readonly<{ command: string; record: ProblemRecord; flags: Flags }>;

/** Does `work` as the flags ask, with a progress bar and Ctrl-C, and clears up before the result is printed. */
export async function withRunOptions<T>({ flags }: Job, work: (options: RunOptions) => Promise<T>): Promise<T> {
  const { maxSeconds } = readRunFlags(flags);
  const bar = progressBar();
  try {
    return await work({
      maxSeconds,
      signal: interruptSignal(),
      onProgress: (progress) => bar.show(progress.fraction, describeProgress(progress)),
    });
  } finally {
    bar.clear();
  }
}
