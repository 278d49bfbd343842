/** Kalman's filter: the one-step errors of a law with a state, and the state at the end, in time linear in the rows. */
import { advanceCovariance, type Forecast, type StateSpace } from "@highwater/processes/internal";
import type { Whitener } from "./whitener.js";

/** A covariance that changes by less than this share of the error's variance has converged, and is no longer updated. */
const CONVERGED = 1e-15;
/** Lags that differ by this share are the same but for the rounding of the times. */
const SAME_LAG = 1e-9;

/** `state` is that of the last column. `pass` moves it and its covariance on by a lag. */
type Filtered = Readonly<{
  outputs: Float64Array[];
  logDeterminant: number;
  covariance: Float64Array;
  state: Float64Array;
  pass(lag: number): void;
}>;

/** With `colours`, the columns hold errors and the outputs values. */
function filter(
  space: StateSpace,
  times: Float64Array,
  noise: number,
  columns: readonly Float64Array[],
  colours = false,
): Filtered {
  const { size } = space;
  const [covariance, earlier, gain] = [space.prior.slice(), space.prior.slice(), new Float64Array(size)];
  const states = new Float64Array(size * columns.length);
  const outputs = columns.map(() => new Float64Array(times.length));
  let logDeterminant = 0;

  function pass(lag: number): void {
    const [count, each] = space.wholeSteps ? [lag, 1] : [Math.sign(lag), lag];
    for (let k = 0; k < count; k++) {
      advanceCovariance(space, covariance, each);
      for (let at = 0; at < states.length; at += size) space.advance(states, at, 1, each);
    }
  }

  /** Takes in the rows from `from` to `to` with one gain. Any after the first are `lag` apart. */
  function take(column: number, from: number, to: number, lag: number, sd: number): void {
    const input = columns[column];
    const output = outputs[column];
    const at = column * size;
    for (let i = from; i < to; i++) {
      if (i > from) space.advance(states, at, 1, lag);
      const error = colours ? sd * input[i] : input[i] - states[at];
      output[i] = colours ? states[at] + error : error / sd;
      for (let j = 0; j < size; j++) states[at + j] += gain[j] * error;
    }
  }

  for (let i = 0, end; i < times.length; i = end) {
    const lag = i > 0 ? times[i] - times[i - 1] : 0;
    pass(lag);
    const variance = Math.max(covariance[0] + noise * noise, Number.MIN_VALUE);
    let hasConverged =
      i > 1 && Math.abs(times[i - 1] - times[i - 2] - lag) <= SAME_LAG * lag && (!space.wholeSteps || lag === 1);
    for (let k = 0; k < earlier.length; k++) {
      hasConverged &&= Math.abs(covariance[k] - earlier[k]) <= CONVERGED * (variance + Math.abs(earlier[k]));
      earlier[k] = covariance[k];
    }
    for (let j = 0; j < size; j++) gain[j] = covariance[j] / variance;
    for (let j = 0; j < size; j++) {
      for (let k = 0; k <= j; k++) {
        // What is left of the value's own variance is a product, and so exactly 0 without noise.
        const left = k === 0 ? gain[j] * noise * noise : earlier[j * size + k] - gain[j] * earlier[k];
        covariance[j * size + k] = covariance[k * size + j] = left;
      }
    }
    for (end = i + 1; hasConverged && Math.abs(times[end] - times[end - 1] - lag) <= SAME_LAG * lag;) end++;
    for (let column = 0; column < columns.length; column++) take(column, i, end, lag, Math.sqrt(variance));
    logDeterminant += (end - i) * Math.log(variance);
  }
  return { outputs, logDeterminant, covariance, state: states.subarray(-size), pass };
}

export function kalmanWhitener(space: StateSpace, times: Float64Array, noise = 0): Whitener {
  return {
    whiten(columns) {
      const { outputs, logDeterminant } = filter(space, times, noise, columns);
      return { errors: outputs, logDeterminant };
    },
    colour: (errors) => filter(space, times, noise, [errors], true).outputs[0],
  };
}

/** The one-step errors of deviations from the mean at times up to 0, and what they say of the times after 0. */
export function kalmanForecast(
  space: StateSpace,
  times: Float64Array,
  deviations: Float64Array,
  noise: number,
): Readonly<{ errors: Float64Array; forecast: Forecast }> {
  const { outputs, state, covariance, pass } = filter(space, times, noise, [deviations]);
  pass(-(times.at(-1) ?? 0));
  return { errors: outputs[0], forecast: space.forecast(state, covariance) };
}
