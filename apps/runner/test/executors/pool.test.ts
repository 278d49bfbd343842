import { crossingProbability, type Executor, type Problem, type Result } from "@highwater/estimators";
import { fractionalBrownianMotion, jumpDiffusion, stationaryProcess } from "@highwater/processes";
import { afterAll, describe, expect, vi } from "vitest";
import { createPool } from "../../dist/index.js";
import { program, SLOW, test, timeless, withFault } from "../support/session.js";

const FBM: Problem = { process: fractionalBrownianMotion({ hurst: 0.4 }), threshold: 5 };
const JUMPS: Problem = { process: jumpDiffusion({}), threshold: 6, method: "tilted" };

/** Sends all of a run to the pool, however short, and counts the ranges. */
function eager(pool: Executor): Executor & { ranges: number } {
  const executor = {
    ranges: 0,
    startSeconds: 0,
    rangeSeconds: 0.005,
    async open(...args: Parameters<Executor["open"]>) {
      const open = await pool.open(...args);
      return { ...open, run: (...range: Parameters<typeof open.run>) => (executor.ranges++, open.run(...range)) };
    },
  };
  return executor;
}

function bits(result: Result): object {
  return { ...result, seconds: 0 };
}

describe("the pool", () => {
  const pools = [1, 2, 5].map((workers) => createPool({ workers }));
  afterAll(() => Promise.all(pools.map((pool) => pool.close())));

  test.for<[string, Problem]>([
    ["a number of replicas", { ...FBM, points: 100, method: "union", replicas: 100_001 }],
    ["a tolerance", { ...FBM, points: 100, method: "union", tolerance: 0.01 }],
    ["several stages", { ...FBM, process: fractionalBrownianMotion({ hurst: 0.6 }), tolerance: 0.01 }],
    ["rice", { process: stationaryProcess({ kernel: "matern52" }), threshold: 2, horizon: 20, method: "rice" }],
    ["refine", { ...FBM, method: "refine" }],
    ["jumps", { ...JUMPS, tolerance: 0.01 }],
  ])("gives the same bits on 1, 2 and 5 threads with %s", async ([, problem]) => {
    const alone = await crossingProbability(problem);
    expect(alone.converged).toBe(true);
    for (const executor of pools.map(eager)) {
      expect(bits(await crossingProbability(problem, { executor }))).toEqual(bits(alone));
      expect(executor.ranges).toBeGreaterThan(1);
    }
  });

  test("serves more runs at once than a thread keeps plans", async () => {
    const problems = Array.from({ length: 20 }, (_, i) => ({ ...JUMPS, threshold: 3 + i / 4, replicas: 10_000 }));
    const shared = await Promise.all(problems.map((each) => crossingProbability(each, { executor: eager(pools[1]) })));
    for (const [i, problem] of problems.entries()) {
      expect(bits(shared[i])).toEqual(bits(await crossingProbability(problem)));
    }
  });

  test("is not taken to be hopelessly slow after a long wait for its first batch", async ({ onTestFinished }) => {
    const executor = eager(pools[1]);
    const now = performance.now.bind(performance);
    const clock = vi.spyOn(performance, "now").mockImplementation(() => now() + (executor.ranges > 0 ? 90_000 : 0));
    onTestFinished(() => clock.mockRestore());
    expect((await crossingProbability({ ...JUMPS, tolerance: 0.005 }, { executor })).stopReason).toBe("tolerance");
  });

  test("ends a run, without a hang, when it is closed", async () => {
    const pool = createPool({ workers: 1 });
    const run = crossingProbability({ ...JUMPS, replicas: 1e12 }, { executor: eager(pool), onProgress: pool.close });
    await expect(run).rejects.toThrow("the pool is closed");
  });

  test("refuses a worker count that makes no sense", () => {
    for (const workers of [0, 1.5, NaN, 1e6]) expect(() => createPool({ workers })).toThrow(/^workers must be/);
  });
});

describe.concurrent("in a process of its own", () => {
  test("a thread that dies has its range run again, and counted once", async ({ session }) => {
    const [alone, faulty] = await Promise.all([
      session.run(`estimate ${SLOW} --json --workers 1`),
      session.run(`estimate ${SLOW} --json --workers 2`, withFault("once")),
    ]);
    expect(session.read("deaths")).toContain("died");
    expect(timeless(faulty.stdout)).toEqual(timeless(alone.stdout));
  });

  test.for([
    ["always", "exited with code: 7"],
    ["at-start", "this thread can't start"],
  ] as const)("threads that fail %s end the run with the cause", async ([fault, cause], { session }) => {
    const { code, stderr } = await session.run(`estimate ${SLOW}000 --workers 2`, withFault(fault));
    expect(stderr).toContain(cause);
    expect(code).toBe(1);
  });

  test("a short job starts no thread", async ({ session }) => {
    const log = "process.on('worker', () => console.error('a thread started'))";
    session.write("log.cjs", log);
    const env = { NODE_OPTIONS: "--require ./log.cjs" };
    expect((await session.run(`estimate ${SLOW} --replicas 100 --workers 2`, env)).stderr).toBe("");
    await session.start(`estimate ${SLOW}000 --workers 2`, env).says(/a thread started/);
  });

  test.runIf(process.env.ALL_CASES === "true")(
    "200 calls see flat memory, and the process exits by itself",
    async ({ session }) => {
      const { code, stdout } = await session.spawn(process.execPath, [program("many-calls.mjs")]).ended;
      const megabytes = JSON.parse(stdout) as number[];
      // Keeping the plans of the second hundred would add 400 MB.
      expect(Math.max(...megabytes.slice(100)) - Math.max(...megabytes.slice(0, 100))).toBeLessThan(100);
      expect(code).toBe(0);
    },
  );
});
