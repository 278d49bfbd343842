import { differ, type Evaluation, pointOf } from "./evaluation.js";
import type { Guide } from "./family.js";
import { SCORE_NAMES, ScoreScale } from "./score-scale.js";

/** After this many evaluations, every other step inside a bracket halves it, so the search ends on any curve. */
const TRUSTED_EVALUATIONS = 7;
/** A secant goes at most this many times the span of the evaluations beyond them. */
const MAX_EXPANSION_FACTOR = 8;

/**
 * The line through the evaluation nearest to the aim and the nearest one that differs from it by more than noise. A
 * third chooses the score on which the curve is straightest, and bends the line if that is a small change.
 */
function secant(evaluations: readonly Evaluation[], aim: number, scale: ScoreScale): number {
  const [first, ...rest] = scale.nearest(evaluations, aim);
  const second = rest.find((evaluation) => differ(evaluation, first, 2));
  if (!second) return NaN;
  const third = rest.find((evaluation) => differ(evaluation, first, 5) && differ(evaluation, second, 5));
  const lineOn = (on: ScoreScale): number => on.crossing(pointOf(first), pointOf(second), aim);
  if (!third) return lineOn(scale);
  const [{ straight, curvature }] = SCORE_NAMES.map((name) => new ScoreScale(scale.floor, name))
    .map((on) => ({ straight: lineOn(on), curvature: on.curvatureTerms([first, second, third], aim)[0] }))
    .sort((a, b) => Math.abs(a.curvature) - Math.abs(b.curvature));
  return Math.abs(curvature) < Math.abs(straight - first.position) / 2 ? straight + curvature : straight;
}

function inside(
  evaluations: readonly Evaluation[],
  left: Evaluation,
  right: Evaluation,
  aim: number,
  scale: ScoreScale,
  { known }: Guide,
): number {
  // A survey's estimates come on top of the search's own, and leave it a wider bracket.
  const trusted = known ? known.length + 2 * TRUSTED_EVALUATIONS : TRUSTED_EVALUATIONS;
  const halves = evaluations.length > trusted && evaluations.length % 2 === 0;
  // Along any field the probability may be 1 up to a kink, and a chord to that end would only creep towards it.
  const chord = known && left.value === 0 ? [] : [scale.crossing(pointOf(left), pointOf(right), aim)];
  const guesses = halves ? [] : [secant(evaluations, aim, scale), ...chord];
  const middle = (left.position + right.position) / 2;
  return guesses.find((guess) => guess > left.position && guess < right.position) ?? middle;
}

function beyond(
  evaluations: readonly Evaluation[],
  last: Evaluation,
  aim: number,
  scale: ScoreScale,
  guide: Guide,
): number {
  const direction = last.value > aim ? 1 : -1;
  const span = Math.max(...evaluations.map((evaluation) => Math.abs(evaluation.position - last.position)));
  const stride = direction * (secant(evaluations, aim, scale) - last.position);
  if (stride > 0) return last.position + direction * Math.min(stride, MAX_EXPANSION_FACTOR * span);

  const logTail = guide.logTailAt(last.position);
  // The mean number of crossings is about in proportion to the marginal tail.
  const clumps = new ScoreScale(scale.floor, "clumps");
  const shifted = logTail + clumps.scoreOf(aim) - clumps.scoreOf(last.value);
  // Where the estimate is 0 or 1 it shows no slope. The tail is then moved as far as the estimate must go, or further.
  const blind = direction > 0 ? 2 * logTail + aim - 1 : Math.max(aim, logTail / 2);
  const guided = guide.positionOf(shifted < 0 && shifted > -Infinity ? shifted : blind) ?? NaN;
  const least = evaluations.length > 2 ? span : 0;
  if (direction * (guided - last.position) > least) return guided;
  return last.position + direction * (MAX_EXPANSION_FACTOR * span || Math.abs(last.position) || 1);
}

/** Where the log probability is expected to be `aim`. It repeats a position only when no number is left to try. */
export function nextPosition(evaluations: readonly Evaluation[], aim: number, scale: ScoreScale, guide: Guide): number {
  const ordered = evaluations.toSorted((a, b) => a.position - b.position);
  const firstBelow = ordered.findIndex((evaluation) => evaluation.value <= aim);
  if (firstBelow > 0) return inside(evaluations, ordered[firstBelow - 1], ordered[firstBelow], aim, scale, guide);
  const last = ordered[firstBelow === 0 ? 0 : ordered.length - 1];
  const position = beyond(evaluations, last, aim, scale, guide);
  const longest = guide.longestStep?.(ordered[ordered.length - 1].position - ordered[0].position) ?? Infinity;
  const [least, most] = guide.limits ?? [-Infinity, Infinity];
  return Math.min(Math.max(position, last.position - longest, least), last.position + longest, most);
}
