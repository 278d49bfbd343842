/** ARMA in Harvey's form (Durbin and Koopman, section 3.4): the state's entry i is what the past adds to the value i steps on. */
import { withCommas } from "@highwater/normal-dist/internal";
import { InputError } from "./input-error.js";
import { advanceCovariance, type Forecast, type StateSpace } from "./state-space.js";

/** Coefficients that add up to within this of 1 were meant to, as 1.3 and −0.3 are. */
const UNIT_ROOT = 1e-12;
/** The variance, over sigma², that stands for knowing nothing. More would cost the filter digits. */
const UNKNOWN = 1e8;
/** A response has died out below this, and has levelled off if it changes by less than `steady` of itself. */
const SETTLED = { dead: 1e-20, steady: 1e-14 };
/** The most steps that are followed one by one, and the most operations that they may take. */
const MAX_FOLLOWED = { steps: 2 ** 21, operations: 5e8 };

const hasUnitRoot = (ar: readonly number[]): boolean => Math.abs(ar.reduce((sum, term) => sum - term, 1)) < UNIT_ROOT;

/** By Levinson's recursion run backwards: the process is stationary if every partial autocorrelation is within ±1. */
function isStationary(ar: readonly number[]): boolean {
  for (let terms = ar; terms.length > 0;) {
    const [last, known] = [terms[terms.length - 1], terms];
    if (!(Math.abs(last) < 1 - UNIT_ROOT)) return false;
    terms = known.slice(0, -1).map((term, j) => (term + last * known[known.length - 2 - j]) / (1 - last * last));
  }
  return true;
}

/** How a unit change in one value is carried to later ones by `ar` alone. Its table grows until it has settled. */
export class Response {
  private readonly values = [1];
  private readonly limit: number;
  private readonly hasUnitRoot: boolean;
  /** From this lag on it is constant. */
  settledAt = Infinity;

  constructor(
    private readonly ar: readonly number[],
    size: number,
  ) {
    this.limit = Math.floor(Math.min(MAX_FOLLOWED.steps, MAX_FOLLOWED.operations / size ** 2));
    this.hasUnitRoot = hasUnitRoot(ar);
  }

  at(lag: number): number {
    const { ar, values } = this;
    for (let k = values.length; k <= lag && this.settledAt === Infinity; k++) {
      const next = ar.reduce((sum, term, j) => (j < k ? sum + term * values[k - 1 - j] : sum), 0);
      if (k > this.limit || !(Math.abs(next) < 1e100)) {
        throw new InputError(
          `horizon must be at most ${withCommas(k - 1)} steps for this ar, under which the effect of a shock ` +
            (k > this.limit ? "has not settled by then" : "grows past any limit"),
        );
      }
      const [level, slack] = this.hasUnitRoot ? [next, SETTLED.steady * Math.abs(next)] : [0, SETTLED.dead];
      values.push(next);
      if (ar.every((_, j) => Math.abs(values[k - j - Number(this.hasUnitRoot)] - level) <= slack))
        [values[k], this.settledAt] = [level, k];
    }
    return lag < 0 ? 0 : values[Math.min(lag, this.settledAt)];
  }

  /** The mean of the value `lag` steps after a state. */
  of(state: ArrayLike<number>, lag: number, from = 0, size = state.length): number {
    let sum = 0;
    for (let j = 0; j < size && j <= lag; j++) sum += this.at(lag - j) * state[from + j];
    return sum;
  }
}

/** AR(1) is Markov, and has closed forms at any lag. */
function firstOrderForecast(ar: number, sigma: number, value: number, variance: number): Forecast {
  const transition: Forecast["transition"] = (s, t) => {
    const [lag, logSquare] = [t - s, 2 * Math.log(Math.abs(ar))];
    const steps = logSquare === 0 || lag === 0 ? lag : Math.expm1(lag * logSquare) / Math.expm1(logSquare);
    if (steps > 1e200)
      throw new InputError(`horizon is too long for this ar, under which the process grows past any limit`);
    return { decay: ar ** lag, variance: sigma * sigma * steps };
  };
  return {
    transition,
    shift: (t) => value * ar ** t,
    covariance(s, t) {
      const first = transition(0, s);
      return (first.variance + variance * first.decay ** 2) * ar ** (t - s);
    },
  };
}

function forecastOf(space: StateSpace, ar: readonly number[], state: Float64Array, start: Float64Array): Forecast {
  const { size } = space;
  const response = new Response(ar, size);
  const covariance = start.slice();
  // For each time in turn, the covariances of the state with the value.
  const columns = Array.from(covariance.subarray(0, size));
  return {
    shift: (t) => response.of(state, t),
    covariance(s, t) {
      response.at(s);
      const known = Math.min(s, response.settledAt + size + 1);
      while (columns.length <= known * size) {
        advanceCovariance(space, covariance, 1);
        columns.push(...covariance.subarray(0, size));
      }
      const at = (time: number): number => response.of(columns, t - s, time * size, size);
      // Under a unit root each later step adds as much as the last one did.
      return s === known || space.isStationary ? at(known) : at(known) + (s - known) * (at(known) - at(known - 1));
    },
  };
}

function product(a: Float64Array, b: Float64Array, size: number, transposed: boolean): Float64Array {
  const [across, down] = transposed ? [size, 1] : [1, size];
  return a.map((_, at) => {
    let sum = 0;
    for (let k = 0; k < size; k++) sum += a[at - (at % size) + k] * b[k * down + (at % size) * across];
    return sum;
  });
}

/** The sum of the noise of all earlier steps, by doubling their number until the step's power has died out. */
function steadyCovariance(ar: readonly number[], noise: Float64Array, size: number): Float64Array {
  let power: Float64Array = noise.map((_, at) =>
    at % size === 0 ? (ar[at / size] ?? 0) : Number(at % (size + 1) === 1),
  );
  let sum = noise;
  for (let doublings = 0; doublings < 64 && power.some((entry) => Math.abs(entry) > 1e-10); doublings++) {
    const earlier = product(product(power, sum, size, false), power, size, true);
    sum = sum.map((entry, at) => entry + earlier[at]);
    power = product(power, power, size, false);
  }
  return sum;
}

export function armaStates(ar: readonly number[], ma: readonly number[], sigma: number): StateSpace {
  const size = Math.max(ar.length, ma.length + 1);
  const weights = Float64Array.from({ length: size }, (_, i) => ar[i] ?? 0);
  const shock = (i: number): number => sigma * (i === 0 ? 1 : (ma[i - 1] ?? 0));
  const noise = Float64Array.from({ length: size * size }, (_, at) => shock(Math.floor(at / size)) * shock(at % size));
  const steady = isStationary(ar);
  const prior = steadyCovariance(steady ? ar : [], noise, size).slice();
  for (let i = 0; i < ar.length && !steady; i++) prior[i * (size + 1)] += UNKNOWN * sigma * sigma;
  const space: StateSpace = {
    ...{ size, prior, isStationary: steady, keepsLevel: hasUnitRoot(ar), wholeSteps: true },
    advance(states, at, stride) {
      const value = states[at];
      for (let i = 0; i < size - 1; i++, at += stride) states[at] = weights[i] * value + states[at + stride];
      states[at] = weights[size - 1] * value;
    },
    disturb(covariance) {
      for (let at = 0; at < noise.length; at++) covariance[at] += noise[at];
    },
    forecast(state, covariance) {
      const exact =
        size === 1
          ? firstOrderForecast(weights[0], sigma, state[0], covariance[0])
          : forecastOf(space, ar, state, covariance);
      // Methods may probe between the steps, and get the nearest.
      const onSteps =
        <T>(f: (s: number, t: number) => T) =>
        (s: number, t: number): T =>
          f(Math.round(s), Math.round(t));
      return {
        shift: (t) => exact.shift(Math.round(t)),
        covariance: onSteps(exact.covariance),
        transition: exact.transition && onSteps(exact.transition),
      };
    },
  };
  return space;
}
