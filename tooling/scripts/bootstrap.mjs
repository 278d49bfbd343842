// Installs and builds whatever is missing, with nothing but Node and npm, then runs the command in its arguments.
//
// The start script says `exec`, because npm signals only its shell, and dash would neither pass Ctrl-C on nor return
// our exit code. Windows has no `exec`: there, all before the `&` is one harmless `set`.
import { spawn, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { constants } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { fingerprint } from "./fingerprint.mjs";

const root = fileURLToPath(new URL("../..", import.meta.url));
const shell = process.platform === "win32";
const binaries = [".bootstrap", "."].map((folder) => join(root, folder, "node_modules", ".bin"));
process.env.PATH = [...binaries, process.env.PATH].join(delimiter);
process.env.TURBO_TELEMETRY_DISABLED = "1";

const has = (path) => existsSync(join(root, path));
const read = (path) => (has(path) ? readFileSync(join(root, path), "utf8") : "");
const write = (path, text) => writeFileSync(join(root, path), text);

/** Runs a step silently, because standard output belongs to the command. A failure shows all that it printed. */
function step(command, args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd: root, encoding: "utf8", shell });
  if (status === 0) return;
  console.error(`${command} ${args.join(" ")} failed:\n${error?.message ?? stdout + stderr}`);
  process.exit(1);
}

function install() {
  const pnpm = JSON.parse(read("package.json")).packageManager;
  const wanted = createHash("sha256").update(pnpm).update(read("pnpm-lock.yaml")).digest("hex");
  // A plain `npm install` leaves this file, in a tree that lacks the workspace's packages.
  if (has("node_modules/.package-lock.json")) rmSync(join(root, "node_modules"), { recursive: true });
  const present = [".bootstrap/node_modules", "node_modules/.pnpm", "apps/runner/node_modules"].every(has);
  if (present && read(".bootstrap/installed") === wanted) return;
  console.error("Installing and building Highwater. This happens once.");
  mkdirSync(join(root, ".bootstrap"), { recursive: true });
  write(".bootstrap/installed", "");
  write(".bootstrap/package.json", '{ "private": true }\n');
  step("npm", ["install", "--prefix=.bootstrap", "--no-audit", "--no-fund", "--no-dry-run", "--loglevel=error", pnpm]);
  step("pnpm", ["install", "--frozen-lockfile", "--prod=false", "--config.confirmModulesPurge=false"]);
  write(".bootstrap/installed", wanted);
}

function build() {
  const { sources, outputs } = fingerprint(root);
  if (read(".bootstrap/built") === `${sources} ${outputs}`) return;
  step("turbo", ["run", "build", "--output-logs=errors-only"]);
  // The sources as they were before the build, so that an edit during it is not missed.
  write(".bootstrap/built", `${sources} ${fingerprint(root).outputs}`);
}

/** A script is named from the root but runs where the user typed the command, so that their relative paths hold. */
async function runScript([script, ...args]) {
  process.argv = [process.execPath, join(root, script), ...args];
  process.chdir(process.env.INIT_CWD ?? ".");
  await import(pathToFileURL(process.argv[1]).href);
}

function runTool(command, args) {
  const child = spawn(command, args, { cwd: root, stdio: "inherit", shell });
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => child.kill(signal));
  child.on("exit", (code, signal) => process.exit(code ?? 128 + constants.signals[signal]));
}

install();
build();
const [command, ...args] = process.argv.slice(2);
if (command === "node") await runScript(args);
else if (command) runTool(command, args);
