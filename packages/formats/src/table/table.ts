import { InputError } from "@highwater/processes";
import { provenMark, type DecimalMark } from "./cell-numbers.js";
import { splitCells } from "./cells.js";
import { delimiterOfHeadings, delimiterOfNumbers } from "./delimiter.js";
import { splitLines, type Line } from "./lines.js";
import { peek } from "./peek.js";
import { plainPrint } from "./prints.js";

/** Enough to see past a long title to the delimiter, against the time and memory of reading twice. */
const SAMPLE_LINES = 60;
const SAMPLE_CHARACTERS = 2 ** 24;
/** A quoted cell may hold line breaks, but one that goes on for longer than this was never closed. */
const MAX_LINES_PER_ROW = 50;

/** Markdown puts these lines around a table that was pasted from a chat or a forum. */
const CODE_FENCE = /^\s*```\w*\s*$/;

export type Row = Readonly<{
  /** Where the row begins in the file, from 1. */
  line: number;
  /** Trimmed and unquoted. */
  cells: readonly string[];
  /** The line begins with #, which is not part of the cells. NumPy writes a header so. */
  comment: boolean;
  /** The line has delimiters and nothing else. Such a row is given only with `keepBlankRows`. */
  blank?: true;
}>;

export type Table = Readonly<{
  /** A space stands for any run of white space. */
  delimiter: string;
  /** Undefined when no number in the first rows shows it. */
  decimalMark?: DecimalMark;
  /** A number in the first rows, such as 1,234.5, shows that thousands are grouped. */
  grouped: boolean;
  /** Read as they are asked for, once. Titles and comments are among them; rows with no text are not. */
  rows: Iterable<Row>;
}>;

/** A spreadsheet's error values, such as #N/A and #DIV/0!, are cells. */
function isComment(text: string): boolean {
  return /^\s*#(?!N\/A|[A-Z/0]+[!?])/.test(text);
}

function* rowsOf(lines: Iterable<Line>, delimiter: string, keepBlankRows: boolean): Generator<Row, void> {
  let open: Line | undefined;
  for (const next of lines) {
    const { line, text } = open ? { line: open.line, text: `${open.text}\n${next.text}` } : next;
    if (CODE_FENCE.test(text)) continue;
    const comment = isComment(text);
    const body = comment ? text.slice(text.indexOf("#") + 1) : text;
    const cells = splitCells(body, delimiter) ?? (comment ? [] : undefined);
    open = cells ? undefined : { line, text };
    if (cells?.some((cell) => cell !== "")) yield { line, cells, comment };
    else if (keepBlankRows && !comment && cells && cells.length > 1) yield { line, cells, comment, blank: true };
    if (next.line - line >= MAX_LINES_PER_ROW) break;
  }
  if (open) throw new InputError(`line ${open.line}: a quotation mark is never closed`);
}

function* without(lines: Iterable<Line>, dropped?: Line): Generator<Line, void> {
  for (const line of lines) if (line !== dropped) yield line;
}

function numberStyleOf(lines: readonly string[], delimiter: string): Pick<Table, "decimalMark" | "grouped"> {
  let lead = 0;
  let grouped = false;
  for (const line of lines) {
    for (const cell of splitCells(line, delimiter)?.slice(0, 100) ?? []) {
      const mark = provenMark(cell);
      if (!mark) continue;
      lead += mark === "," ? 1 : -1;
      grouped ||= cell.includes(mark === "," ? "." : ",");
    }
  }
  return { decimalMark: lead === 0 ? undefined : lead > 0 ? "," : ".", grouped };
}

type Options = Readonly<{
  isHeading?: (cell: string) => boolean;
  keepBlankRows?: boolean;
  findDelimiter?: (lines: readonly string[]) => string;
}>;

/**
 * Finds the delimiter and the decimal mark from the first lines. Give `isHeading` for a table whose columns have
 * known names; without it, the table is taken to be mostly numbers.
 */
export function parseTable(text: Iterable<string>, isHeading?: Options["isHeading"]): Table {
  return tableOfLines(plainPrint(splitLines(text)), { isHeading });
}

export function tableOfLines(
  source: Iterable<Line>,
  { isHeading, keepBlankRows = false, findDelimiter = delimiterOfNumbers }: Options,
): Table {
  const isData = ({ text }: Line): boolean => /[^\s,;]/.test(text) && !isComment(text);
  let [count, characters] = [0, 0];
  const [head, lines] = peek(source, (line) => {
    characters += line.text.length + 100;
    return (isData(line) && ++count === SAMPLE_LINES) || characters > SAMPLE_CHARACTERS;
  });
  const data = head.filter(isData);
  // Excel takes a first line such as sep=; to name the delimiter.
  const declared = /^"?sep=([^"])"?[\s,;]*$/i.exec(data[0]?.text ?? "")?.[1];
  const sample = data.slice(declared ? 1 : 0).map((line) => line.text);
  const delimiter = declared ?? (isHeading ? delimiterOfHeadings(sample, isHeading) : findDelimiter(sample));
  const rows = rowsOf(without(lines, declared ? data[0] : undefined), delimiter, keepBlankRows);
  return { delimiter, ...numberStyleOf(sample, delimiter), rows };
}
