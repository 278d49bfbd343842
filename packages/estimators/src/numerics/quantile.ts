/** A function that rises in steps is read this share after each, so that rounding never reads it before. */
const JUST_AFTER = 1 + 1e-12;

/**
 * The least time at which a rising function reaches `level`, by bisection; `horizon` if it never does. With a `step`, the
 * function rises only at its multiples.
 */
export function quantileOf(cumulative: (t: number) => number, level: number, horizon: number, step?: number): number {
  if (cumulative(0) >= level) return 0;
  let [early, late] = [Number.MIN_VALUE, Math.min(horizon, Number.MAX_VALUE)];
  if (step) {
    const isReached = (steps: number): boolean => cumulative(steps * step * JUST_AFTER) >= level;
    let [before, after] = [0, 1];
    while (after < 2 ** 32 && !isReached(after)) [before, after] = [after, 16 * after];
    for (let middle; after < 2 ** 32 && (middle = Math.floor((before + after) / 2)) > before;)
      [before, after] = isReached(middle) ? [before, middle] : [middle, after];
    if (after < 2 ** 32) return Math.min(after * step, horizon);
  }
  for (;;) {
    // The scale is unknown, so it is found first.
    const middle = late > 4 * early ? Math.sqrt(early) * Math.sqrt(late) : early + (late - early) / 2;
    if (middle <= early || middle >= late) return late === Number.MAX_VALUE ? horizon : late;
    if (cumulative(middle) >= level) late = middle;
    else early = middle;
  }
}
