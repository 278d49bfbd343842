import type { Law } from "@highwater/processes";

export const MOST_OPTIMAL_POINTS = 256;

/** Why there is no optimal grid of this size, as a sentence without its full stop. */
export function optimalObstacle(law: Law, points: number): string | undefined {
  if (law.kind !== "gaussian" || !law.transition) {
    return "grid optimal needs a Gauss–Markov process, such as bm, ou, bridge or gbm; use equiprobable or graded";
  }
  if (points <= MOST_OPTIMAL_POINTS) return undefined;
  return `grid optimal is limited to ${MOST_OPTIMAL_POINTS} points, got ${points}; use equiprobable or graded`;
}
