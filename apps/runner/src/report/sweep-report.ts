import { counted } from "../output/describe-result.js";
import { formatCount } from "../output/format.js";
import { drawPage, type Block } from "../plot/page.js";
import { notifier } from "../run/notifier.js";
import type { Sweep } from "../sweep/load-sweep.js";
import { fieldRows, fieldText } from "./field-text.js";
import { pictureFault } from "./picture-fault.js";
import { sweepCharts } from "./sweep-charts.js";
import type { SweepValue } from "./sweep-values.js";
import { writeText } from "./writable.js";

const MOST_ROWS = 500;

function pictures(rows: readonly SweepValue[], { varied }: Sweep): Block[] {
  const blank = rows.filter(({ logProbability }) => logProbability === null).length;
  if (blank === rows.length) return [{ text: "No problem has a probability above 0 to plot." }];
  const { charts, curves, shown } = sweepCharts(rows, varied);
  const caption = [
    "Bands and bars are the error intervals, where they are wide enough to see.",
    shown < curves ? ` ${shown} of the ${formatCount(curves)} curves are drawn, evenly chosen.` : "",
    blank > 0 ? ` Left out: ${counted(blank, "problem")} with no probability above 0.` : "",
  ];
  return charts.map((chart) => ({ charts: [chart], caption: caption.join("") }));
}

function table(rows: readonly SweepValue[], { varied }: Sweep): Block[] {
  const named = rows.some(({ name }) => name !== undefined);
  const cells = rows
    .slice(0, MOST_ROWS)
    .map(({ name = "", values, answer }) => [name, ...values.map((value) => fieldText(value ?? "")), answer]);
  const [columns, ...body] = [["name", ...varied, "probability"], ...cells].map((row) => row.slice(named ? 0 : 1));
  const rest =
    rows.length > MOST_ROWS
      ? [{ text: `These are the first ${MOST_ROWS} rows; the sweep's output has them all.` }]
      : [];
  return [{ columns, rows: body }, ...rest];
}

/** The page of `sweep`. */
export function writeSweepReport(path: string, sweep: Sweep, rows: readonly SweepValue[]): void {
  const { problems, varied } = sweep;
  const shared = fieldRows(problems[0].record).filter(([name]) => !(varied as readonly string[]).includes(name));
  const unconverged = rows.filter(({ converged }) => !converged).length;
  const blocks: Block[] = [];
  if (rows.length < problems.length)
    blocks.push({ warning: `The sweep was interrupted: ${counted(rows.length, "row")} came in.` });
  if (unconverged > 0) blocks.push({ warning: `${counted(unconverged, "problem")} failed or missed the tolerance.` });
  try {
    blocks.push(...pictures(rows, sweep));
  } catch (error) {
    blocks.push(pictureFault(error));
  }
  if (shared.length > 0) blocks.push({ heading: "What the problems share" }, { rows: shared });
  blocks.push({ heading: "Results" }, ...table(rows, sweep));
  writeText(path, drawPage(`A sweep of ${counted(problems.length, "problem")}`, blocks, pictureFault));
  notifier()(`Report written to ${path}.`);
}
