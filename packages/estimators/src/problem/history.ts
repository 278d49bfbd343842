import { type AnyLaw, type Curve, InputError, type Process } from "@highwater/processes";

/** How a series was read. */
export interface SeriesSummary {
  /** How many rows have a value, how many are blank, and how many of the values come after time 0. */
  readonly rows: number;
  readonly gaps: number;
  readonly later: number;
  /** What one unit of time is, in words. */
  readonly timeUnit: string;
  /** Time 0, as the table would write it. */
  readonly now: string | number;
}

/** The times increase, and the first `past` of them are not after 0. */
export type Series = Readonly<{ times: Float64Array; values: Float64Array; past: number; summary: SeriesSummary }>;

/** What a process that goes on from a series adds to each result. */
export type History = Readonly<{
  series: Series;
  /** The checks that its model fails, and whether an answer of this size lies beyond what the series can show. */
  warnings(logProbability: number, horizon: number): readonly string[];
}>;

export function historyOf(process: Process<AnyLaw>): History | undefined {
  return "history" in process ? (process.history as History) : undefined;
}

/** A smooth path that starts on a barrier crosses at once or not by its slope, which is lost in the rounding of its level. */
export function refuseSmoothStart(
  process: Process<AnyLaw>,
  law: AnyLaw,
  barriers: readonly (Curve | undefined)[],
): void {
  if (!historyOf(process) || law.kind !== "gaussian" || law.transition || law.variance(0) > 0) return;
  const start = law.mean(0);
  if (
    barriers.some((barrier) => (typeof barrier === "function" ? barrier(0) : barrier) === start) &&
    law.roughness().hurst === 1
  )
    throw new InputError(
      `a barrier equals the value of observed at now, ${start}, which a smooth process can't resolve; move it a little, or give noise`,
    );
}

/** On a variance: the times of all rows after now. Its `landmarks` hold only those within the horizon. */
export type LaterRows = Readonly<{ laterRows?: Float64Array }>;
