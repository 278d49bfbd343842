import { printable } from "../text/printable.js";
import type { ProgressBar } from "./progress-bar.js";

export type Notify = (message: string) => void;

/** Writes a line to standard error, clear of the progress bar. */
export function notifier(bar?: ProgressBar): Notify {
  return (message) => {
    bar?.clear();
    process.stderr.write(`${printable(message)}\n`);
  };
}
