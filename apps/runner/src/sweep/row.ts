import type { Attempt } from "./solve-row.js";

/** One line of a sweep's output: what `estimate --json` prints for the problem, and its name. */
export type Row = Attempt["outcome"] & Readonly<{ name?: string }>;

/** How rows are written as text. */
export type RowFormat = Readonly<{ head: string; line: (row: Row) => string; foot?: string }>;

/** Receives a sweep's rows in input order. `close` is called however the sweep ends. */
export interface RowSink {
  write(rows: readonly Row[]): void;
  close(): void | Promise<void>;
}
