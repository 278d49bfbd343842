import { describeProbability } from "../output/describe-result.js";
import type { Sweep } from "../sweep/load-sweep.js";
import type { Row, RowSink } from "../sweep/row.js";

/** What the report needs of a row. */
export type SweepValue = Readonly<{
  name?: string;
  /** The values of the varied fields. */
  values: readonly unknown[];
  /** Null when there is nothing to plot. */
  logProbability: number | null;
  relativeError: number;
  converged: boolean;
  /** The probability in words, or what went wrong. */
  answer: string;
}>;

function valueOf(row: Row, { varied }: Sweep): SweepValue {
  const known = { name: row.name, values: varied.map((field) => row.problem[field]), converged: row.converged };
  if ("error" in row) return { ...known, logProbability: null, relativeError: 0, answer: `failed: ${row.error}` };
  const logProbability = row.stopReason === "no-hits" ? null : row.logProbability;
  const answer = describeProbability(row) + (row.converged ? "" : ` (not converged: ${row.stopReason})`);
  return { ...known, logProbability, relativeError: row.relativeError, answer };
}

/** Keeps the rows for the report, which is drawn after the other sinks are closed. */
export function keepValues(sweep: Sweep): RowSink & Readonly<{ values: readonly SweepValue[] }> {
  const values: SweepValue[] = [];
  return { values, write: (rows) => rows.forEach((row) => values.push(valueOf(row, sweep))), close() {} };
}
