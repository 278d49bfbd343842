/** Tells the rows of a table of numbers from the titles above them and the notes below. */
import { looksNumeric } from "./cell-numbers.js";
import { cellValue } from "./cell-value.js";
import type { Row } from "./table.js";

export type NumericBody = Readonly<{
  above: readonly Row[];
  below: readonly Row[];
  /** From the first row of the table to the last, without comments or repeats of the header. Any may be at fault. */
  data: readonly Row[];
  /** How many cells a typical row has. */
  width: number;
  /** Whether a row looks like one of the table's, though it may have bad or missing cells. */
  belongs: (row: Row) => boolean;
}>;

/** Enough to outnumber the lines of any preamble. */
export const SAMPLE_ROWS = 2000;
/** How a line begins that sums a table up, or says where it is from. */
export const SUMMARY = /^(?:(?:grand )?total|sum|mean|average|overall|g?rms|hs|hm0|source|notes?)\b/i;

const numericColumns = ({ cells }: Row): number[] => [...cells.keys()].filter((j) => looksNumeric(cells[j]));

/** A row with its numbers in the commonest columns. Titles come first, so a tie goes to the later row. */
function typicalRow(rows: readonly Row[], leastNumbers: number): Row | undefined {
  const counts = new Map<string, number>();
  let [typical, most] = [undefined as Row | undefined, 0];
  for (const row of rows.slice(0, SAMPLE_ROWS)) {
    const columns = numericColumns(row);
    if (row.comment || columns.length < leastNumbers) continue;
    const count = (counts.get(columns.join()) ?? 0) + 1;
    counts.set(columns.join(), count);
    if (count >= most) [typical, most] = [row, count];
  }
  return typical;
}

/** The table whose rows have at least `leastNumbers` numbers, if there is one. A faulty row at its edge is kept in it. */
export function numericBody(rows: readonly Row[], leastNumbers: number): NumericBody | undefined {
  const typical = typicalRow(rows, leastNumbers);
  if (!typical) return undefined;
  const columns = numericColumns(typical);
  const width = typical.cells.length;
  const isFull = ({ cells, comment }: Row): boolean => !comment && columns.every((j) => looksNumeric(cells[j] ?? ""));
  function belongs(row: Row): boolean {
    const own = columns.map((j) => row.cells[j] ?? "");
    if (row.comment || (SUMMARY.test(row.cells.find(Boolean) ?? "") && !looksNumeric(own[0]))) return false;
    const filled = row.cells.filter(Boolean).length;
    if (own.every((cell) => looksNumeric(cell) || Number.isNaN(cellValue(cell))))
      return own.some((cell) => /\w/.test(cell));
    // A title may hold numbers too, but then among many more words.
    const fewWords = (looksNumeric(own[0]) ? 3 : 2) * numericColumns(row).length >= filled;
    return own.some(looksNumeric) && (fewWords || filled === typical!.cells.filter(Boolean).length);
  }
  // A title's numbers may fall in the same columns, but then the header follows it.
  const full = rows.findIndex(
    (row, i) =>
      isFull(row) &&
      (row === typical || rows[i + 1].comment || belongs(rows[i + 1]) || !/\p{L}/u.test(row.cells.join(""))),
  );
  const first = rows.findLastIndex((row, i) => i < full && !belongs(row)) + 1;
  const header = rows[first - 1]?.cells.join();
  const end = rows.findLastIndex(belongs) + 1;
  const data = rows.slice(first, end).filter((row) => !row.comment && row.cells.join() !== header);
  return { above: rows.slice(0, first), below: rows.slice(end), data, width, belongs };
}
