import type { MethodName } from "./problem.js";

/** What there is to say about an estimate. Logic reads the kind, and `questions/sentences.ts` makes the warning. */
export type Note =
  /** A remark in a method's own words, such as a doubt about the input. Nothing depends on it. */
  | string
  /** The tolerance was missed, and `reachable` could be met. It no longer holds once another tolerance is the judge. */
  | Readonly<{ kind: "shortfall"; reachable: number; text: string }>
  /** Only the upper end of the interval means anything. */
  | Readonly<{ kind: "upper-bound-only"; text: string }>
  /** With no horizon, a crossing is certain. */
  | Readonly<{ kind: "certain"; reason: string }>
  /** The mean time of a passage is known only this well. */
  | Readonly<{ kind: "mean-missed"; relativeError: number }>
  /** A search could not tell a likely target from 1 well enough, with these replicas if they were given. */
  | Readonly<{ kind: "gap-unresolved"; logTarget: number; replicas?: number }>
  /** A search ended before it had a root. */
  | Readonly<{ kind: "search-ended" }>
  /** This method missed the default tolerance for computed answers, so the one for sampled answers was taken. */
  | Readonly<{ kind: "loosened"; method: MethodName }>;

/** Nobody would ask for a tolerance as loose as this, so none is offered. */
const USELESS_TOLERANCE = 20;

type NoteOf<Kind> = Extract<Note, { kind: Kind }>;

export function noteOf<Kind extends Exclude<Note, string>["kind"]>(
  notes: readonly Note[],
  kind: Kind,
): NoteOf<Kind> | undefined {
  return notes.find((note): note is NoteOf<Kind> => typeof note !== "string" && note.kind === kind);
}

/** A tolerance of two digits, rounded up so that it can be met. */
export function reachableTolerance(error: number): string {
  return String(Number((1.06 * error).toPrecision(2)));
}

/** The sentence is `cause` and `link`, then that the tolerance `reachable` is within reach, then `rest`. */
export function shortfall(cause: string, reachable: string, link = ";", rest = "."): Note {
  const text =
    Number(reachable) < USELESS_TOLERANCE
      ? `${cause}${link} ${reachable} is within reach${rest}`
      : `${cause}. Only rough bounds are known.`;
  return { kind: "shortfall", reachable: Number(reachable), text };
}

/** For an estimate that is about to be judged by another tolerance than the one that it was made for. */
export function withoutShortfalls(notes: readonly Note[]): Note[] {
  return notes.filter((note) => typeof note === "string" || note.kind !== "shortfall");
}
