import type { Measure } from "./measure.js";

/**
 * Makes sorted times strictly increasing within [0, horizon], in place, by pushing ties an ulp or two away from
 * `times[anchor]`. Ties are left only when a peak is narrower than the doubles can resolve.
 */
export function separate(times: Float64Array, anchor: number, horizon: number): Float64Array {
  const gap = (time: number): number => Math.max(time * Number.EPSILON, Number.MIN_VALUE);
  const pushUp = (first: number): void => {
    for (let i = first + 1; i < times.length; i++) {
      if (times[i] <= times[i - 1]) times[i] = times[i - 1] + gap(times[i - 1]);
    }
  };
  pushUp(anchor);
  times[times.length - 1] = Math.min(times[times.length - 1], horizon);
  for (let i = times.length - 2; i >= 0; i--) {
    if (times[i] >= times[i + 1]) times[i] = times[i + 1] - gap(times[i + 1]);
  }
  times[0] = Math.max(times[0], 0);
  pushUp(0);
  return times;
}

/**
 * Keeps each wanted time once, and spends the repeats on the gaps between them: in proportion to the mass that
 * `filler` gives each gap, and evenly by that mass within it. The peak must be among the times.
 */
export function distinctTimes(
  wanted: Float64Array,
  filler: () => Measure,
  peak: number,
  horizon: number,
): Float64Array {
  const kept = wanted.sort().filter((time, i) => i === 0 || time > wanted[i - 1]);
  const spare = wanted.length - kept.length;
  if (spare === 0) return kept;

  const measure = filler();
  const times = new Float64Array(wanted.length);
  times.set(kept);
  let placed = 0;
  let before = 0;
  for (let i = 0; i <= kept.length; i++) {
    const upTo = i < kept.length ? measure.massUpTo(kept[i]) : measure.total;
    const count = Math.min(spare, Math.round(spare * (upTo / measure.total))) - placed;
    for (let j = 1; j <= count; j++) {
      times[kept.length + placed++] = measure.timeAt(before + ((upTo - before) * j) / (count + 1));
    }
    before = upTo;
  }
  times.sort();
  return separate(times, times.indexOf(peak), horizon);
}
