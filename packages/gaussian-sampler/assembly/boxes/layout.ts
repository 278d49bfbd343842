// The kernel works on one point of the lattice under 32 shifts at once. A line holds a double for each shift.
export const LINE: usize = 8 * 32;

/** A value is weight · exp(logWeight). Chances go into the first, which needs no logarithm. */
export const WEIGHTS: usize = memory.data(LINE, 16);
export const LOG_WEIGHTS: usize = memory.data(LINE, 16);
/** What every limit is multiplied by. */
export const SCALES: usize = memory.data(LINE, 16);
/** The interval of the variable being drawn. Its width is kept apart, since the difference of the ends may have lost it. */
export const FROM: usize = memory.data(LINE, 16);
export const TO: usize = memory.data(LINE, 16);
export const WIDTHS: usize = memory.data(LINE, 16);
