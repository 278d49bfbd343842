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

/** Whether a probe lies to one side of the target by more than `times` its error. Side 1 is the likelier one. */
export function isClear({ value, least, most }: Probe, target: number, side: 1 | -1, times = 3): boolean {
  const error = value === -Infinity ? 0 : side > 0 ? value - least : most - value;
  return side * (value - target) > times * error;
}

/** The further a flank is from the target, the better the slope towards it is known. */
export function flanksOf(probes: readonly Probe[], target: number): Partial<Flanks> {
  const ordered = probes.toSorted((a, b) => a.position - b.position);
  const flank = (side: 1 | -1, outward: readonly Probe[]): Probe | undefined => {
    const [nearest, next] = outward.filter((probe) => isClear(probe, target, side));
    const isBetter =
      next && next.value < target / 10 && !isClear(nearest, target, side, 6) && Math.abs(next.value - target) < 1;
    return isBetter ? next : nearest;
  };
  return { left: flank(1, ordered.toReversed()), right: flank(-1, ordered) };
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
  // A bound of 0 or 1 says nothing of the curve's shape, so the end is then the outer of the two probes.
  const end = (band: Band, outer: (...positions: number[]) => number): number => {
    const pair = [centre, flankFor(band)];
    const hasScores = pair.every((probe) => Number.isFinite(scale.scoreOf(probe[band])));
    if (!hasScores) return outer(...pair.map((probe) => probe.position));
    // The slope at the centre lies between those of the chords to the two flanks, so both are tried.
    const rise = scale.scoreOf(target) - scale.scoreOf(centre[band]);
    const along = [left, right]
      .filter((flank) => differ(flank, centre, 2))
      .map((flank) => (flank.position - centre.position) / (scale.scoreOf(flank.value) - scale.scoreOf(centre.value)))
      .filter((run) => run > 0)
      .map((run) => centre.position + rise * run);
    return outer(straight, crossing(band), ...along);
  };
  const straight = crossing("value");
  const step = Math.abs(straight - centre.position);
  const [toward, away] = flankFor("value") === left ? [left, right] : [right, left];
  const trio = [centre, toward, away];
  const fourth = scale.nearest(others, target).filter((probe) => trio.every((member) => differ(probe, member, 5)));
  const [bend, apparent] = bendOf([...trio, ...fourth.slice(0, 1)], target, scale, step);
  const share = step && step / Math.abs(toward.position - centre.position);
  const offset = Math.abs(centre.value - target);
  // Noise alone bends the curve by about this much, and the probes' errors count that already.
  const noise = share * (centre.answer.samplingError + toward.answer.samplingError) * 2;
  const bendError = step && Math.max(0, (apparent / step) * offset - noise);
  const doubt = step && (bendError / offset) * step;
  const within = (position: number): number => Math.min(Math.max(position, left.position), right.position);
  return {
    position: within(straight + bend),
    range: [
      within(end("least", Math.min) + Math.min(bend, 0) - doubt),
      within(end("most", Math.max) + Math.max(bend, 0) + doubt),
    ],
    error: (1 - share) * centre.answer.relativeError + share * toward.answer.relativeError + bendError,
    bendError,
  };
}
