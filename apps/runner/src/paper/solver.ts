import { crossingProbability, type Problem, type Result, type RunOptions } from "@highwater/estimators";

/** A finished estimate of a crossing that is possible. */
export type Solved = Result & Readonly<{ logProbability: number }>;

/** `cost` is a guess in tenths of a second, for the progress bar only. */
export type Solve = (problem: Problem, cost?: number) => Promise<Solved>;

export class Interrupted extends Error {}

/**
 * Estimates problems one after another, in the order asked. Each has a seed of its own, so that their errors are
 * independent; a sampled one must therefore be asked for in a fixed order, before any answer is awaited.
 */
export function createSolver(options: RunOptions, onProgress: (fraction: number, done: number) => void): Solve {
  let queue: Promise<unknown> = Promise.resolve();
  let [asked, done, costAsked, costDone] = [0, 0, 0, 0];
  return (problem, cost = 0.5) => {
    const seed = ++asked;
    costAsked += cost;
    const solved = queue.then(async () => {
      // A computed answer may never yield to the event loop, which Ctrl-C needs.
      await new Promise(setImmediate);
      const show = ({ fraction } = { fraction: 0 }): void => onProgress((costDone + fraction * cost) / costAsked, done);
      if (options.signal?.aborted) throw new Interrupted();
      show();
      const result = await crossingProbability({ seed, ...problem }, { ...options, onProgress: show });
      if (options.signal?.aborted) throw new Interrupted();
      [done, costDone] = [done + 1, costDone + cost];
      return result as Solved;
    });
    // After a failure, the rest of the queue fails in the same way.
    queue = solved;
    return solved;
  };
}
