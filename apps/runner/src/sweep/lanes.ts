import { totalmem } from "node:os";

/** Enough to keep a queue's workers fed between stages, and fewer than the plans that a thread keeps. */
const QUEUE_LANES = 12;
/** One problem is planned while another samples. */
const POOL_LANES = 2;
/** A covariance, its correlations and their factor, each in doubles. */
const BYTES_AN_ENTRY = 24;
const MOST_DENSE_POINTS = 8192;

/** How many of a sweep's problems may be under way, and where. */
export type Lanes = Readonly<{
  /** Threads that run whole problems. */
  whole: number;
  /** Problems that the main thread runs on the executor. */
  main: number;
  /** The main thread also takes problems that no thread has begun. */
  mainStarts: boolean;
  /** How many problems share the machine's threads. */
  sideBySide: number;
}>;

export type Circumstances = Readonly<{ problems: number; mostPoints: number; workers: number; queued: boolean }>;

export function lanesFor({ problems, mostPoints, workers, queued }: Circumstances): Lanes {
  // Problems that run side by side each hold their own factor. Together they may take a quarter of the memory.
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  const fitting = Math.max(1, Math.floor(memory / 4 / (BYTES_AN_ENTRY * Math.min(mostPoints, MOST_DENSE_POINTS) ** 2)));
  const whole = Math.min(workers, problems, fitting) > 1 ? Math.min(workers, fitting) : 0;
  const main = Math.min(queued ? QUEUE_LANES : whole > 0 ? POOL_LANES : 1, fitting);
  const sideBySide = Math.max(1, Math.min(problems, Math.max(whole, main)));
  return { whole, main, mainStarts: queued || whole === 0, sideBySide };
}
