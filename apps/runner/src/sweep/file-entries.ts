import { createRequire } from "node:module";
import { dirname, extname } from "node:path";
import { InputError } from "@highwater/processes";
import { DOCUMENT_LIMIT, parseDocument } from "../problem/document.js";
import { parseJson } from "../problem/parse-json.js";
import { problemEntries } from "../problem/problem-file.js";
import { readFields } from "../problem/record.js";
import { decodeChunks } from "../table/decode.js";
import { fileChunks } from "../table/file-chunks.js";
import { inFile } from "../text/in-file.js";
import { foldName } from "../text/names.js";
import type { Entry } from "./entry.js";
import { tableEntries } from "./table-entries.js";

const LIMIT = { bytes: 100 * 2 ** 20, name: "a sweep's table may be at most 100 MB" };

/** The first line that isn't a comment begins a list or a mapping. */
const DOCUMENT_START = /^\s*(?:#.*\n\s*)*(?:[[{]|-[\s-]|[\w-]+:\s)/;

function entryOf(item: unknown, directory: string, line?: () => number): Entry {
  const isName = ([key]: [string, unknown]): boolean => foldName(key) === "name";
  const name = Object.entries(item ?? {}).find(isName)?.[1];
  return {
    name: name === undefined || name === null ? undefined : String(name),
    line,
    read() {
      if (typeof name === "object" && name !== null) throw new InputError("name must be text");
      return readFields(
        problemEntries(item).filter((pair) => !isName(pair)),
        { directory },
      );
    },
  };
}

/** The line on which each item of a JSON or YAML list begins. */
function itemLines(text: string): number[] {
  const yaml = createRequire(import.meta.url)("yaml") as typeof import("yaml");
  const lineCounter = new yaml.LineCounter();
  const { contents } = yaml.parseDocument(text, { lineCounter });
  const items = yaml.isSeq(contents) ? contents.items : [];
  return items.map((item) => lineCounter.linePos(yaml.isNode(item) ? item.range[0] : 0).line);
}

function jsonLinesEntries(text: string, directory: string): Entry[] {
  return text.split("\n").flatMap((line, i) => {
    if (line.trim() === "") return [];
    const item = parseJson(line);
    if (item !== undefined) return entryOf(item, directory, () => i + 1);
    const read = (): never => {
      throw new InputError("this is not valid JSON");
    };
    return { line: () => i + 1, read };
  });
}

/** The problems in a table, in JSON Lines, or in a JSON or YAML file with a list of them or a single one. */
export async function fileEntries(path: string): Promise<Entry[]> {
  const directory = dirname(path);
  const extension = extname(path).toLowerCase();
  const isDocument = [".json", ".yaml", ".yml"].includes(extension);
  const limit = isDocument ? DOCUMENT_LIMIT : LIMIT;
  const text = inFile(path, () => [...decodeChunks(fileChunks(path, limit))].join(""));
  if (extension === ".jsonl" || extension === ".ndjson") return inFile(path, () => jsonLinesEntries(text, directory));
  if (!isDocument && ([".csv", ".tsv"].includes(extension) || !DOCUMENT_START.test(text.slice(0, 2000)))) {
    return inFile(path, () => tableEntries(text, directory));
  }
  const document = await parseDocument(path, text);
  if (!Array.isArray(document)) return [entryOf(document, directory)];
  let lines: number[] | undefined;
  return document.map((item, i) => entryOf(item, directory, () => (lines ??= itemLines(text))[i]));
}
