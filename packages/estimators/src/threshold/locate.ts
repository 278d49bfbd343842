import { type Band, differ, pointOf, type Probe } from "./probe.js";
import type { ScoreScale } from "./score-scale.js";

/** The nearest probes whose probability is clearly above the target (`left`) and clearly below it (`right`). */
export type Flanks = Readonly<{ left: Probe; right: Probe }>;

export type Location = Readonly<{
  position: number;
  range: readonly [number, number];
  /** How far the log probability at `position` may lie from the target. */
  error: number;
  /** The part of `error` that comes from the curve's bend. */
  bendError: number;
}>;

/** A probe is clear of the target by three times its error, so that the slope towards it is known. */
export function flanksOf(probes: readonly Probe[], target: number): Partial<Flanks> {
  const ordered = probes.toSorted((a, b) => a.position - b.position);
  return {
    left: ordered.findLast(({ value, least }) => least - target > 2 * (value - least)),
    right: ordered.find(({ value, most }) => target - most > 2 * (value === most ? 0 : most - value)),
  };
}

/**
 * How far the curve through the nearest probes lies from the line through the first two, and a bound on what that
 * leaves out. `step` is the line's distance from the first probe: without a usable third probe, all of it is in doubt.
 */
function bendOf(
  nearest: readonly Probe[],
  target: number,
  scale: ScoreScale,
  step: number,
): [bend: number, doubt: number] {
  const [second, third] = scale.bends(nearest, target);
  if (!(Math.abs(second) < step / 2)) return [0, step];
  if (!(Math.abs(third) < Math.abs(second) / 4))
    return [second, Math.min(step, 2 * (Math.abs(second) + Math.abs(third || 0)))];
  return [second + third, Math.max(4 * Math.abs(third), Math.abs(second) / 10)];
}

/**
 * Interpolates between a fine probe and its flanks among the `others`. The estimates give the position. Their lower and
 * upper bounds, joined in the same way, give the ends of its range, so the flanks' errors count in full.
 */
export function locate(centre: Probe, others: readonly Probe[], target: number, scale: ScoreScale): Location {
  const { left, right } = flanksOf(others, target) as Flanks;
  const flankFor = (band: Band): Probe => (centre[band] > target ? right : left);
  const crossing = (band: Band): number => scale.crossing(pointOf(centre, band), pointOf(flankFor(band), band), target);
  const straight = crossing("value");
  const step = Math.abs(straight - centre.position);
  const [toward, away] = flankFor("value") === left ? [left, right] : [right, left];
  const trio = [centre, toward, away];
  const fourth = scale.nearest(others, target).filter((probe) => trio.every((member) => differ(probe, member, 5)));
  const [bend, doubt] = bendOf([...trio, ...fourth.slice(0, 1)], target, scale, step);
  const share = step && step / Math.abs(toward.position - centre.position);
  const bendError = step && (doubt / step) * Math.abs(centre.value - target);
  const within = (position: number): number => Math.min(Math.max(position, left.position), right.position);
  return {
    position: within(straight + bend),
    range: [
      within(Math.min(straight, crossing("least")) + bend - doubt),
      within(Math.max(straight, crossing("most")) + bend + doubt),
    ],
    error: (1 - share) * centre.answer.relativeError + share * toward.answer.relativeError + bendError,
    bendError,
  };
}
