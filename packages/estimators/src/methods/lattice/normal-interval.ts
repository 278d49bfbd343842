// The standard normal law on an interval, without cancellation however far out or narrow that is.
import { logPdf, millsRatio, pdf, survival } from "@highwater/normal-dist";
import { gaussLegendre } from "@highwater/processes/internal";

/** The density changes by less than this share over a narrow interval. A difference of tails would lose five digits. */
const NARROW = 1e-5;

/** Closed forms give the variance to eight digits if the interval is this wide, and begins no further out than this. */
const PLAIN = { width: 0.05, start: 4 };
/** Other intervals are integrated until the density has fallen by this logarithm. */
const NEGLIGIBLE = 30;
const NODES = 20;

/** ln P(from < Z < to). The width is given apart, since the difference of the ends may have lost it. */
export function logMass(from: number, to: number, width: number): number {
  if (!(width > 0)) return -Infinity;
  if (width * (1 + Math.abs(from)) < NARROW) return logPdf(from + width / 2) + Math.log(width);
  if (to < 0) return logMass(-to, -from, width);
  if (from <= 0) return Math.log1p(-survival(-from) - survival(to));
  const beyond = width < Infinity ? Math.exp(-width * (from + width / 2)) * millsRatio(to) : 0;
  return logPdf(from) + Math.log(millsRatio(from) - beyond);
}

/** `logIntegral` is ln ∫ φ(d)·e^(−rate·d) dd, and the others are the moments of d under that density. */
export type Tilted = Readonly<{ logIntegral: number; mean: number; variance: number }>;

/** The law of Z − rate, given that it lies between `from` and `to`. It is precise where its mean is near 0. */
export function tiltedMoments(rate: number, from: number, to: number): Tilted {
  const [a, b, width] = [rate + from, rate + to, to - from];
  if (a + b < 0) {
    const mirrored = tiltedMoments(-rate, -to, -from);
    return { ...mirrored, mean: -mirrored.mean };
  }
  if (a < PLAIN.start && width > PLAIN.width) {
    const mass = survival(a) - survival(b);
    const [low, high] = [pdf(a) / mass, pdf(b) / mass];
    const variance = 1 + (low && a * low) - (high && b * high) - (low - high) ** 2;
    return { logIntegral: Math.log(mass) + (rate * rate) / 2, mean: low - high - rate, variance };
  }
  const span = a > 0 ? Math.min(width, (2 * NEGLIGIBLE) / (a + Math.sqrt(a * a + 2 * NEGLIGIBLE))) : width;
  const { nodes, weights } = gaussLegendre(NODES);
  let [mass, first, second] = [0, 0, 0];
  for (let i = 0; i < NODES; i++) {
    const weight = weights[i] * Math.exp(-span * nodes[i] * (a + (span * nodes[i]) / 2));
    mass += weight;
    first += weight * nodes[i];
    second += weight * nodes[i] ** 2;
  }
  return {
    logIntegral: logPdf(from) - rate * from + Math.log(span * mass),
    mean: from + (span * first) / mass,
    variance: span * span * (second / mass - (first / mass) ** 2),
  };
}

/** E[Z | from < Z < to]. */
export function truncatedMean(from: number, to: number): number {
  return to > from ? tiltedMoments(0, from, to).mean : from;
}
