/** Barycentric weights for eight even nodes are alternating binomial coefficients. */
const WEIGHTS = Float64Array.of(1, -7, 21, -35, 35, -21, 7, -1);

/** The value at a fractional index, by the polynomial through the eight nearest values. */
export function interpolated(values: Float64Array, place: number): number {
  const first = Math.min(Math.max(Math.floor(place) + 1 - WEIGHTS.length / 2, 0), values.length - WEIGHTS.length);
  let numerator = 0;
  let denominator = 0;
  for (let k = 0; k < WEIGHTS.length; k++) {
    if (place === first + k) return values[first + k];
    const weight = WEIGHTS[k] / (place - first - k);
    numerator += weight * values[first + k];
    denominator += weight;
  }
  return numerator / denominator;
}

/** The same curve, from its first value to its last, in so many even steps. */
export function resampled(values: Float64Array, steps: number): Float64Array {
  return new Float64Array(steps + 1).map((_, k) => interpolated(values, (k / steps) * (values.length - 1)));
}

/** The step between these times, if none misses the even grid by more than a ten-millionth of it. */
export function evenStepOf(times: Float64Array): number | undefined {
  const step = (times[times.length - 1] - times[0]) / (times.length - 1);
  return times.every((t, j) => Math.abs(t - times[0] - j * step) <= 1e-7 * step) ? step : undefined;
}
