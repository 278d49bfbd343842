import { lineCrossing, pointOf, type Probe, type ScoreScale } from "./probe.js";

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

/** The second-order term of Newton's interpolation of position on score: what a straight line leaves out. */
function bendOf(centre: Probe, toward: Probe, away: Probe, target: number, scale: ScoreScale): number {
  const [a, b, c, goal] = [centre.value, toward.value, away.value, target].map((value) => scale.scoreOf(value));
  const slopeChange = (toward.position - centre.position) / (b - a) - (away.position - centre.position) / (c - a);
  return Math.abs((slopeChange / (b - c)) * (goal - a) * (goal - b));
}

/**
 * Interpolates between a fine probe and its flanks. The estimates give the position. Their lower and upper bounds,
 * joined in the same way, give the ends of its range, so the flanks' errors count in full.
 */
export function locate(centre: Probe, { left, right }: Flanks, target: number, scale: ScoreScale): Location {
  const flankFor = (band: "value" | "least" | "most"): Probe => (centre[band] > target ? right : left);
  const crossings = (band: "value" | "least" | "most"): number[] => {
    const [a, b] = [pointOf(centre, band), pointOf(flankFor(band), band)];
    return [scale.crossing(a, b, target), b[1] === -Infinity ? b[0] : lineCrossing(a, b, target)];
  };
  const toward = flankFor("value");
  const [position] = crossings("value");
  const step = Math.abs(position - centre.position);
  const share = step && step / Math.abs(toward.position - centre.position);
  // Without a usable third point, all of the step is in doubt.
  const bend = bendOf(centre, toward, toward === left ? right : left, target, scale);
  const doubt = bend < step ? bend : step;
  const bendError = step && (doubt / step) * Math.abs(centre.value - target);
  return {
    position,
    range: [
      Math.max(left.position, Math.min(position, ...crossings("least")) - doubt),
      Math.min(right.position, Math.max(position, ...crossings("most")) + doubt),
    ],
    error: (1 - share) * centre.answer.relativeError + share * toward.answer.relativeError + bendError,
    bendError,
  };
}
