// Runs the command's one script on a few common problems, and saves the bytecode that V8 made for them. V8 compiles a function
// only when it is first called, so that is just what such a run needs. src/host/precompiled.ts loads it.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { cachedDataVersionTag } from "node:v8";
import { Script } from "node:vm";

const TRIALS = [
  "estimate --process bm --threshold 9 --json",
  "estimate --process ou --threshold 3+t",
  "estimate --process fbm --hurst 0.4 --threshold 5 --tolerance 0.1",
];

const cli = new URL("../dist/cli.js", import.meta.url);
const file = new URL(`${process.argv[2]}/command.js`, cli);
const script = new Script(readFileSync(file, "utf8"), { filename: file.href });
const { main } = script.runInThisContext()(createRequire(cli), cli.href);
for (const trial of TRIALS) {
  process.argv = [process.execPath, "highwater", ...trial.split(" ")];
  await main("");
}
writeFileSync(new URL(`${cachedDataVersionTag()}.bytecode`, file), script.createCachedData());
