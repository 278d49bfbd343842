/** Tells the files that Highwater wrote, in this release or an earlier one, from a user's. */
import { accessSync, constants, realpathSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { InputError } from "@highwater/processes";
import { fileChunks } from "./file-chunks.js";
import { messageOf } from "./message-of.js";
import { checkWritable } from "./writable.js";

/** How each kind of file begins. */
const SIGNATURES = {
  page: [
    /^<!doctype html>\n[^]{0,500}<meta name="generator" content="Highwater">/,
    // The first release's pages name no generator.
    /^<!doctype html>\n[^]{0,200}; img-src data:">\n[^]*<style>\nbody \{ max-width: 920px; margin: 2rem auto; padding: 0 1rem;/,
  ],
  fit: [/^\{\n {2}"formatVersion": 1,\n {2}"problem": [^]*\n {2}"standardErrors": /],
  figure: [
    /^panel,series,xLabel,x,yLabel,y,low,high\n/,
    /^<svg xmlns="[^"]+" role="img" .* font-family="system-ui, sans-serif" font-size="\d+">\n<title>/,
  ],
};

export type FileKind = keyof typeof SIGNATURES;

/** Whether writing at `path` would lose nothing but such a file of our own. */
export function isFreeOrOwn(path: string, kind: FileKind): boolean {
  const existing = statSync(path, { throwIfNoEntry: false });
  if (!existing?.isFile()) return !existing;
  for (const head of fileChunks(path, { bytes: Infinity, name: "" })) {
    return SIGNATURES[kind].some((signature) => signature.test(head.toString()));
  }
  return true;
}

/** Throws an `InputError` that names `flag` unless `replaceFile` can and may write at `path`. */
export function checkReplaceable(flag: string, path: string, kind: FileKind, force: boolean): void {
  checkWritable(flag, path);
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) throw new Error("it is no file");
    if (existing) accessSync(dirname(realpathSync(path)), constants.W_OK);
    if (force || isFreeOrOwn(path, kind)) return;
  } catch (error) {
    throw new InputError(`${flag}: can't write ${path}: ${messageOf(error)}`);
  }
  throw new InputError(
    `${flag}: ${path} exists, and is not a ${kind} that Highwater wrote; add --force to overwrite it`,
  );
}
