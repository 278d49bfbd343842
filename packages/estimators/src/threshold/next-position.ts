import type { MarginalGuide } from "./marginal-guide.js";
import { differ, pointOf, type Probe } from "./probe.js";
import { SCORE_NAMES, ScoreScale } from "./score-scale.js";

/** After this many probes, every other step inside a bracket halves it, so that the search ends whatever the curve. */
const TRUSTED_PROBES = 7;
/** A secant goes at most this many times the span of the probes beyond them. */
const LONGEST_STRIDE = 8;

/**
 * The line through the probe nearest to the aim and the nearest one that differs from it by more than noise. A third
 * probe chooses the score on which the curve is straightest, and bends the line if that is a small change.
 */
function secant(probes: readonly Probe[], aim: number, scale: ScoreScale): number {
  const [first, ...rest] = scale.nearest(probes, aim);
  const second = rest.find((probe) => differ(probe, first, 2));
  if (!second) return NaN;
  const third = rest.find((probe) => differ(probe, first, 5) && differ(probe, second, 5));
  const lineOn = (on: ScoreScale): number => on.crossing(pointOf(first), pointOf(second), aim);
  if (!third) return lineOn(scale);
  const [{ straight, bend }] = SCORE_NAMES.map((name) => new ScoreScale(scale.floor, name))
    .map((on) => ({ straight: lineOn(on), bend: on.bends([first, second, third], aim)[0] }))
    .sort((a, b) => Math.abs(a.bend) - Math.abs(b.bend));
  return Math.abs(bend) < Math.abs(straight - first.position) / 2 ? straight + bend : straight;
}

function inside(probes: readonly Probe[], left: Probe, right: Probe, aim: number, scale: ScoreScale): number {
  const halves = probes.length > TRUSTED_PROBES && probes.length % 2 === 0;
  const guesses = halves ? [] : [secant(probes, aim, scale), scale.crossing(pointOf(left), pointOf(right), aim)];
  const middle = (left.position + right.position) / 2;
  return guesses.find((guess) => guess > left.position && guess < right.position) ?? middle;
}

function beyond(probes: readonly Probe[], last: Probe, aim: number, scale: ScoreScale, guide: MarginalGuide): number {
  const direction = last.value > aim ? 1 : -1;
  const span = Math.max(...probes.map((probe) => Math.abs(probe.position - last.position)));
  const stride = direction * (secant(probes, aim, scale) - last.position);
  if (stride > 0) return last.position + direction * Math.min(stride, LONGEST_STRIDE * span);

  const logTail = guide.logTailAt(last.position);
  // The mean number of crossings is about in proportion to the marginal tail.
  const clumps = new ScoreScale(scale.floor, "clumps");
  const shifted = logTail + clumps.scoreOf(aim) - clumps.scoreOf(last.value);
  // Where the estimate is 0 or 1 it shows no slope. The tail is then moved as far as the estimate must go, or further.
  const blind = direction > 0 ? 2 * logTail + aim - 1 : Math.max(aim, logTail / 2);
  const guided = guide.positionOf(shifted < 0 && shifted > -Infinity ? shifted : blind) ?? NaN;
  const least = probes.length > 2 ? span : 0;
  if (direction * (guided - last.position) > least) return guided;
  return last.position + direction * (LONGEST_STRIDE * span || Math.abs(last.position) || 1);
}

/** Where the log probability is expected to be `aim`. It is a probe's own position only when no number is left to try. */
export function nextPosition(probes: readonly Probe[], aim: number, scale: ScoreScale, guide: MarginalGuide): number {
  const ordered = probes.toSorted((a, b) => a.position - b.position);
  const firstBelow = ordered.findIndex((probe) => probe.value <= aim);
  if (firstBelow > 0) return inside(probes, ordered[firstBelow - 1], ordered[firstBelow], aim, scale);
  return beyond(probes, ordered[firstBelow === 0 ? 0 : ordered.length - 1], aim, scale, guide);
}
