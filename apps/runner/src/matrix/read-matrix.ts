import { decodeChunks } from "../table/decode.js";
import { fileChunks } from "../table/file-chunks.js";
import { peek } from "../table/peek.js";
import { parseTable } from "../table/table.js";
import { inFile } from "../text/in-file.js";
import { jsonMatrix } from "./json-matrix.js";
import type { Matrix } from "./matrix.js";
import { isNpy, npyMatrix } from "./npy-matrix.js";
import { textMatrix } from "./text-matrix.js";

/** 8,192² numbers of 25 characters each, in UTF-16 or with a key for each, fit with room to spare. */
const LIMIT = { bytes: 2 ** 32, name: "the limit for a matrix file is 4 GB, and 8,192 rows" };

/** R prints a matrix with the headings [,1] and [1,], which are not JSON. */
const STARTS_AS_JSON = /^\s*(?:\{\s*["}]|\[\s*(?:[[{\]]|[-\d][^\]]*[\d.]\s*\]))/;

/** The format is told by the content, not by the file's name. */
export function parseMatrix(source: Iterable<Buffer>): Matrix {
  const [[firstChunk], chunks] = peek(source, () => true);
  if (firstChunk && isNpy(firstChunk)) return npyMatrix(chunks);
  const [[start = ""], text] = peek(decodeChunks(chunks), () => true);
  return STARTS_AS_JSON.test(start) ? jsonMatrix(text) : textMatrix(parseTable(text));
}

/** Reads a matrix in one pass, however large the file. Errors name the file. */
export function readMatrix(path: string): Matrix {
  return inFile(path, () => parseMatrix(fileChunks(path, LIMIT)));
}
