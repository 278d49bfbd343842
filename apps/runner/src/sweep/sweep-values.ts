import { flattened } from "@highwater/formats/problem/parameters";
import type { SolveResult, ValueResult } from "@highwater/estimators";
import type { SweepValue } from "@highwater/reports/sections/sweep-charts";
import { describeProbability } from "@highwater/reports/words/describe-result";
import { solutionText } from "@highwater/reports/words/describe-solution";
import { describeAmount } from "@highwater/reports/words/describe-value";
import type { Sweep } from "./load-sweep.js";
import type { Row, RowSink } from "./row.js";

function valueOf(row: Row, { varied }: Sweep): SweepValue {
  const known = {
    name: row.name,
    values: varied.map((field) => flattened(row.problem)[field]),
    converged: row.converged,
  };
  if ("error" in row) return { ...known, logProbability: null, relativeError: 0, answer: `failed: ${row.error}` };
  const logProbability = row.stopReason === "no-hits" ? null : row.logProbability;
  const missed = row.converged ? "" : ` (not converged: ${row.stopReason})`;
  if ("solution" in row) {
    const {
      solution,
      solutionInterval: [low, high],
      problem,
      relativeError,
    } = row as SolveResult;
    const quantity = { label: `Solution for ${String(problem.for)}`, y: solution, low, high };
    return { ...known, logProbability, relativeError, answer: solutionText(row as SolveResult)[0] + missed, quantity };
  }
  const { value, valueError = NaN } = row as Partial<ValueResult>;
  const words = value === undefined ? describeProbability(row) : describeAmount(value, valueError);
  const answer = words + missed;
  const quantity =
    value === undefined
      ? undefined
      : { label: "Value", y: value ?? NaN, low: value - valueError, high: value + valueError };
  return { ...known, logProbability, relativeError: row.relativeError, answer, quantity };
}

/** Keeps the rows for the report, which is drawn after the other sinks are closed. */
export function keepValues(sweep: Sweep): RowSink & Readonly<{ values: readonly SweepValue[] }> {
  const values: SweepValue[] = [];
  return { values, write: (rows) => rows.forEach((row) => values.push(valueOf(row, sweep))), close() {} };
}
