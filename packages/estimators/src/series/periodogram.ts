import { fourierLength, frequencyAt, transformAtOnce } from "@highwater/gaussian-sampler/internal";
import { commonestGap } from "./series.js";

/** Only the latest so many steps are searched. */
const MAX_STEPS = 2 ** 15;
/** Frequencies are tried this many times more finely than those that are independent. */
const PADDING = 4;
/** A slower wave is a change of level. */
const MIN_CYCLES = 3;

/** `power` is exponential with the mean 1 if the values are independent. It is the largest of about `tries` such. */
export type Wave = Readonly<{ period: number; power: number; tries: number }>;

/** The strongest wave in values of mean 0. Uneven times are moved to the nearest step. */
export function strongestWave(times: Float64Array, values: Float64Array): Wave {
  const step = commonestGap(times.subarray(-MAX_STEPS));
  const last = times[times.length - 1];
  const steps = Math.min(Math.round((last - times[0]) / step) + 1, MAX_STEPS);
  const length = fourierLength(PADDING * steps);
  const data = new Float64Array(2 * length);
  let squares = 0;
  for (let i = times.length - 1, back = 0; i >= 0 && back < steps; back = Math.round((last - times[--i]) / step)) {
    data[2 * back] += values[i];
    squares += values[i] ** 2;
  }
  transformAtOnce(data);
  let best = { period: Infinity, power: 0, tries: steps };
  for (let at = 0; at < length; at++) {
    const power = (data[2 * at] ** 2 + data[2 * at + 1] ** 2) / squares;
    const period = power > best.power ? length / frequencyAt(at, length) : 0;
    // At a period of two steps a wave has one coefficient, not two, and so twice the spread of power.
    const own = period < 2 + 4 / steps ? power / 2 : power;
    if (period >= 2 && period <= steps / MIN_CYCLES && own > best.power)
      best = { period: period * step, power: own, tries: steps };
  }
  return best;
}
