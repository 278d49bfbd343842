// Kills runs and workers, restarts Redis and fails writes, and expects every resumed run to end as an unbroken one does.
// `npm test` runs one round, `test:full` two, and `faults` 200. To repeat one: npm run faults -- -t "round 17$"
import { readdirSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { HAS_REDIS } from "../../apps/runner/test/support/queue.js";
import { Session, type Ended } from "../../apps/runner/test/support/session.js";
import { Fleet } from "./fleet.js";
import { COMMANDS, FILES, sweepRows } from "./jobs.js";
import { attemptsOf, type Attempt } from "./schedule.js";

const ROUNDS = Number(process.env.FAULT_ROUNDS ?? (process.env.ALL_CASES === "true" ? 2 : 1));
const PRELOAD = `--require ${JSON.stringify(fileURLToPath(new URL("failing-disk.cjs", import.meta.url)))}`;

/** `out` is the file with the output, if that isn't standard output. */
type Job = Readonly<{ args: string; out?: string }>;

/** Every round has a sweep, and every fourth another command too. */
function jobsOf(round: number): Job[] {
  const out = round % 10 < 5 ? "rows.csv" : "rows.jsonl";
  const sweep = { args: `sweep problems.json --out ${out}`, out };
  return round % 4 === 0 ? [sweep, { args: `${COMMANDS[(round / 4) % COMMANDS.length]} --json` }] : [sweep];
}

async function newSession(): Promise<Session> {
  const session = new Session();
  onTestFinished(() => session.end());
  for (const [name, text] of Object.entries(FILES)) session.write(name, text);
  session.write("problems.json", JSON.stringify(await sweepRows(session.path("problems.json"))));
  return session;
}

/** The output's bytes, but for `seconds` and the scratch folder's name. */
function outputOf(session: Session, { out }: Job, { stdout }: Ended): string {
  const text = (out ? session.read(out) : stdout).replaceAll(session.folder, "");
  if (!out?.endsWith(".csv")) return text.replace(/"seconds": ?[\d.e-]+/g, "");
  const lines = text.split("\n").map((line): string[] => line.match(/(?:"[^"]*"|[^,])*,?/g) ?? []);
  const column = lines[0].indexOf("seconds,");
  return lines.map((cells) => cells.filter((_, i) => i !== column).join("")).join("\n");
}

const unbrokenOutputs = new Map<string, string>();

/** What the job gives with no checkpoint, no queue and no thread. */
async function unbroken(job: Job): Promise<string> {
  if (!unbrokenOutputs.has(job.args)) {
    const session = await newSession();
    const ended = await session.run(`${job.args} --workers 1 --max-seconds inf`);
    expect(ended.code, ended.stderr).toBe(0);
    unbrokenOutputs.set(job.args, outputOf(session, job, ended));
  }
  return unbrokenOutputs.get(job.args)!;
}

describe.skipIf(!HAS_REDIS || process.platform === "win32")("faults at random moments", () => {
  let fleet: Fleet;
  /** How often each fault came before its run had ended. */
  const struck: Record<string, number> = {};
  const count = (fault: string): number => (struck[fault] = (struck[fault] ?? 0) + 1);
  beforeAll(async () => void (fleet = await Fleet.start()));
  afterAll(async () => {
    await fleet.stop();
    if (process.env.FAULT_ROUNDS) console.table(struck);
    expect(struck).not.toEqual({});
  });

  /** Runs the job once, and says which exit codes its faults allow besides 0. Death by a signal is null. */
  async function run(session: Session, job: Job, { workers, disk, events }: Attempt) {
    const env = { NODE_OPTIONS: PRELOAD, DISK_FAULT: JSON.stringify(disk ?? null) };
    const running = session.start(`${job.args} --checkpoint saved --queue ${fleet.url} --workers ${workers}`, env);
    const isRunning = (): boolean => running.child.exitCode === null && running.child.signalCode === null;
    const allowed: (number | null)[] = [];
    for (const { after, fault } of events) {
      // A run that is still connecting would rightly give up on a Redis that is away.
      while (isRunning() && !(await fleet.isServingRun())) await sleep(10);
      const due = (await fleet.answers()) + after;
      while (isRunning() && (await fleet.answers()) < due) await sleep(10);
      if (!isRunning()) break;
      count(fault);
      if (fault !== "SIGKILL" && fault !== "SIGINT") await fleet.suffer(fault);
      else if (running.child.kill(fault)) allowed.push(fault === "SIGINT" ? 130 : null);
    }
    const ended = await running.ended;
    if (disk && ended.stderr.includes("[fault in")) {
      count(`disk: ${disk.effect}`);
      allowed.push(disk.effect === "crash" ? null : 1);
    }
    return { ended, allowed };
  }

  test.for(Array.from({ length: ROUNDS }, (_, i) => i + 1))("round %i", async (round) => {
    for (const job of jobsOf(round)) {
      const expected = await unbroken(job);
      const session = await newSession();
      const inputs = readdirSync(session.folder);
      for (const attempt of attemptsOf(`${round} ${job.args}`)) {
        const { ended, allowed } = await run(session, job, attempt);
        const story = `${job.args}\n${JSON.stringify(attempt)}\n${ended.stderr}`;
        const output = outputOf(session, job, ended);
        expect([0, ...allowed], story).toContain(ended.code);
        if (ended.code === 0) expect(output, story).toBe(expected);
        // What a broken sweep has written is right too. Only kill -9 can leave a part of a row.
        else if (job.out) {
          const whole = ended.code === null ? output.slice(0, output.lastIndexOf("\n") + 1) : output;
          expect([whole, /^$|\n$/.test(whole)], story).toEqual([expected.slice(0, whole.length), true]);
        }
      }
      const outputs = job.out ? [job.out, "saved", "saved.rows"] : ["saved"];
      expect(readdirSync(session.folder).sort()).toEqual([...inputs, ...outputs].sort());
      expect(fleet.deaths).toEqual([]);
    }
  });
});
