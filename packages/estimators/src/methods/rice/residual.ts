/** How far a standardised path Y strays from its polynomial on a panel. The covariance alone shows it, whatever the cause. */
import type { GaussianLaw } from "@highwater/processes";
import { DEGREE, NODE_PLACES, NODES, timeAt, weightsAt } from "./panel.js";

/** One place in each gap between nodes, where the error peaks. No simple fraction, so that a wave can't hide at all. */
export const PROBE_PLACES = Array.from({ length: DEGREE }, (_, j) => -Math.cos((Math.PI * (j + 0.4871393)) / DEGREE));

/** What is left of a path in fourth differences over this share of a panel is noise far faster than its nodes. */
const FAST_STEP = 0.0097;
const FOURTH_DIFFERENCE = [1, -4, 6, -4, 1];
/** Such noise has its peak where the path has, and that is up to about this many of its standard deviations high. */
const FAST_PEAK = 5;

export type Residual = Readonly<{
  /** About how much the residual R changes the height of a peak. */
  spread: number;
  /** The largest covariance of R with Y where Y is held high. Times that height, it is R's mean. */
  pull: number;
  /** The standard deviation of the polynomial's slope at the panel's end, in unit time. */
  endSlope: number;
}>;

/** A time, and one over the standard deviation there. */
type Point = Readonly<{ t: number; scale: number }>;

function quadraticForm(matrix: ArrayLike<number>, weights: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < weights.length; i++) {
    for (let j = 0; j < weights.length; j++) sum += weights[i] * matrix[i * weights.length + j] * weights[j];
  }
  return sum;
}

/**
 * The residual at the probes and at the `extra` times. `anchor` is a time outside the panel at which Y is held high too.
 * It is NaN where there is no variance.
 */
export function residualOn(
  law: GaussianLaw,
  [from, to]: readonly [number, number],
  extra: Iterable<number> = [],
  anchor?: number,
): Residual {
  const scaled = (t: number): Point => ({ t, scale: 1 / Math.sqrt(law.variance(t)) });
  // Complements 1 − ρ, whose sums don't cancel as those of the correlations would.
  const apart = (a: Point, b: Point): number => (a.t === b.t ? 0 : 1 - law.covariance(a.t, b.t) * a.scale * b.scale);
  const matrixOf = (points: readonly Point[]): Float64Array => {
    const size = points.length;
    const matrix = new Float64Array(size * size);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < i; j++) matrix[i * size + j] = matrix[j * size + i] = apart(points[i], points[j]);
    }
    return matrix;
  };
  const nodes = Array.from(NODE_PLACES, (y) => scaled(timeAt(from, to, y)));
  const matrix = matrixOf(nodes);
  const held = anchor === undefined ? undefined : scaled(anchor);
  const fromHeld = held && nodes.map((node) => apart(node, held));
  const [weights, slopes] = [new Float64Array(NODES), new Float64Array(NODES)];

  let [variance, pull] = [0, 0];
  const probe = (y: number, t: number): void => {
    const point = scaled(t);
    weightsAt(y, weights, slopes);
    const own = nodes.reduce((sum, node, j) => sum + weights[j] * apart(node, point), 0);
    const other = held ? fromHeld!.reduce((sum, x, j) => sum + weights[j] * x, 0) - apart(point, held) : 0;
    variance = Math.max(variance, Math.abs(2 * own - quadraticForm(matrix, weights)));
    pull = Math.max(pull, Math.abs(own) + Math.abs(other));
  };
  for (const y of PROBE_PLACES) probe(y, timeAt(from, to, y));
  for (const t of extra) probe((2 * (t - from)) / (to - from) - 1, t);

  const close = FOURTH_DIFFERENCE.map((_, k) => scaled(timeAt(from, to, 0.1 + 2 * FAST_STEP * k)));
  const fast = Math.abs(quadraticForm(matrixOf(close), FOURTH_DIFFERENCE)) / 70;
  weightsAt(1, weights, slopes);
  const endSlope = (2 * Math.sqrt(Math.max(-quadraticForm(matrix, slopes), 0))) / (to - from);
  return { spread: Math.sqrt(variance) + FAST_PEAK * Math.sqrt(fast), pull, endSlope };
}

/** The relative change in the chance of a peak above z: the logarithm of that chance falls by about z + 1 for each unit. */
export function residualError({ spread, pull }: Residual, z: number): number {
  const height = Math.max(z, 0) + 1;
  return height * (spread + height * pull);
}
