// The processes have a simpler integral of this kind for their jump laws. Its bits are those of stored runs, so it stays.
import { gaussLegendre } from "@highwater/processes/internal";

/** exp(shape(x)) · factor(x), where the shape has one peak and is about concave, and the factor is mild. */
export type Integrand = Readonly<{
  shape: (x: number) => number;
  factor?: (x: number) => number;
  /** Less `origin`, these are the two ends and, in order between them, the places that no rule may straddle. */
  cuts: readonly number[];
  origin: number;
  /** Where the search for the peak starts. */
  guess: number;
  /** The standard deviation of the widest bell that the integrand may be. */
  scale: number;
}>;

/** A rule spans at most this many scales, and this fall of the shape. More would need a higher order for the same digits. */
const MAX_SCALES = 4.3;
const MAX_FALL = 14;
/** Enough to double or halve a step through the whole range of doubles. */
const MAX_MOVES = 2500;

/** A place where the shape is within a few units of its top, and the step over which it changes little from there. */
function nearPeak(
  { shape, guess, scale }: Integrand,
  low: number,
  high: number,
): [x: number, top: number, step: number] {
  let [x, step, growth] = [Math.min(Math.max(guess, low), high), scale, 2];
  let top = shape(x);
  for (let move = 0; move < MAX_MOVES; move++) {
    const [left, right] = [Math.max(x - step, low), Math.min(x + step, high)];
    const [atLeft, atRight] = [shape(left), shape(right)];
    if (Math.max(atLeft, atRight) > top + 1) {
      x = atLeft > atRight ? left : right;
      top = Math.max(atLeft, atRight);
      step *= growth;
    } else if (step > scale || Math.min(atLeft, atRight) < top - MAX_FALL) {
      step /= 2;
      growth = 1;
    } else break;
  }
  return [x, top, step];
}

/**
 * The logarithm of the integral, to about `order` − 2 digits however small it is. Gauss rules are laid from the peak
 * outwards until the rest is negligible.
 */
export function logIntegral(integrand: Integrand, order: number): number {
  const { shape, factor, cuts, origin, scale } = integrand;
  const last = cuts.length - 1;
  if (!(cuts[0] - origin < cuts[last] - origin)) return -Infinity;
  const [peak, top, firstStep] = nearPeak(integrand, cuts[0] - origin, cuts[last] - origin);
  if (top === -Infinity) return top;
  const { nodes, weights } = gaussLegendre(order);
  const negligible = Math.LN10 * order + 4;
  let sum = 0;
  for (let direction = -1; direction <= 1; direction += 2) {
    let [x, depth, step] = [peak, 0, MAX_SCALES * firstStep];
    for (let k = direction > 0 ? 0 : last; k >= 0 && k <= last && depth < negligible;) {
      const room = direction * (cuts[k] - origin - x);
      if (!(room > 0)) {
        k += direction;
        continue;
      }
      const next = step < room ? x + direction * step : cuts[k] - origin;
      const width = next - x;
      if (width === 0) break;
      const nextDepth = top - shape(next);
      if (Math.abs(nextDepth - depth) > MAX_FALL + 2 * Math.max(depth, 0) && x + width / 4 !== x) {
        step = Math.abs(width) / 2;
        continue;
      }
      let part = 0;
      for (let i = 0; i < order; i++) {
        const node = x + width * nodes[i];
        part += weights[i] * Math.exp(shape(node) - top) * (factor ? factor(node) : 1);
      }
      sum += Math.abs(width) * part;
      x = next;
      depth = nextDepth;
      step = Math.min(2 * step, MAX_SCALES * scale);
    }
  }
  return top + Math.log(Math.max(sum, 0));
}
