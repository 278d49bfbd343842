import { COMPLEMENT_TOLERANCE } from "../inverse/likely-target.js";
import type { Note } from "../problem/note.js";
import { ONLY_BOUNDS } from "../problem/tolerances.js";

/** The warning that a note stands for. */
export function sentenceOf(note: Note): string {
  if (typeof note === "string") return note;
  switch (note.kind) {
    case "certain":
      return `With no horizon a crossing is certain: ${note.reason}.`;
    case "loosened":
      return `Method ${note.method} could not reach the default tolerance of 1e-6, so the tolerance is 0.01.`;
    case "mean-missed": {
      const size =
        note.relativeError < ONLY_BOUNDS ? `: its relative error is ${note.relativeError.toPrecision(2)}` : "";
      return `The mean time could not be found to the tolerance${size}.`;
    }
    case "gap-unresolved": {
      const probability = Number(Math.exp(note.logTarget).toPrecision(15));
      const remedy = note.replicas === undefined ? "More time may help" : "Draw more replicas";
      return (
        `The gap between ${probability} and 1 could not be resolved to ${100 * COMPLEMENT_TOLERANCE}%, so the ` +
        `answer may lie anywhere in its interval. ${remedy}.`
      );
    }
    case "search-ended":
      return "The search ended early: this is its last trial value, and the probability there.";
    default:
      return note.text;
  }
}

/** Each warning once. Where several parts missed the tolerance, only the loosest that they name is within reach of all. */
export function sentencesOf(notes: readonly Note[]): string[] {
  const reachOf = (note: Note): number =>
    typeof note !== "string" && note.kind === "shortfall" ? note.reachable : NaN;
  const loosest = Math.max(...notes.map((note) => reachOf(note) || 0));
  return [...new Set(notes.filter((note) => !(reachOf(note) < loosest)).map(sentenceOf))];
}
