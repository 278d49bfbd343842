/** Kalman's filter: the one-step errors of a law with a state, and the state at the end, in time linear in the rows. */
import { advanceCovariance, type Forecast, type StateSpace } from "@highwater/processes/internal";
import type { Whitener } from "./whitener.js";

/** A covariance that changes by less than this share of the error's variance has converged, and is no longer updated. */
const CONVERGED = 1e-14;
/** Lags that differ by this share are the same but for the rounding of the times. */
const SAME_LAG = 1e-9;
/** A shorter run of rows does not repay setting up for it. */
const MIN_RUN = 32;

const knownRuns = new WeakMap<Float64Array, Int32Array>();

/** For each row, the end of the rows from it on that follow their neighbours by the same lag. */
function runEndsOf(times: Float64Array): Int32Array {
  if (knownRuns.has(times)) return knownRuns.get(times)!;
  const ends = new Int32Array(times.length).fill(times.length);
  for (let i = times.length - 2; i >= 0; i--) {
    const lag = i > 0 ? times[i] - times[i - 1] : 0;
    ends[i] = Math.abs(times[i + 1] - times[i] - lag) <= SAME_LAG * lag ? ends[i + 1] : i + 1;
  }
  knownRuns.set(times, ends);
  return ends;
}

/** One state for each of several columns, which share their times and so their covariance. */
class Filter {
  readonly covariance: Float64Array;
  readonly states: Float64Array;
  private readonly predicted: Float64Array;
  private readonly gain: Float64Array;
  private variance = 0;

  constructor(
    private readonly space: StateSpace,
    private readonly noise: number,
    columns: number,
  ) {
    [this.covariance, this.predicted] = [space.prior.slice(), space.prior.slice()];
    [this.states, this.gain] = [new Float64Array(space.size * columns), new Float64Array(space.size)];
  }

  pass(lag: number): void {
    const { space, states } = this;
    const each = space.wholeSteps ? 1 : lag;
    for (let left = lag; left > 0; left -= each) {
      advanceCovariance(space, this.covariance, each);
      for (let at = 0; at < states.length; at += space.size) space.advance(states, at, 1, each);
    }
  }

  /** Finds the gain, and the covariance once a value is seen. Says whether they are those of the row before. */
  private update(): boolean {
    const { covariance, predicted, gain, noise } = this;
    const size = gain.length;
    const variance = (this.variance = Math.max(covariance[0] + noise * noise, Number.MIN_VALUE));
    let isSame = true;
    for (let k = 0; k < predicted.length; k++) {
      isSame &&= Math.abs(covariance[k] - predicted[k]) <= CONVERGED * (variance + Math.abs(predicted[k]));
      predicted[k] = covariance[k];
    }
    for (let j = 0; j < size; j++) {
      gain[j] = predicted[j] / variance;
      // What is left of the value's own variance is a product, and so exactly 0 without noise.
      covariance[j * size] = covariance[j] = gain[j] * noise * noise;
      for (let k = 1; k <= j; k++)
        covariance[j * size + k] = covariance[k * size + j] = predicted[j * size + k] - gain[j] * predicted[k];
    }
    return isSame;
  }

  /** Takes in the rows from `from` to `to` with one gain. Any after the first are `lag` apart. */
  private take(
    input: Float64Array,
    output: Float64Array,
    at: number,
    { from, to, lag }: Readonly<Record<"from" | "to" | "lag", number>>,
    colours: boolean,
  ): void {
    const { space, states, gain } = this;
    const sd = Math.sqrt(this.variance);
    const scale = 1 / sd;
    const isSmall = gain.length <= 3 && to - from > MIN_RUN && !colours;
    for (let i = from; i < (isSmall ? from + 1 : to); i++) {
      if (i > from) space.advance(states, at, 1, lag);
      const error = colours ? sd * input[i] : input[i] - states[at];
      output[i] = colours ? states[at] + error : error * scale;
      for (let j = 0; j < gain.length; j++) states[at + j] += gain[j] * error;
    }
    if (isSmall) this.takeSmall(input.subarray(from + 1, to), output.subarray(from + 1, to), at, lag);
  }

  /** The same for a long run and a state of up to three entries, which stay in registers. It is three times as quick. */
  private takeSmall(input: Float64Array, output: Float64Array, at: number, lag: number): void {
    const { space, states } = this;
    const [step, gain, state] = [Float64Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1), new Float64Array(3), new Float64Array(3)];
    for (let j = 0; j < space.size; j++) space.advance(step, j, 3, lag);
    gain.set(this.gain);
    state.set(states.subarray(at, at + space.size));
    const scale = 1 / Math.sqrt(this.variance);
    let x = state[0],
      y = state[1],
      z = state[2];
    for (let i = 0; i < input.length; i++) {
      const forecast = step[0] * x + step[1] * y + step[2] * z;
      const second = step[3] * x + step[4] * y + step[5] * z;
      const error = input[i] - forecast;
      z = step[6] * x + step[7] * y + step[8] * z + gain[2] * error;
      y = second + gain[1] * error;
      x = forecast + gain[0] * error;
      output[i] = error * scale;
    }
    states.set([x, y, z].slice(0, space.size), at);
  }

  /** Turns values into errors, or with `colours` errors into values. Returns ln of the covariance's determinant. */
  run(times: Float64Array, inputs: readonly Float64Array[], outputs: readonly Float64Array[], colours = false): number {
    const runEnds = runEndsOf(times);
    let logDeterminant = 0;
    for (let i = 0, end; i < times.length; i = end) {
      const lag = i > 0 ? times[i] - times[i - 1] : 0;
      this.pass(lag);
      const hasConverged = this.update() && i > 1 && runEnds[i - 1] > i && (!this.space.wholeSteps || lag === 1);
      end = hasConverged ? runEnds[i] : i + 1;
      for (let k = 0; k < inputs.length; k++)
        this.take(inputs[k], outputs[k], k * this.space.size, { from: i, to: end, lag }, colours);
      logDeterminant += (end - i) * Math.log(this.variance);
    }
    return logDeterminant;
  }
}

export function kalmanWhitener(space: StateSpace, times: Float64Array, noise = 0): Whitener {
  return {
    whiten: (columns, errors) => new Filter(space, noise, columns.length).run(times, columns, errors),
    colour(errors) {
      const values = new Float64Array(errors.length);
      new Filter(space, noise, 1).run(times, [errors], [values], true);
      return values;
    },
  };
}

/** The one-step errors of deviations from the mean at times up to 0, and what they say of the times after 0. */
export function kalmanForecast(
  space: StateSpace,
  times: Float64Array,
  deviations: Float64Array,
  noise: number,
): Readonly<{ errors: Float64Array; forecast: Forecast }> {
  const [filter, errors] = [new Filter(space, noise, 1), new Float64Array(times.length)];
  filter.run(times, [deviations], [errors]);
  filter.pass(-(times.at(-1) ?? 0));
  return { errors, forecast: space.forecast(filter.states, filter.covariance) };
}
