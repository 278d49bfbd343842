import type { Note } from "./note.js";

/** A probability in a few digits, also where it underflows. */
export function shownProbability(logProbability: number, digits = 3): string {
  if (logProbability < -700 && logProbability > -Infinity) return `1e${Math.round(logProbability / Math.LN10)}`;
  return String(Number(Math.exp(logProbability).toPrecision(digits)));
}

/** Why no position in a family has the probability that was sought. Probabilities are logarithms. */
export type NoRootCause =
  /** It stays on one side of the target, and this is the nearest that it comes. The notes are that estimate's. */
  | Readonly<{ kind: "one-sided"; bound: "least" | "most"; value: number; notes: readonly Note[] }>
  | Readonly<{ kind: "jump"; from: number; to: number; position: number }>
  /** What doesn't move with the position already has this much, which is `tooClose` to the target or above it. */
  | Readonly<{ kind: "floor"; value: number; tooClose: boolean; notes: readonly Note[] }>;

/** Ends a search. The question that began it puts the cause into words. */
export class NoRoot extends Error {
  constructor(override readonly cause: NoRootCause) {
    super("the search has no root");
  }
}
