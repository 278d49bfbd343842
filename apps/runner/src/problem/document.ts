import { InputError } from "@highwater/processes";
import { decodeChunks } from "../table/decode.js";
import { fileChunks } from "../table/file-chunks.js";
import { inFile } from "../text/in-file.js";
import { parseJson } from "./parse-json.js";

export const DOCUMENT_LIMIT = { bytes: 10 * 2 ** 20, name: "a problem file may be at most 10 MB" };

/** Blanks out // comment lines and Markdown fences, and mends the no-break spaces that a web page leaves. */
function withoutPastedMarks(text: string): string {
  return text
    .replace(/^[ \t]*(?:\/\/ .*|```\w*)$/gm, "")
    .replace(/^[ \u00a0]+|[:-]\u00a0/gm, (spaces) => spaces.replaceAll("\u00a0", " "));
}

/** The value in a JSON or YAML file, whatever its name or encoding. Errors name the file. */
export async function readDocument(path: string): Promise<unknown> {
  const text = inFile(path, () => [...decodeChunks(fileChunks(path, DOCUMENT_LIMIT))].join(""));
  return parseDocument(path, text);
}

export async function parseDocument(path: string, pasted: string): Promise<unknown> {
  const text = withoutPastedMarks(pasted);
  const json = inFile(path, () => {
    if (text.trim() === "") throw new InputError("the file is empty");
    return parseJson(text);
  });
  if (json !== undefined) return json;
  // YAML also reads JSON with trailing commas, and says where a syntax error lies.
  const { parseYaml } = await import("./parse-yaml.js");
  return inFile(path, () => parseYaml(text));
}
