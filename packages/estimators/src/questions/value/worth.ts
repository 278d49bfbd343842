import type { Estimate } from "../../problem/estimate.js";
import { noteOf } from "../../problem/note.js";
import type { Measured } from "../../problem/passage.js";
import type { Outcome, Query } from "../../query/query.js";

/** A mean payment. In `gross`, which the tolerance is a share of, payments of either sign count as positive. */
export type Worth = Measured & Readonly<{ gross: number }>;

/** Solves a query to this share of the tolerance. */
export type Asker = (query: Query, share?: number) => Promise<Outcome>;

export const NOTHING: Worth = { value: 0, error: 0, gross: 0 };
export const UNKNOWN: Worth = { value: NaN, error: Infinity, gross: 0 };

export function sumOf(parts: readonly Worth[]): Worth {
  const sum = (key: keyof Worth): number => parts.reduce((total, part) => total + part[key], 0);
  return { value: sum("value"), error: sum("error"), gross: sum("gross") };
}

/** factor × e^logFactor × the estimate, of which only an upper bound may be known. */
export function worthOf({ logProbability, relativeError, notes }: Estimate, factor: number, logFactor: number): Worth {
  const [gross, most] = [0, relativeError].map(
    (shift) => Math.abs(factor) * Math.exp(logProbability + shift + logFactor),
  );
  const error = noteOf(notes, "upper-bound-only") ? most : -most * Math.expm1(-relativeError);
  return { value: Math.sign(factor) * gross, error, gross };
}

/** Its estimate tells how well the value is known, and `chance` is that of the event. */
export type Valuation = Outcome & Readonly<{ parts: Worth[]; chance: Estimate }>;
