import { InputError } from "@highwater/processes";
import { workerCount } from "../pool/create-pool.js";
import { EXIT } from "../run/exit-codes.js";
import { interruptSignal } from "../run/interrupt.js";
import { notifier } from "../run/notifier.js";
import { readRunFlags } from "../run/run-flags.js";
import type { Invocation } from "./command.js";

export async function run({ flags }: Invocation): Promise<number> {
  const { queue, workers } = readRunFlags(flags);
  if (queue === undefined) throw new InputError("--queue is required, such as --queue redis://127.0.0.1:6379");
  const { serveQueue } = await import("../queue/serve-queue.js");
  await serveQueue(queue, { workers: workerCount(workers), notify: notifier(), signal: interruptSignal() });
  // A worker has no other way to end, and a service manager takes any other code for a crash.
  return EXIT.done;
}
