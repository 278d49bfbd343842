import { createRequire } from "node:module";
import type { Piscina } from "piscina";
import { messageOf } from "../../files/message-of.js";
import { ExecutorFailure } from "../executor-failure.js";

/** Outlasts a thread that dies by chance, and soon gives up on a task that kills each. */
const ATTEMPTS = 3;

/** The exports of a worker file. */
type Handlers = Readonly<Record<string, (task: never) => unknown>>;

/** Piscina's threads, started by the first task, and with failed tasks tried again. Idle, they let the process exit. */
export class Threads<H extends Handlers> {
  private piscina?: Piscina;
  /** Why a pool was given up. Its tasks are told only that their thread is terminating. */
  private readonly faults = new WeakMap<Piscina, unknown>();
  private closed = false;
  /** Receives what a task posts to its `parentPort`. */
  onMessage?: (message: unknown) => void;

  constructor(
    readonly size: number,
    private readonly workerFile: URL,
  ) {}

  /** Calls one of the worker file's exports on a free thread. Tasks must be safe to run twice. */
  async run<N extends keyof H & string>(name: N, task: Parameters<H[N]>[0]): Promise<Awaited<ReturnType<H[N]>>> {
    for (let attempt = 1; ; attempt++) {
      if (this.closed) throw new Error("the pool is closed");
      const piscina = (this.piscina ??= this.start());
      try {
        return await piscina.run(task, { name });
      } catch (error) {
        if (attempt < ATTEMPTS || this.closed) continue;
        const cause = this.faults.get(piscina) ?? error;
        const message = `a worker thread failed ${ATTEMPTS} times at the same task: ${messageOf(cause)}`;
        throw new ExecutorFailure(message, { cause });
      }
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.piscina?.destroy();
  }

  private start(): Piscina {
    // An `import()` needs a dozen turns of the event loop, and the caller runs a batch between each two.
    const Pool: typeof Piscina = createRequire(import.meta.url)("piscina");
    const piscina = new Pool({
      filename: this.workerFile.href,
      name: "runRange",
      minThreads: this.size,
      maxThreads: this.size,
      // With the default, an idle thread blocks, and can neither let go of a closed plan nor collect its garbage.
      atomics: "disabled",
      // The default reserves 512 MB of addresses a thread for compiled code, of which a few are used.
      resourceLimits: { codeRangeSizeMb: 64 },
      recordTiming: false,
      stricterFIFO: true,
    });
    piscina.on("message", (message) => this.onMessage?.(message));
    // A thread failed outside a task, perhaps while starting. Piscina then stops replacing threads, and its queue
    // would wait for ever. Destroying it rejects the queue, whose tasks are tried again on new threads.
    piscina.on("error", (error) => {
      if (this.piscina !== piscina) return;
      this.piscina = undefined;
      this.faults.set(piscina, error);
      void piscina.destroy();
    });
    return piscina;
  }
}
