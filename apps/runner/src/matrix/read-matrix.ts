import { cellNumber } from "../table/cell-numbers.js";
import { readTable } from "../table/table.js";
import { inFile } from "../text/in-file.js";
import type { Matrix } from "./matrix.js";

const LIMIT = { bytes: 2 ** 32, name: "a matrix file may be at most 4 GB" };

export function readMatrix(path: string): Matrix {
  return inFile(path, () => {
    const { rows, decimalMark = "." } = readTable(path, LIMIT);
    return { rows: Array.from(rows, ({ cells }) => Float64Array.from(cells, (cell) => cellNumber(cell, decimalMark))) };
  });
}
