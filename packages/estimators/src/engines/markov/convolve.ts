/** The convolution of a piecewise polynomial with a normal density, exact whatever the ratio of their widths. */
import { millsRatio } from "@highwater/normal-dist";
import { gaussLegendre } from "@highwater/processes/internal";
import { DEGREE, polynomialAt } from "../../numerics/chebyshev.js";

/** A polynomial in t = (x − middle) / half-width, on [from, to]. */
export type Panel = Readonly<{ from: number; to: number; powers: readonly number[] }>;

/** A step from y to (1 − shrink)·y + spread·ε, with ε standard normal. */
export type Step = Readonly<{ shrink: number; spread: number }>;

/** Standard deviations beyond which a normal law is neglected: Q(8) is 6e-16. */
export const TRUNCATION_SDS = 8;

const DENSITY_AT_ZERO = 1 / Math.sqrt(2 * Math.PI);
/** In half-widths of a panel. The moments serve up to here. */
const MAX_MOMENT_SPREAD = 1.4;
const NARROW_ORDER = 12;
const narrowOffsets = new Float64Array(NARROW_ORDER);
const narrowWeights = new Float64Array(NARROW_ORDER);

/** The share of a wide panel, from the moments of the truncated normal law. */
function wideShare({ powers }: Panel, sigma: number, left: number, right: number): number {
  // `left` and `right` are the panel's ends in standard deviations from the mean; μ and σ are in half-widths.
  const mu = -0.5 * (left + right) * sigma;
  const densityLeft = left > -TRUNCATION_SDS ? DENSITY_AT_ZERO * Math.exp(-0.5 * left * left) : 0;
  const densityRight = right < TRUNCATION_SDS ? DENSITY_AT_ZERO * Math.exp(-0.5 * right * right) : 0;
  const beyondLeft = densityLeft > 0 ? densityLeft * millsRatio(Math.abs(left)) : 0;
  const beyondRight = densityRight > 0 ? densityRight * millsRatio(Math.abs(right)) : 0;
  const oddEnds = sigma * (densityLeft - densityRight);
  const evenEnds = sigma * (densityLeft + densityRight);
  // By parts, M_k = μ·M_{k−1} + (k − 1)·σ²·M_{k−2} − σ²·[t^(k−1)·density] at t = ±1.
  const variance = sigma * sigma;
  let even = left > 0 ? beyondLeft - beyondRight : right < 0 ? beyondRight - beyondLeft : 1 - beyondLeft - beyondRight;
  let odd = 0;
  let sum = powers[0] * even;
  for (let k = 1; k < DEGREE; k += 2) {
    odd = mu * even + ((k - 1) * variance * odd + oddEnds);
    even = mu * odd + (k * variance * even - evenEnds);
    sum += powers[k] * odd + powers[k + 1] * even;
  }
  return sum;
}

/**
 * The recurrence is unstable on a narrower panel, but the density is smooth across it, so Gauss–Legendre serves.
 * φ(c + d) = φ(c)·exp(−c·d)·exp(−d²/2), and this tabulates all that does not depend on the panel's centre c.
 */
function prepareNarrow({ powers }: Panel, halfInSpreads: number): void {
  const { nodes, weights } = gaussLegendre(NARROW_ORDER);
  for (let i = 0; i < NARROW_ORDER; i++) {
    const t = 2 * nodes[i] - 1;
    const d = t * halfInSpreads;
    narrowOffsets[i] = d;
    narrowWeights[i] = 2 * halfInSpreads * weights[i] * polynomialAt(powers, t) * Math.exp(-0.5 * d * d);
  }
}

function narrowShare(centre: number): number {
  let sum = 0;
  for (let i = 0; i < NARROW_ORDER / 2; i++) {
    const tilt = Math.exp(-centre * narrowOffsets[i]);
    sum += narrowWeights[i] * tilt + narrowWeights[NARROW_ORDER - 1 - i] / tilt;
  }
  return sum * DENSITY_AT_ZERO * Math.exp(-0.5 * centre * centre);
}

/**
 * Sets values[i] to the mean of the panels' function after a step from `origin + offsets[i]`; the offsets increase.
 * Distances are taken from `origin` first: at a threshold of 300 a position holds too few digits of a short step.
 */
export function convolve(
  panels: readonly Panel[],
  { shrink, spread }: Step,
  origin: number,
  offsets: Float64Array,
  values: Float64Array,
): void {
  const keep = 1 - shrink;
  const scale = 1 / spread;
  const far = shrink > 0.5;
  values.fill(0);
  for (const panel of panels) {
    const from = far ? panel.from - keep * origin : panel.from - origin + shrink * origin;
    const to = far ? panel.to - keep * origin : panel.to - origin + shrink * origin;
    if ((to - keep * offsets[0]) * scale < -TRUNCATION_SDS) continue;
    if ((from - keep * offsets[offsets.length - 1]) * scale > TRUNCATION_SDS) break;
    const half = 0.5 * (panel.to - panel.from);
    const wide = half * MAX_MOMENT_SPREAD >= spread;
    if (!wide) prepareNarrow(panel, half * scale);
    for (let i = 0; i < offsets.length; i++) {
      const left = (from - keep * offsets[i]) * scale;
      const right = (to - keep * offsets[i]) * scale;
      if (left > TRUNCATION_SDS || right < -TRUNCATION_SDS) continue;
      values[i] += wide ? wideShare(panel, spread / half, left, right) : narrowShare(0.5 * (left + right));
    }
  }
}

/** The mean of the panels' function after a step from y. */
export function convolveAt(panels: readonly Panel[], step: Step, y: number): number {
  const value = new Float64Array(1);
  convolve(panels, step, y, new Float64Array(1), value);
  return value[0];
}
