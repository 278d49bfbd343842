import type { ReadFile } from "../table/input-file.js";
import { readColumn, type Column } from "../table/read-column.js";

/** The numbers of a field that names a file of them. `column` chooses among several columns. */
export function columnOf(readFile: ReadFile, field: string, path: string, column?: string): Promise<Column> {
  return readFile({
    field,
    path,
    part: column,
    read: (file) => readColumn(file, column),
    sizeOf: ({ values }) => values.length,
  });
}
