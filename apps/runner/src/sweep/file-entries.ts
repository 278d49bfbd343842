import { extname } from "node:path";
import { documentEntries, jsonLinesEntries } from "@highwater/formats/sweep/document-entries";
import type { Entry } from "@highwater/formats/sweep/entry";
import { tableEntries } from "@highwater/formats/sweep/table-entries";
import { InputError } from "@highwater/processes";
import { errorInFile, inFile } from "../files/in-file.js";
import { notifier } from "../files/notifier.js";
import { pathsBeside } from "../files/paths.js";
import { DOCUMENT_LIMIT, readText } from "../files/read-text.js";

const LIMIT = { bytes: 100 * 2 ** 20, name: "a sweep's table may be at most 100 MB" };

/** The first line that isn't a comment begins a list or a mapping. */
const DOCUMENT_START = /^\s*(?:#.*\n\s*)*(?:[[{]|-[\s-]|[\w-]+:\s)/;

/** The problems in a table, in JSON Lines, or in a JSON or YAML file with a list of them or a single one. */
export async function fileEntries(path: string, mayHaveParameters = false): Promise<Entry[]> {
  const source = { ...pathsBeside(path), mayHaveParameters };
  const extension = extname(path.replace(/\.gz$/i, "")).toLowerCase();
  const isDocument = [".json", ".yaml", ".yml"].includes(extension);
  const text = await readText(path, isDocument ? DOCUMENT_LIMIT : LIMIT, (warning) =>
    notifier()(`${path}: ${warning}`),
  );
  if (extension === ".jsonl" || extension === ".ndjson") return inFile(path, () => jsonLinesEntries(text, source));
  if (!isDocument && ([".csv", ".tsv", ".xlsx"].includes(extension) || !DOCUMENT_START.test(text.slice(0, 2000)))) {
    return inFile(path, () => tableEntries(text, source));
  }
  if (Buffer.byteLength(text) > DOCUMENT_LIMIT.bytes && !isDocument)
    throw errorInFile(path, new InputError(DOCUMENT_LIMIT.name));
  return documentEntries(text, source).catch((error: unknown) => {
    throw errorInFile(path, error);
  });
}
