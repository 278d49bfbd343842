// Running the product and its peers as whole processes, in turn.
import { execFile, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

// Node reads these certificates at start-up, which would pad `node -e 0` and flatter our ratio to it.
delete process.env.NODE_EXTRA_CA_CERTS;

export const CLI = here("../../apps/runner/dist/cli.js");
export const ROUNDS = 3;
export const FBM = "--process fbm --hurst 0.4 --threshold 5";

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const figure = (value) => String(Number(value.toPrecision(3)));
export const milliseconds = (seconds) => `${figure(1000 * seconds)} ms`;

/** What the process printed as JSON, and `wall`, the seconds from its start to its end. */
export function timed(command, args) {
  const startedAt = performance.now();
  const { status, stdout, stderr, error } = spawnSync(command, args.map(String), { encoding: "utf8" });
  const wall = (performance.now() - startedAt) / 1000;
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed: ${error?.message ?? stderr}`);
  return { ...JSON.parse(stdout || "{}"), wall, stderr };
}

const estimateArguments = (flags, nodeFlags = []) => [...nodeFlags, CLI, "estimate", ...flags.split(" "), "--json"];

export const estimate = (flags, nodeFlags) => timed(process.execPath, estimateArguments(flags, nodeFlags));

/**
 * For runs that report their peak memory. On Linux a child starts with its parent's peak, so a small shell comes between
 * them, and the `exit` keeps the shell from becoming the command.
 */
export const estimateApart = (flags, nodeFlags) =>
  timed("sh", ["-c", '"$@"; exit', "sh", process.execPath, ...estimateArguments(flags, nodeFlags)]);

/** Runs any command without blocking, so that others can run beside it. */
export const execute = promisify(execFile);
export const highwater = async (args, cwd) =>
  (await execute(process.execPath, [CLI, ...args.split(" ")], { cwd })).stdout;
export const estimateAlongside = async (flags) => JSON.parse(await highwater(`estimate ${flags} --json`));

/** Returns a function that runs the estimate on one thread, with enough replicas to last about `seconds`. */
export function sized(flags, seconds) {
  const run = (replicas, more = "--workers 1") => estimate(`${flags} --replicas ${replicas} ${more}`);
  let replicas = 2e4;
  let [shorter, longer] = [run(replicas / 4), run(replicas)];
  while (longer.seconds - shorter.seconds < 0.25) [shorter, longer] = [longer, run((replicas *= 4))];
  const rate = (0.75 * replicas) / (longer.seconds - shorter.seconds);
  return (more) => run(Math.round(rate * seconds), more);
}

/** Runs the contenders in turn, round after round, and returns the median of what each gives. */
export function interleaved(contenders, rounds = ROUNDS) {
  const table = Array.from({ length: rounds }, (_, round) => contenders.map((run) => run(round + 1)));
  return contenders.map((_, column) => median(table.map((row) => row[column])));
}

function installed(name, command, args) {
  if (spawnSync(command, args).status === 0) return true;
  console.error(`Skipping the rows that need ${name}: it is not installed.`);
  return false;
}

export const numpy = installed("python3 with NumPy and SciPy", "python3", ["-c", "import numpy, scipy"])
  ? (...args) => timed("python3", [here("peers/union_numpy.py"), ...args])
  : undefined;

export const mvtnorm = installed("R with mvtnorm", "Rscript", ["-e", "library(mvtnorm)"])
  ? (...args) => timed("Rscript", [here("peers/split_mvtnorm.R"), ...args])
  : undefined;

/** Debian's packages are for its own Python. */
const SYSTEM_PYTHON = "/usr/bin/python3";

export const quantLib = installed("quantlib-python", SYSTEM_PYTHON, ["-c", "import QuantLib"])
  ? (...args) => timed(SYSTEM_PYTHON, [here("peers/barrier_quantlib.py"), ...args])
  : undefined;

export const boxMvtnorm = mvtnorm && ((...args) => timed("Rscript", [here("peers/box_mvtnorm.R"), ...args]));

export const atLeast = (measure, value, target, detail) => ({ measure, value, target, direction: "at least", detail });
export const atMost = (measure, value, target, detail) => ({ measure, value, target, direction: "at most", detail });

/** @type {(measure: string, ours: number, theirs: number, target: number) => ReturnType<typeof atMost>} */
export const ratio = (measure, ours, theirs, target) =>
  atMost(measure, ours / theirs, target, `${milliseconds(ours)} against ${milliseconds(theirs)}`);

const REPORT_PEAK = `data:text/javascript,${encodeURIComponent('process.on("exit", () => console.error(process.resourceUsage().maxRSS))')}`;

/**
 * A whole command, with its peak of memory. A shell comes between, because a child starts with its parent's peak.
 * @param {string} command
 */
export function withPeak(command) {
  const node = [process.execPath, "--import", REPORT_PEAK, CLI];
  const run = timed("sh", ["-c", '"$@"; exit', "sh", ...node, ...command.split(" "), "--json"]);
  return { ...run, megabytes: Math.round(Number(run.stderr.trim().split("\n").at(-1)) / 1000) };
}

/** @type {((file: string, p: number, q: number) => ReturnType<typeof timed>) | undefined} */
export const arima = installed("R", "Rscript", ["--version"])
  ? (...args) => timed("Rscript", [here("peers/fit_arima.R"), ...args])
  : undefined;

/** @type {(name: string, script: string) => (() => ReturnType<typeof timed>) | undefined} */
const fromR = (name, script) =>
  installed(`R with ${name}`, "Rscript", ["-e", `library(${name})`])
    ? () => timed("Rscript", [here(`peers/${script}`)])
    : undefined;

export const [spc, actuar] = [fromR("spc", "run_length_spc.R"), fromR("actuar", "ruin_actuar.R")];
