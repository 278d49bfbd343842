import { dirname } from "node:path";
import { InputError } from "@highwater/processes";
import { inFile } from "../text/in-file.js";
import { quoted } from "../text/printable.js";
import { readDocument } from "./document.js";
import { FIELDS } from "./fields.js";
import { findField, readFields, type Fields } from "./record.js";

const TABLE_FILE = /\.(?:csv|tsv|npy|txt|dat)$/i;
const TABLE_HINT = "A matrix goes after --process matrix --matrix, and a table of problems to the sweep command.";

function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The keys and values of a problem, or of the problem inside a saved result. */
export function problemEntries(value: unknown): [string, unknown][] {
  if (!isMapping(value))
    throw new InputError(`a problem must have keys and values, such as "process: bm", got ${quoted(value)}`);
  if (!("formatVersion" in value) || !isMapping(value.problem)) return Object.entries(value);
  if (value.formatVersion !== 1) {
    throw new InputError(`formatVersion is ${quoted(value.formatVersion)}, but this release reads only version 1`);
  }
  return Object.entries(value.problem);
}

/** JSON writes NaN as null, and a default taken in its place would answer another question. */
function refuseLostValues(entries: readonly [string, unknown][]): void {
  for (const [key, value] of entries) {
    const name = value === null && findField(key);
    if (name && (name === "horizon" || FIELDS[name].group === "Process")) {
      throw new InputError(`${name} has no value; give it one, or remove the key`);
    }
  }
}

export async function readProblemFile(path: string): Promise<Fields> {
  const document = await readDocument(path).catch((error: unknown) => {
    if (!(error instanceof InputError) || !TABLE_FILE.test(path)) throw error;
    throw new InputError(`${error.message}\n${TABLE_HINT}`);
  });
  return inFile(path, () => {
    // YAML reads a table of numbers as one long string.
    if (typeof document === "string" && TABLE_FILE.test(path)) {
      throw new InputError(`this is not a problem in JSON or YAML\n${TABLE_HINT}`);
    }
    if (Array.isArray(document)) throw new InputError("this is a list; the sweep command runs a list of problems");
    const entries = problemEntries(document);
    refuseLostValues(entries);
    return readFields(entries, { directory: dirname(path) });
  });
}
