import type { Piece, Survey } from "./survey.js";

/** No simple fraction, so that a kink at a round time falls inside an interval, where it shows. */
const SPLIT = 0.4871393;
/** Trouble that is confined to this share of the horizon is a kink or a jump. */
const NARROW = 1e-5;
/** Trouble within this share of the time at which it happens is taken to be instantaneous. */
const INSTANT = 1e-12;
const MOST_LOOKS = 40_000;

/** The narrowest intervals, in order, on which no polynomial follows the barriers; undefined if there are too many. */
function troubles(survey: Survey, whole: Piece, accuracy: number): [number, number][] | undefined {
  const found: [number, number][] = [];
  const looksAllowed = survey.looks + MOST_LOOKS;
  const isSmooth = (start: number, end: number): boolean => {
    if (survey.looks > looksAllowed || survey.corridor.certain) return true;
    if (survey.corridor.sides.every((side) => survey.look(side, whole, start, end, accuracy).smooth)) return true;
    let narrowest = end - start <= 8 * Number.EPSILON * end || end ** 2 <= whole.first;
    if (!narrowest) {
      const middle = start + SPLIT * (end - start);
      narrowest = [isSmooth(start, middle), isSmooth(middle, end)].every(Boolean);
    }
    if (narrowest && end ** 2 - start ** 2 < NARROW * whole.to) found.push([start ** 2, end ** 2]);
    return false;
  };
  isSmooth(0, Math.sqrt(whole.to));
  return survey.looks > looksAllowed ? undefined : found;
}

/** Cuts the horizon at the barriers' kinks and jumps. A needless cut costs time, but no accuracy. */
export function findPieces(survey: Survey, accuracy: number): Piece[] | undefined {
  const { horizon, earliest } = survey.corridor;
  const whole = { from: 0, to: horizon, first: earliest, last: horizon * (1 - Number.EPSILON) };
  const found = troubles(survey, whole, accuracy);
  if (!found) return undefined;
  const breaks: [number, number][] = [];
  for (const [start, end] of found) {
    const previous = breaks.at(-1);
    if (previous && end - previous[0] <= INSTANT * end) previous[1] = end;
    else breaks.push([start, end]);
  }

  const pieces: Piece[] = [];
  let { from, first, last } = whole;
  for (const [start, end] of breaks) {
    const time = (start + end) / 2;
    const [before, after] = end - start <= INSTANT * end ? [start, end] : [time, time];
    if (before <= first) continue;
    if (whole.to - end <= INSTANT * end) {
      last = Math.min(last, before);
      break;
    }
    pieces.push({ from, to: time, first, last: before });
    from = time;
    first = after;
  }
  return [...pieces, { from, to: whole.to, first, last }];
}
