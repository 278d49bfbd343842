import { type Bound, differ, pointOf, type Evaluation } from "./evaluation.js";
import type { ScoreScale } from "./score-scale.js";

/** The nearest evaluations whose probability is clearly above the target (`left`) and clearly below it (`right`). */
export type Bracket = Readonly<{ left: Evaluation; right: Evaluation }>;

export type Location = Readonly<{
  position: number;
  range: readonly [number, number];
  /** How far the log probability at `position` may lie from the target. */
  error: number;
  /** The part of `error` that comes from the curvature. */
  curvatureError: number;
}>;

/** Whether an evaluation lies to one side of the target by more than `times` its error. Side 1 is the likelier one. */
export function isClear({ value, least, most }: Evaluation, target: number, side: 1 | -1, times = 3): boolean {
  const error = value === -Infinity ? 0 : side > 0 ? value - least : most - value;
  return side * (value - target) > times * error;
}

/** The further an end of the bracket is from the target, the better the slope towards it is known. */
export function bracketOf(evaluations: readonly Evaluation[], target: number): Partial<Bracket> {
  const ordered = evaluations.toSorted((a, b) => a.position - b.position);
  const endpoint = (side: 1 | -1, outward: readonly Evaluation[]): Evaluation | undefined => {
    const [nearest, next] = outward.filter((evaluation) => isClear(evaluation, target, side));
    const isBetter =
      next && next.value < target / 10 && !isClear(nearest, target, side, 6) && Math.abs(next.value - target) < 1;
    return isBetter ? next : nearest;
  };
  return { left: endpoint(1, ordered.toReversed()), right: endpoint(-1, ordered) };
}

/**
 * How far the curve through the nearest evaluations lies from the line through the first two, and a bound on what that
 * leaves out. `step` is the line's distance from the first evaluation: without a usable third, all of it is in doubt.
 */
function curvatureOf(
  nearest: readonly Evaluation[],
  target: number,
  scale: ScoreScale,
  step: number,
): [curvature: number, uncertainty: number] {
  const [second, third] = scale.curvatureTerms(nearest, target);
  if (!(Math.abs(second) < step / 2)) return [0, step];
  if (!(Math.abs(third) < Math.abs(second) / 4))
    return [second, Math.min(step, 2 * (Math.abs(second) + Math.abs(third || 0)))];
  return [second + third, Math.max(4 * Math.abs(third), Math.abs(second) / 10)];
}

/**
 * Interpolates between a fine evaluation and its bracket among the `others`. The estimates give the position. Their
 * lower and upper bounds, joined in the same way, give the ends of its range, so the bracket's errors count.
 */
export function locate(centre: Evaluation, others: readonly Evaluation[], target: number, scale: ScoreScale): Location {
  const { left, right } = bracketOf(others, target) as Bracket;
  const endpointFor = (bound: Bound): Evaluation => (centre[bound] > target ? right : left);
  const crossing = (bound: Bound): number =>
    scale.crossing(pointOf(centre, bound), pointOf(endpointFor(bound), bound), target);
  // A bound of 0 or 1 says nothing of the curve's shape, so the end is then the outer of the two evaluations.
  const end = (bound: Bound, outer: (...positions: number[]) => number): number => {
    const pair = [centre, endpointFor(bound)];
    const hasScores = pair.every((evaluation) => Number.isFinite(scale.scoreOf(evaluation[bound])));
    if (!hasScores) return outer(...pair.map((evaluation) => evaluation.position));
    // The slope at the centre lies between those of the chords to the bracket's ends, so both are tried.
    const rise = scale.scoreOf(target) - scale.scoreOf(centre[bound]);
    const along = [left, right]
      .filter((endpoint) => differ(endpoint, centre, 2))
      .map(
        (endpoint) =>
          (endpoint.position - centre.position) / (scale.scoreOf(endpoint.value) - scale.scoreOf(centre.value)),
      )
      .filter((run) => run > 0)
      .map((run) => centre.position + rise * run);
    return outer(straight, crossing(bound), ...along);
  };
  const straight = crossing("value");
  const step = Math.abs(straight - centre.position);
  const [toward, away] = endpointFor("value") === left ? [left, right] : [right, left];
  const trio = [centre, toward, away];
  const fourth = scale
    .nearest(others, target)
    .filter((evaluation) => trio.every((member) => differ(evaluation, member, 5)));
  const [curvature, apparent] = curvatureOf([...trio, ...fourth.slice(0, 1)], target, scale, step);
  const share = step && step / Math.abs(toward.position - centre.position);
  const offset = Math.abs(centre.value - target);
  // Noise alone bends the curve by about this much, and the evaluations' errors count that already.
  const noise = share * (centre.answer.samplingError + toward.answer.samplingError) * 2;
  // A step that rounds to nothing leaves the centre's own miss, which beside a jump is not small.
  const curvatureError = Math.max(0, step ? (apparent / step) * offset - noise : offset - centre.answer.relativeError);
  const uncertainty = step && (curvatureError / offset) * step;
  const within = (position: number): number => Math.min(Math.max(position, left.position), right.position);
  return {
    position: within(straight + curvature),
    range: [
      within(end("least", Math.min) + Math.min(curvature, 0) - uncertainty),
      within(end("most", Math.max) + Math.max(curvature, 0) + uncertainty),
    ],
    error: (1 - share) * centre.answer.relativeError + share * toward.answer.relativeError + curvatureError,
    curvatureError,
  };
}
