// Installs and builds whatever is missing, with nothing but Node and npm, then runs the command in its arguments.
import { spawn, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { constants } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));
const home = join(root, ".bootstrap");
const shell = process.platform === "win32";
const binaries = [home, root].map((folder) => join(folder, "node_modules", ".bin"));
process.env.PATH = [...binaries, process.env.PATH].join(delimiter);
process.env.TURBO_TELEMETRY_DISABLED = "1";

/** Runs a step silently, because standard output belongs to the command. A failure shows all that it printed. */
function step(command, args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd: root, encoding: "utf8", shell });
  if (status === 0) return;
  console.error(`${command} ${args.join(" ")} failed:\n${error?.message ?? stdout + stderr}`);
  process.exit(1);
}

function install() {
  const read = (name) => readFileSync(join(root, name), "utf8");
  const pnpm = JSON.parse(read("package.json")).packageManager;
  const wanted = createHash("sha256").update(pnpm).update(read("pnpm-lock.yaml")).digest("hex");
  const stamp = join(home, "installed");
  if (existsSync(stamp) && existsSync(binaries[1]) && readFileSync(stamp, "utf8") === wanted) return;
  console.error("Installing and building Highwater. This happens once.");
  mkdirSync(home, { recursive: true });
  writeFileSync(join(home, "package.json"), '{ "private": true }\n');
  step("npm", ["install", "--prefix", ".bootstrap", "--no-audit", "--no-fund", "--no-dry-run", pnpm]);
  step("pnpm", ["install", "--frozen-lockfile", "--prod=false", "--config.confirmModulesPurge=false"]);
  writeFileSync(stamp, wanted);
}

/** A script is named from the root but runs where the user typed the command, so that their relative paths hold. */
function launch([command, ...args]) {
  const child =
    command === "node"
      ? spawn(process.execPath, [join(root, args[0]), ...args.slice(1)], {
          cwd: process.env.INIT_CWD,
          stdio: "inherit",
        })
      : spawn(command, args, { cwd: root, stdio: "inherit", shell });
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => child.kill(signal));
  child.on("exit", (code, signal) => process.exit(code ?? 128 + constants.signals[signal]));
}

install();
step("turbo", ["run", "build", "--output-logs=errors-only"]);
if (process.argv.length > 2) launch(process.argv.slice(2));
