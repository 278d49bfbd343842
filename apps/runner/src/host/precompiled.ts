/**
 * The build leaves the whole command as one script, beside the bytecode that V8 made of it in a few trial runs. Starting from
 * those saves a fifth of a typical run. Bytecode fits only the V8, the flags and the processor that made it, so its file is
 * named for them.
 */
import { createRequire } from "node:module";

/** Set by the bundler: the folder that holds both. */
declare const PRECOMPILED: string;

type Command = Readonly<{ main(version: string): Promise<void> }>;

// An `import` of one of Node's modules reads all of its exports, and so loads others that are never used.
const require = createRequire(import.meta.url);

/** The command, or nothing if the build left no bytecode for this Node. */
export function precompiledCommand(): Command | undefined {
  // The script has to `require` the third-party packages, some of which are ES modules.
  if (!(process.features as { require_module?: boolean }).require_module) return undefined;
  const { existsSync, readFileSync }: typeof import("node:fs") = require("node:fs");
  const { cachedDataVersionTag }: typeof import("node:v8") = require("node:v8");
  const { Script }: typeof import("node:vm") = require("node:vm");
  const bytecode = new URL(`${PRECOMPILED}/${cachedDataVersionTag()}.bytecode`, import.meta.url);
  if (!existsSync(bytecode)) return undefined;
  const file = new URL("command.js", bytecode);
  const script = new Script(readFileSync(file, "utf8"), { filename: file.href, cachedData: readFileSync(bytecode) });
  return script.runInThisContext()(require, import.meta.url);
}
