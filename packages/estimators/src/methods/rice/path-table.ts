import type { GaussianLaw } from "@highwater/processes";
import { checkedCorrelation } from "../../engines/gaussian/correlation.js";
import { sortedOnce } from "../../numerics/sorted-once.js";
import type { Run } from "../../sampling/run.js";
import { NODE_PLACES, NODES, timeAt } from "./panel.js";
import type { Span } from "./tile.js";

/** The standardised process at the nodes of some panels, as a factor times independent normals. Plain data. */
export type PathTable = Readonly<{
  rank: number;
  /** Row r has min(r + 1, rank) entries, from r·rank on. */
  factor: Float64Array;
  /** The row of each node of each panel. */
  rows: Int32Array;
}>;

/** The nodes of this many panels take about a second to factor, and the factor at most 130 MB. */
export const MAX_PANELS = 340;

function sharedDoubles(length: number): Float64Array {
  return new Float64Array(
    typeof SharedArrayBuffer === "function" ? new SharedArrayBuffer(8 * length) : new ArrayBuffer(8 * length),
  );
}

/** Factors the correlations at the nodes. Columns are dropped once no node has a standard deviation of `negligible` left. */
export async function pathTable(
  law: GaussianLaw,
  panels: readonly Span[],
  negligible: number,
  run: Run,
): Promise<Readonly<{ paths: PathTable; notes: readonly string[] }>> {
  const nodeTimes = panels.flatMap(({ from, to }) => Array.from(NODE_PLACES, (y) => timeAt(from, to, y)));
  const times = sortedOnce(nodeTimes);
  const { factor: full, notes } = await checkedCorrelation(law, times, times.length - 1, run);
  let rank = 1;
  while (rank < full.rank && Math.abs(full.row(rank)[rank]) > negligible) rank++;
  const factor = sharedDoubles(times.length * rank);
  const rowOf = new Map<number, number>();
  full.order.forEach((point, row) => {
    rowOf.set(times[point], row);
    factor.set(full.row(row).subarray(0, rank), row * rank);
  });
  return { paths: { rank, factor, rows: Int32Array.from(nodeTimes, (t) => rowOf.get(t)!) }, notes };
}

/** Throws unless a table from outside the process is safe to draw from. Returns its count of panels. */
export function checkPathTable({ rank, factor, rows }: PathTable): number {
  const typed = Number.isInteger(rank) && rank > 0 && factor instanceof Float64Array && rows instanceof Int32Array;
  const fits = typed && rank <= factor.length && rows.every((row) => row >= 0 && (row + 1) * rank <= factor.length);
  if (!fits || rows.length === 0 || rows.length % NODES !== 0 || !factor.every((x) => Math.abs(x) <= 2)) {
    throw new TypeError("the plan's table of paths is not valid");
  }
  return rows.length / NODES;
}
