// Bundles the command, because loading a hundred small modules takes longer than a closed-form answer does.
// The workspace's packages are inlined, so the bundle runs without them. Third-party packages stay outside it.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "esbuild";

const manifestIn = (folder) => JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
const { dependencies, devDependencies, engines, version } = manifestIn(".");
const isOurs = (name) => name.startsWith("@highwater/");

const folderOf = (name) => name.replace("@highwater", "../../packages");

/** Each of a package's entry points and its source. An install from git has no links to them, and no other build. */
function sourcesOf(name) {
  return Object.entries(manifestIn(folderOf(name)).exports).map(([subpath, target]) => [
    name + subpath.slice(1),
    target.default.replace(/^\.\/dist\/(.*)\.js$/, `${folderOf(name)}/src/$1.ts`),
  ]);
}

// A private package is imported file by file. Through an index, esbuild would load all of it for every command.
const privateSources = Object.keys(devDependencies)
  .filter(isOurs)
  .map((name) => [name, `${folderOf(name)}/src`]);

const options = {
  // Every file lands directly in dist/, so that each can find the others from its own URL.
  entryPoints: {
    cli: "src/cli.ts",
    "pool-worker": "src/executors/pool/pool-worker.ts",
    "sweep-worker": "src/sweep/sweep-worker.ts",
  },
  outdir: "dist",
  chunkNames: "chunk-[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  alias: Object.fromEntries([...Object.keys(dependencies).filter(isOurs).flatMap(sourcesOf), ...privateSources]),
  external: Object.keys(dependencies).filter((name) => !isOurs(name)),
  define: { HIGHWATER_VERSION: JSON.stringify(version), OLDEST_NODE: JSON.stringify(engines.node.replace(">=", "")) },
  logLevel: "warning",
};

/** Nearly every command loads this file's imports, and they load no heavy third-party package. */
const COMMON = "src/commands/estimate.ts";
/** These run before it is known that this Node can. */
const EARLY = /^src\/(cli|host\/.*)\.ts$/;

/**
 * esbuild makes a chunk for each set of entry points that share a file, and so cuts the common code into some fifty,
 * each of which takes Node half a millisecond to load. Once every entry point imports all of that code, it is one chunk.
 */
async function oneCommonChunk() {
  const { inputs, outputs } = (await build({ ...options, metafile: true, write: false })).metafile;
  const common = new Set([COMMON]);
  for (const file of common) {
    for (const { path, kind, external } of inputs[file].imports) {
      if (kind === "import-statement" && !external) common.add(path);
    }
  }
  const entries = Object.values(outputs).flatMap(({ entryPoint }) => entryPoint ?? []);
  const importers = new Set(
    entries.filter((file) => !common.has(file) && !EARLY.test(file)).map((file) => resolve(file)),
  );
  const setup = (plugin) =>
    plugin.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      if (!importers.has(path)) return undefined;
      return { contents: `${readFileSync(path, "utf8")}\nimport ${JSON.stringify(resolve(COMMON))};`, loader: "ts" };
    });
  return { name: "one-common-chunk", setup };
}

/** Every run loads these, so their bytecode is worth keeping too. The script is never published, so it may hold them. */
const ALWAYS_LOADED = ["commander", "fastest-levenshtein", "jsep"];

// The same command as one script, since Node can keep the bytecode of a script but not of a module. Its value is a function
// that returns the exports. Whatever is behind an `import()` is still evaluated only when it is used.
const { outputFiles } = await build({
  ...options,
  entryPoints: ["src/commands/main.ts"],
  write: false,
  splitting: false,
  format: "cjs",
  // V8 needs the text beside the bytecode, so it is kept short. Names stay, for stack traces.
  minifyWhitespace: true,
  lineLimit: 120,
  supported: { "dynamic-import": false },
  external: options.external.filter((name) => !ALWAYS_LOADED.includes(name)),
  define: { ...options.define, "import.meta.url": "importMetaUrl" },
  banner: { js: '(function (require, importMetaUrl) {\n"use strict";\nconst module = {};' },
  footer: { js: "return module.exports;\n})" },
});
// V8 accepts bytecode for any script of the same length, so the folder is named for the script's contents.
const PRECOMPILED = `precompiled/${createHash("sha256").update(outputFiles[0].contents).digest("hex").slice(0, 16)}`;
rmSync("dist/precompiled", { recursive: true, force: true });
mkdirSync(`dist/${PRECOMPILED}`, { recursive: true });
writeFileSync(`dist/${PRECOMPILED}/command.js`, outputFiles[0].contents);
options.define.PRECOMPILED = JSON.stringify(PRECOMPILED);

// The packages say that they have no side effects, which would let esbuild drop the added imports.
await build({ ...options, plugins: [await oneCommonChunk()], ignoreAnnotations: true });
chmodSync("dist/cli.js", 0o755);

// If this fails, the command starts from its chunks.
spawnSync(process.execPath, ["scripts/precompile.mjs", PRECOMPILED], { stdio: "ignore" });
