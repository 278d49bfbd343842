import type { Atoms } from "./distribution.js";

/** The number of values that are below w, or with `isInclusive` at most w. */
export function countBelow(values: Float64Array, w: number, isInclusive = false): number {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle] < w || (isInclusive && values[middle] === w)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The values must increase. Their masses need not add up to 1. */
export function atomsAt(values: Float64Array, masses: Float64Array): Atoms {
  const count = values.length;
  const total = masses.reduce((sum, mass) => sum + mass, 0);
  const weights = masses.map((mass) => mass / total);
  const mean = weights.reduce((sum, weight, k) => sum + weight * values[k], 0);
  // Each tail is summed from its own end, so that a small one is no difference.
  const [below, above] = [new Float64Array(count + 1), new Float64Array(count + 1)];
  for (let k = 0; k < count; k++) {
    below[k + 1] = below[k] + weights[k];
    above[count - 1 - k] = above[count - k] + weights[count - 1 - k];
  }
  return {
    ...{ kind: "atoms", values, weights, low: values[0], high: values[count - 1], mean },
    variance: weights.reduce((sum, weight, k) => sum + weight * (values[k] - mean) ** 2, 0),
    logAbove: (w) => Math.log(above[countBelow(values, w, true)]),
    logBelow: (w) => Math.log(below[countBelow(values, w)]),
  };
}

/** Each of the values is equally likely. */
export function empiricalAtoms(sample: Float64Array): Atoms {
  const sorted = sample.toSorted();
  const counts = new Float64Array(sorted.length);
  let last = -1;
  for (const value of sorted) {
    if (last < 0 || value !== sorted[last]) sorted[++last] = value;
    counts[last]++;
  }
  return atomsAt(sorted.slice(0, last + 1), counts.slice(0, last + 1));
}

/** The mode's mass is put this high, so that those down to the least number keep all their digits on the way. */
const MODE_MASS = 1e200;
const LEAST_MASS = 1e-120;

/** A law on 0, 1, …, `most`, where `ratio(k)` is P(k + 1)/P(k). Values less likely than 1e-320 are left out. */
export function countAtoms(mode: number, most: number, ratio: (k: number) => number): Atoms {
  const [before, after]: number[][] = [[], []];
  for (let k = mode - 1, mass = MODE_MASS; k >= 0 && (mass /= ratio(k)) > LEAST_MASS; k--) before.push(mass);
  for (let k = mode, mass = MODE_MASS; k < most && (mass *= ratio(k)) > LEAST_MASS; k++) after.push(mass);
  const masses = Float64Array.from([...before.reverse(), MODE_MASS, ...after]);
  return atomsAt(
    masses.map((_, k) => mode - before.length + k),
    masses,
  );
}
