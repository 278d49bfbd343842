import type { Side } from "./corridor.js";
import { findPieces } from "./pieces.js";
import type { Look, Piece, Survey } from "./survey.js";

/** The times from + u² of a piece, for u from `start` to `end`, and the barriers that are in range then. */
export type Span = Readonly<{ start: number; end: number; sides: readonly Side[] }>;

/** Spans so short that nothing that matters can hide between the nodes of a rule. */
export type Mesh = readonly Readonly<{ piece: Piece; spans: readonly Span[] }>[];

/** How much the logarithm of the marginal tail may change over a span at the peak. Deeper spans may be longer. */
const LOG_CHANGE = 12;
const MOST_SPANS = 20_000;

/** Whether halving the span would bring its nodes within a few roundings of each other. */
export function isShortest(piece: Piece, start: number, end: number): boolean {
  return end ** 2 - start ** 2 <= 2e-13 * (piece.from + end ** 2) || piece.from + end ** 2 <= piece.first;
}

/**
 * The mesh for barriers that are followed to the relative `accuracy`, and searched for kinks and jumps down to `detail`.
 * Undefined if they are too irregular.
 */
export function buildMesh(survey: Survey, accuracy: number, detail: number): Mesh | undefined {
  const { corridor } = survey;
  const pieces = findPieces(survey, detail);
  if (!pieces) return undefined;
  const exponent = (z: number): number => z * (Math.abs(z) / 2 + 2);
  const resolved = ({ inRange, smooth, near, far }: Look): boolean =>
    !inRange || (smooth && exponent(far) - exponent(near) <= LOG_CHANGE + corridor.depth(near));

  let count = 0;
  const mesh = pieces.map((piece) => {
    const spans: Span[] = [];
    const divide = (start: number, end: number): void => {
      if (count > MOST_SPANS || corridor.certain) return;
      const looks = corridor.sides.map((side) => survey.look(side, piece, start, end, accuracy));
      if (looks.every(resolved) || isShortest(piece, start, end)) {
        count++;
        spans.push({ start, end, sides: corridor.sides.filter((_, i) => looks[i].inRange) });
      } else {
        divide(start, (start + end) / 2);
        divide((start + end) / 2, end);
      }
    };
    divide(0, Math.sqrt(piece.to - piece.from));
    return { piece, spans };
  });
  return count > MOST_SPANS ? undefined : mesh;
}
