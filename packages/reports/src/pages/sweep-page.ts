import type { ProblemRecord } from "@highwater/formats/problem/record";
import { formatCount } from "@highwater/formats/text/numbers";
import { drawPage, type Block, type OnFault } from "../plot/page.js";
import { sweepCharts, type SweepValue } from "../sections/sweep-charts.js";
import { counted } from "../words/describe-result.js";
import { fieldRows, fieldText } from "../words/field-text.js";

const MAX_ROWS = 500;

/** What the page needs of a sweep. `varied` names the fields whose values differ between the problems. */
export type SweepOutline = Readonly<{
  problems: readonly Readonly<{ record: ProblemRecord }>[];
  varied: readonly string[];
}>;

/** The name of each kind of answer that the rows have. A probability has none. */
function quantitiesOf(rows: readonly SweepValue[]): (string | undefined)[] {
  const answered = rows.filter(({ quantity, logProbability }) => quantity || logProbability !== null);
  return answered.length > 0 ? [...new Set(answered.map(({ quantity }) => quantity?.label))] : [undefined];
}

function pictures(all: readonly SweepValue[], { varied }: SweepOutline, label: string | undefined): Block[] {
  const rows = all.filter(({ quantity }) => quantity?.label === label);
  const blank = label ? 0 : rows.filter(({ logProbability }) => logProbability === null).length;
  if (blank === rows.length) return [{ text: "No problem has a probability above 0 to plot." }];
  const { charts, curves, shown } = sweepCharts(rows, varied, label);
  const caption = [
    "Bands and bars are the error intervals, where they are wide enough to see.",
    shown < curves ? ` ${shown} of the ${formatCount(curves)} curves are drawn, evenly chosen.` : "",
    blank > 0 ? ` Left out: ${counted(blank, "problem")} with no probability above 0.` : "",
  ];
  return charts.map((chart) => ({ charts: [chart], caption: caption.join("") }));
}

function table(rows: readonly SweepValue[], { varied }: SweepOutline): Block[] {
  const named = rows.some(({ name }) => name !== undefined);
  const cells = rows
    .slice(0, MAX_ROWS)
    .map(({ name = "", values, answer }) => [name, ...values.map((value) => fieldText(value ?? "")), answer]);
  const heading = quantitiesOf(rows)
    .map((label) => label?.toLowerCase() ?? "probability")
    .join(" or ");
  const [columns, ...body] = [["name", ...varied, heading], ...cells].map((row) => row.slice(named ? 0 : 1));
  const rest = { text: `These are the first ${MAX_ROWS} rows; the sweep's output has them all.` };
  return [{ columns, rows: body }, ...(rows.length > MAX_ROWS ? [rest] : [])];
}

/** The page of `sweep`, as HTML. */
export function sweepPage(sweep: SweepOutline, rows: readonly SweepValue[], onFault: OnFault): string {
  const { problems, varied } = sweep;
  const shared = fieldRows(problems[0].record).filter(([name]) => !varied.includes(name));
  const unconverged = rows.filter(({ converged }) => !converged).length;
  const blocks: Block[] = [];
  if (rows.length < problems.length)
    blocks.push({ warning: `The sweep was interrupted: ${counted(rows.length, "row")} came in.` });
  if (unconverged > 0) blocks.push({ warning: `${counted(unconverged, "problem")} failed or missed the tolerance.` });
  try {
    blocks.push(...quantitiesOf(rows).flatMap((label) => pictures(rows, sweep, label)));
  } catch (error) {
    blocks.push(onFault(error));
  }
  if (shared.length > 0) blocks.push({ heading: "What the problems share" }, { rows: shared });
  blocks.push({ heading: "Results" }, ...table(rows, sweep));
  return drawPage(`A sweep of ${counted(problems.length, "problem")}`, blocks, onFault);
}
