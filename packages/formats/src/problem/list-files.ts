/** Lists that are given as @FILE. */
import { InputError } from "@highwater/processes";
import { parseDataTable } from "../table/data-table.js";
import { decodeChunks } from "../table/decode.js";
import { type InputFile, type ReadFile, readUnpacked } from "../table/input-file.js";
import { numberIn } from "../table/read-column.js";
import type { Warn } from "../table/reading.js";
import type { FieldName } from "./fields.js";
import type { Fields } from "./record.js";
import { type Level, listFileOf } from "./values.js";

const LIMIT = { bytes: 100 * 2 ** 20, name: "the limit for a list is 100 MB" };
/** A table takes inf for a word, and so for a heading or a note. This number stands in for it. */
const INFINITE = "1797e305";

function parseList(chunks: Iterable<Uint8Array>, warn: Warn): Level[] {
  const text = [...decodeChunks(chunks, warn)].join("").replace(/(?<![^\s,;"+-])inf(?:inity)?(?![^\s,;"])/gi, INFINITE);
  const table = parseDataTable([new TextEncoder().encode(text)], warn);
  const rows = [...table.rows];
  const numeric = table.columns.filter(({ kind }) => kind === "numbers");
  if (numeric.length === 0) throw new InputError("there are no numbers in it");
  if (numeric.length > 1 && rows.length > 1)
    throw new InputError(`a list must be one column or one row, but this has ${numeric.length} columns of numbers`);
  const last = rows.length > 1 ? numeric[0].index : rows[0].cells.findLastIndex((cell) => cell !== "");
  const columns = table.columns.slice(numeric[0].index, last + 1);
  const values = rows.flatMap((row) => columns.map((column) => numberIn(row, column, table)));
  while (Number.isNaN(values.at(-1))) values.pop();
  // Leaving a blank out would move every later value to another point.
  const blank = values.findIndex(Number.isNaN);
  if (blank >= 0)
    throw new InputError(`value ${blank + 1} is blank, on line ${rows[rows.length > 1 ? blank : 0].line}`);
  return values.map((value) => (Math.abs(value) < Number(INFINITE) ? value + 0 : value > 0 ? "inf" : "-inf"));
}

/** The fields, with the values of each file in the place of its name. */
export async function withListsRead(fields: Fields, readFile: ReadFile, warn: Warn): Promise<Fields> {
  const lists: Partial<Record<FieldName, Level[]>> = {};
  for (const [field, value] of Object.entries(fields)) {
    const path = listFileOf(field as FieldName, value);
    if (path === undefined) continue;
    const tell: Warn = (warning) => warn(`${path}: ${warning}`);
    const read = (file: InputFile): Promise<Level[]> =>
      readUnpacked(file, LIMIT, (chunks) => parseList(chunks, tell), tell);
    lists[field as FieldName] = await readFile({ field, path, read, sizeOf: ({ length }) => length });
  }
  return { ...fields, ...lists };
}
