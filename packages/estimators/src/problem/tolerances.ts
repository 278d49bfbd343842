/** The default tolerance of an answer that is computed, and of one that is sampled. */
export const COMPUTED_TOLERANCE = 1e-6;
export const SAMPLING_TOLERANCE = 0.01;

/** A computed method that takes less than this is chosen without asking what sampling would cost. */
export const AFFORDABLE_SECONDS = 1;

/** A sampled mean time rests on the latest few crossings, so sampling aims to hold it only to this many tolerances. */
export const SAMPLED_MEAN_SLACK = 5;
/** A passage has converged only if its mean time is within this many tolerances. */
export const MEAN_SLACK = 2 * SAMPLED_MEAN_SLACK;

/** A mean whose error is this share of it, or more, is only the middle of its bounds. */
export const ONLY_BOUNDS = 0.5;

/** Sampling is not tried in the place of a computed answer that is better than this. */
export const BEST_SAMPLED_ERROR = 1e-3;
