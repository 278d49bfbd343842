import { InputError } from "@highwater/processes";
import { type Field, FIELDS, type FieldName } from "../problem/fields.js";
import { cellNumber, provenMark, type DecimalMark } from "../table/cell-numbers.js";
import { quoted } from "../text/printable.js";

/** What a column holds: a field, or one parameter. */
export type Key = FieldName | `let.${string}`;

const formOf = (key: Key): Pick<Field, "kind" | "count"> => FIELDS[key as FieldName] ?? { kind: "number" };

/** A row's cells that aren't blank. */
export type Cells = readonly (readonly [Key, string])[];

/** Where commas separate the cells, "2,5" as a barrier is a list if the row may have two points. */
function holdsOneNumber(field: Key, row: Cells, delimiter: string): boolean {
  if (formOf(field).kind !== "curve") return formOf(field).kind === "number";
  const mayHaveTwo = ([name, cell]: Cells[number]): boolean =>
    name === "times" || name === "matrix" || (name === "points" && Number(cell) === 2);
  return delimiter !== "," || !row.some(mayHaveTwo);
}

/** The decimal mark that the whole table agrees on, if it shows one. */
export function tableMark(rows: readonly Cells[], delimiter: string): DecimalMark | undefined {
  const marks = new Set<DecimalMark | undefined>();
  for (const row of rows) {
    for (const [field, cell] of row) if (holdsOneNumber(field, row, delimiter)) marks.add(provenMark(cell));
  }
  marks.delete(undefined);
  return marks.size === 1 ? [...marks][0] : undefined;
}

/** A row's values, with each number as a spreadsheet shows it (2,5 or 1,000,000 or 5%) read as a number. */
export function readNumbers(row: Cells, delimiter: string, mark?: DecimalMark): [Key, string | number][] {
  return row.map(([field, cell]) => {
    // As arithmetic this is the number itself, but a spreadsheet shows a negative amount so.
    if (formOf(field).kind !== "path" && /^\(\s*[\d.,]+%?\s*\)$/.test(cell))
      throw new InputError(
        `${field}: ${quoted(cell)} could be negative; write it with a minus sign, or without brackets`,
      );
    if (formOf(field).kind !== "path" && /^(?:[\d-]+[T ]|-)?\d+:\d\d[\d:.]*$/.test(cell)) {
      throw new InputError(
        `${field}: ${quoted(cell)} is a time or a duration; write it as a plain number, in the problem's unit of time`,
      );
    }
    const [point, comma] = [cellNumber(cell, "."), cellNumber(cell, ",")];
    if (!holdsOneNumber(field, row, delimiter) || (Number.isNaN(point) && Number.isNaN(comma))) return [field, cell];
    const known = provenMark(cell) ?? mark;
    if (known || point === comma) return [field, known === "," ? comma : point];
    // The cell is like 1.234 or 1,234. Spreadsheets that write decimal commas separate their cells with semicolons.
    const isCount = formOf(field).count;
    if (cell.includes(",") ? isCount : !isCount || delimiter !== ";") return [field, point];
    throw new InputError(`${field}: ${quoted(cell)} could be ${point} or ${comma}; write it as one of those`);
  });
}
