import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { Threads } from "../../src/executors/pool/threads.js";
import { program } from "../support/session.js";

test("a task that waits while a thread fails to start is told why", async () => {
  const threads = new Threads<{ runRange(task: null): void }>(1, pathToFileURL(program("broken-worker.mjs")));
  onTestFinished(() => threads.close());
  // The first task's last attempt is on a thread. That of the second waits for a replacement, which never comes.
  for (let task = 0; task < 2; task++) {
    await expect(threads.run("runRange", null)).rejects.toThrow("3 times at the same task: this thread can't start");
  }
});

test("the threads are started before the event loop turns, since the caller goes on to run batches", async () => {
  const threads = new Threads<{ runRange(task: null): void }>(2, pathToFileURL(program("broken-worker.mjs")));
  let started = 0;
  const count = () => void started++;
  process.on("worker", count);
  onTestFinished(() => void process.off("worker", count));
  const task = threads.run("runRange", null).catch(() => undefined);
  await new Promise((resolve) => process.nextTick(resolve));
  expect(started).toBe(2);
  await threads.close();
  await task;
});
