// The batch runs' rows of the benchmark.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CLI, execute, highwater, median, ROUNDS } from "./measure.mjs";

const PROBLEM = "estimate --process fbm --hurst 0.4 --threshold 5 --points 100 --method union --json";
const RUN_SECONDS = 6;

/** Starts a process, adds it to `started`, and waits until its output matches. */
function launch(started, command, args, ready) {
  const child = spawn(command, args);
  started.push(child);
  return new Promise((resolve, reject) => {
    let log = "";
    for (const stream of [child.stdout, child.stderr])
      stream.on("data", (data) => ready.test((log += data)) && resolve());
    child.on("exit", () => reject(new Error(`${command} stopped:\n${log}`)));
  });
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return String(port);
}

/** Redis's own account of its CPU time, and of the replies, one a job, that have passed through it. */
async function redisTotals(port) {
  const { stdout } = await execute("redis-cli", ["-p", port, "info", "all"]);
  const figure = (name) => Number(new RegExp(`${name}[:=]([\\d.]+)`).exec(stdout)?.[1] ?? 0);
  return { seconds: figure("used_cpu_sys") + figure("used_cpu_user"), jobs: figure("cmdstat_rpush:calls") };
}

async function queueRows(folder) {
  if (spawnSync("redis-server", ["--version"]).status !== 0) {
    console.error("Skipping the queue's rows: redis-server is not installed.");
    return [];
  }
  const port = await freePort();
  const queue = `--queue redis://127.0.0.1:${port}`;
  const estimate = async (replicas, flags) => JSON.parse(await highwater(`${PROBLEM} --replicas ${replicas} ${flags}`));
  const started = [];
  try {
    await launch(
      started,
      "redis-server",
      ["--port", port, "--bind", "127.0.0.1", "--save", "", "--dir", folder],
      /Ready/,
    );
    const worker = [CLI, ...`worker ${queue} --workers 1`.split(" ")];
    await Promise.all([1, 2].map(() => launch(started, process.execPath, worker, /Serving/)));
    // These also warm the workers up.
    await estimate(1e6, queue);
    const replicas = Math.round((5e6 / (await estimate(5e6, queue)).seconds) * RUN_SECONDS);

    const rounds = [];
    for (let round = 0; round < ROUNDS; round++) {
      const local = await estimate(replicas, "--workers 2");
      const before = await redisTotals(port);
      const queued = await estimate(replicas, queue);
      const after = await redisTotals(port);
      if (local.logProbability !== queued.logProbability) throw new Error("the queue changed the result");
      const jobs = after.jobs - before.jobs;
      const redisSeconds = (after.seconds - before.seconds) / jobs;
      rounds.push({
        local: local.seconds,
        queued: queued.seconds,
        redisSeconds,
        jobSeconds: (2 * queued.seconds) / jobs,
      });
    }
    const middle = (field) => median(rounds.map((round) => round[field]));
    const rate = (field) => `${(replicas / middle(field) / 1e6).toFixed(2)} million`;
    const milliseconds = (field) => `${(1000 * middle(field)).toPrecision(3)} ms`;
    return [
      {
        measure: "Two one-thread queue workers against the local pool",
        value: middle("local") / middle("queued"),
        target: 0.85,
        direction: "at least",
        detail: `${rate("queued")} against ${rate("local")} replicas a second`,
      },
      {
        measure: "Worker threads that one Redis core can feed",
        value: middle("jobSeconds") / middle("redisSeconds"),
        target: 100,
        direction: "at least",
        detail: `a job takes ${milliseconds("jobSeconds")} of a thread and ${milliseconds("redisSeconds")} of Redis's CPU`,
      },
    ];
  } finally {
    await Promise.all(started.map((child) => child.kill("SIGKILL") && once(child, "exit")));
  }
}

async function sweepRow(folder) {
  const seconds = { 1000: [], 10000: [] };
  const sweep = "sweep --process jumps --threshold 6 --method tilted --replicas 500";
  for (let round = 0; round < ROUNDS; round++) {
    for (const rows of Object.keys(seconds)) {
      const name = `${rows}-${round}`;
      const startedAt = performance.now();
      await highwater(`${sweep} --vary seed=1:${rows}:1 --out ${name}.csv --checkpoint ${name}.json`, folder);
      seconds[rows].push((performance.now() - startedAt) / 1000);
    }
  }
  const [small, large] = Object.values(seconds).map(median);
  return {
    measure: "A sweep of 10,000 rows against 1,000, with a checkpoint",
    value: large / small,
    target: 12,
    direction: "at most",
    detail: `${large.toFixed(2)} s against ${small.toFixed(2)} s, whole process`,
  };
}

export async function batchRows() {
  const folder = mkdtempSync(join(tmpdir(), "highwater-benchmark-"));
  try {
    return [...(await queueRows(folder)), await sweepRow(folder)];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
