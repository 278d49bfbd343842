/**
 * The exponential and Matérn kernels are Markov in a state of 1, 2 or 3 entries (Hartikainen and Särkkä, 2010). Here the
 * last entry is an Ornstein–Uhlenbeck process, and each other one relaxes towards the next at the same rate.
 */
import { advanceCovariance, type StateSpace } from "@highwater/processes/internal";

const SIZES: Readonly<Record<string, number | undefined>> = { exponential: 1, matern32: 2, matern52: 3 };
const FACTORIALS = [1, 1, 2, 6, 24];
/** exp(−u) is 0 beyond this, and its product with a power of u must be too. */
const FORGOTTEN = 800;
const MAX_CACHED = 2 ** 16;

/** P(Poisson(mean) > count). Its series has no subtraction, so a short lag keeps its digits. */
function poissonTail(count: number, mean: number): number {
  if (count === 0) return -Math.expm1(-mean);
  let term = 1,
    head = 1,
    tail = 0;
  for (let k = 1; k <= count; k++) head += term *= mean / k;
  if (mean > count + 1) return 1 - head * Math.exp(-mean);
  for (let k = count + 1; term > 1e-17 * tail; k++) tail += term *= mean / k;
  return tail * Math.exp(-mean);
}

/** Undefined for a kernel that has no such state. */
export function maternStates(kernel: unknown, lengthScale: number, sigma: number): StateSpace | undefined {
  const size = SIZES[String(kernel)];
  if (!size || sigma === 0) return undefined;
  const rate = Math.sqrt(2 * size - 1) / lengthScale;
  // The noise reaches entry i through size − 1 − i others.
  const depths = (at: number): [number, number] => [size - 1 - Math.floor(at / size), size - 1 - (at % size)];
  const powers = Array.from({ length: size * size }, (_, at) => depths(at)[0] + depths(at)[1]);
  const moments = Float64Array.from(
    powers,
    (power, at) => FACTORIALS[power] / FACTORIALS[depths(at)[0]] / FACTORIALS[depths(at)[1]] / 2 ** power,
  );
  const prior = moments.map((moment) => (sigma * sigma * moment) / moments[0]);
  let [lastLag, u, decay] = [0, 0, 1];
  const space: StateSpace = {
    ...{ size, prior, isStationary: true, wholeSteps: false },
    advance(states, at, stride, lag) {
      if (lag !== lastLag) {
        lastLag = lag;
        u = Math.min(rate * lag, FORGOTTEN);
        decay = Math.exp(-u);
      }
      for (let left = size; left > 0; left--, at += stride) {
        const later = left === 1 ? 0 : states[at + stride] + (left === 2 ? 0 : (u / 2) * states[at + 2 * stride]);
        states[at] = decay * (states[at] + u * later);
      }
    },
    disturb(covariance, lag) {
      const mean = 2 * Math.min(rate * lag, FORGOTTEN);
      for (let at = 0; at < prior.length; at++) covariance[at] += prior[at] * poissonTail(powers[at], mean);
    },
    forecast(state, start) {
      const [vector, covariance] = [new Float64Array(size), start.slice()];
      // For each time that was asked for, the covariances of the state with the value.
      const columns = new Map<number, number[]>();
      const valueAfter = (from: ArrayLike<number>, lag: number): number => {
        for (let j = 0; j < size; j++) vector[j] = from[j];
        space.advance(vector, 0, 1, lag);
        return vector[0];
      };
      return {
        shift: (t) => valueAfter(state, t),
        covariance(s, t) {
          let column = columns.get(s);
          if (!column) {
            covariance.set(start);
            advanceCovariance(space, covariance, s);
            if (columns.size === MAX_CACHED) columns.clear();
            columns.set(s, (column = [covariance[0], covariance[1], covariance[2]]));
          }
          return valueAfter(column, t - s);
        },
      };
    },
  };
  return space;
}
