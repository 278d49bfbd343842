import { fileURLToPath } from "node:url";
import { describe, expect } from "vitest";
import { CLI, test, timeless, until } from "../support/session.js";

const LIMITED = "ulimit -v 8000000";
const JOB = "estimate --process fbm --hurst 0.4 --threshold 5 --points 50";

describe("with limited address space", { concurrent: true, skip: process.platform !== "linux" }, () => {
  test("the command samples on threads, and passes on Ctrl-C and its exit code", async ({ session }) => {
    // Says when a thread has sent back batches.
    const watch = `const { MessagePort: { prototype }, isMainThread } = require("worker_threads"), post = prototype.postMessage;
      if (!isMainThread) prototype.postMessage = function (message, ...rest) {
        if (message?.result?.[0]?.draws) require("fs").writeFileSync("sampled", "yes");
        return post.call(this, message, ...rest);
      };`;
    session.write("watch.cjs", watch);
    const env = { NODE_OPTIONS: "--require ./watch.cjs" };
    const running = session.startAfter(LIMITED, `${JOB} --replicas 1e12 --workers 2 --json`, env);
    await until(() => session.read("sampled") || running.child.exitCode !== null);
    const { code, stdout } = await running.kill("SIGINT");
    expect([code, timeless(stdout)]).toMatchObject([130, { stopReason: "interrupted" }]);
  });

  test("kill -9 leaves nothing running", async ({ session }) => {
    const running = session.startAfter(LIMITED, `${JOB} --replicas 1e12 --workers 1 --checkpoint c`);
    await until(() => session.read("c"));
    // This waits until the last process that shares the output has closed it.
    expect(await running.kill()).toMatchObject({ code: null, stdout: "" });
  });

  test("the library explains", async ({ session }) => {
    const script = `import { crossingProbability } from "@highwater/estimators";
      import { fractionalBrownianMotion } from "@highwater/processes";
      await crossingProbability({ process: fractionalBrownianMotion({ hurst: 0.4 }), threshold: 5, points: 50, method: "line" });`;
    const shell = `${LIMITED}; cd "$(dirname "$1")"; exec "$2" --input-type=module --eval "$3"`;
    const { stderr } = await session.spawn("sh", ["-c", shell, "sh", CLI, process.execPath, script]).ended;
    expect(stderr).toMatch(/Error: can't get \d+ MB .* start Node with --disable-wasm-trap-handler/);
  });
});

test.for([CLI, fileURLToPath(new URL("../../../../tooling/scripts/bootstrap.mjs", import.meta.url))])(
  "an older Node is told which one is needed: %#",
  async (script, { session }) => {
    session.write("old.cjs", 'Object.defineProperty(process.versions, "node", { value: "20.9.0" });');
    const { code, stderr } = await session.spawn(process.execPath, ["--require", "./old.cjs", script]).ended;
    expect([code, stderr]).toEqual([1, "error: Highwater needs Node 20.19 or later, and this is Node 20.9.0\n"]);
  },
);

test.skipIf(!process.features.require_module)(
  "the command starts from its bytecode, and answers as it does from its chunks, which other flags of V8 make it use",
  async ({ session }) => {
    const watch = `const vm = require("vm");
      vm.Script = class extends vm.Script {
        constructor(...args) { super(...args); console.error("rejected:", this.cachedDataRejected); }
      };`;
    session.write("watch.cjs", watch);
    const args = ["--require", "./watch.cjs", CLI, ...`${JOB} --tolerance 0.1 --json`.split(" ")];
    const [quick, plain] = await Promise.all(
      [[], ["--max-old-space-size=999"]].map((flags) => session.spawn(process.execPath, [...flags, ...args]).ended),
    );
    expect([quick.stderr, plain.stderr]).toEqual(["rejected: false\n", ""]);
    expect(timeless(quick.stdout)).toEqual(timeless(plain.stdout));
  },
);
