/** Each model that can be fitted, as a linear regression whose errors have a covariance of a few shape parameters. */
import { InputError, stationaryProcess, type StationaryProcessOptions } from "@highwater/processes";
import { armaStates } from "@highwater/processes/internal";
import type { Series } from "../../problem/history.js";
import { CholeskyFactor } from "../cholesky.js";
import { kalmanWhitener } from "../kalman-filter.js";
import { maternStates } from "../matern-states.js";
import { changeReadings, valueReadings } from "../readings.js";
import { commonestGap } from "../series.js";
import type { Whitener } from "../whitener.js";
import { meanColumns, meanParameters, type MeanTerms } from "./mean-terms.js";

/** By their places in a problem, such as `ar.0` or `let.slope`. */
export type Parameters = Record<string, number>;

export type Family = Readonly<{
  /** The values, or else their changes from row to row, and the time of each. */
  data: Float64Array;
  times: Float64Array;
  isChanges?: true;
  /** Whether a likelihood needs a dense factor, and whether the covariance is whole, with no scale left to find. */
  isDense?: boolean;
  isScaled?: boolean;
  /** The shapes to climb from. With `scans` they lie along a line, and only the best is used. */
  starts: readonly (readonly number[])[];
  scans?: true;
  /** The shape that a search means by a point, or undefined if it is out of range. */
  shapeAt(point: readonly number[]): readonly number[] | undefined;
  whitener(shape: readonly number[]): Whitener;
  regressors(shape: readonly number[]): readonly Float64Array[];
  parameters(shape: readonly number[], weights: readonly number[], scale: number): Parameters;
}>;

/** tanh is then within 1e-8 of 1, and a stationary variance has lost half its digits. */
const MAX_AR_SHAPE = 9;
/** A length scale is sought from this share of the commonest gap to so many times the series, and scanned by this factor. */
const LENGTHS = { least: 0.05, most: 1e4, factor: 1.6 };

/** Levinson's recursion. Partial autocorrelations within ±1 give just the stationary polynomials (Jones, 1980). */
function fromPartials(partials: readonly number[]): number[] {
  return partials.reduce<number[]>(
    (terms, last) => [...terms.map((term, j) => term - last * terms.at(-1 - j)!), last],
    [],
  );
}

const listed = (name: string, terms: readonly number[]): Parameters =>
  Object.fromEntries(terms.map((term, i) => [`${name}.${i}`, term]));

/** The values are fitted less the first, since a large level would leave its rounding in the slopes of the likelihood. */
const aboutFirst = (values: Float64Array): Float64Array => values.map((value) => value - values[0]);
const withFirst = (weights: readonly number[], values: Float64Array): number[] =>
  weights.with(0, weights[0] + values[0]);

/** Folded into ±1. */
const mirrored = (x: number): number => (Math.abs(x) > 1 ? mirrored(2 * Math.sign(x) - x) : x);

export function armaFamily({ times, values }: Series, mean: MeanTerms, p: number, q: number): Family {
  const termsOf = (shape: readonly number[]): [number[], number[]] => [
    fromPartials(shape.slice(0, p).map(Math.tanh)),
    fromPartials(shape.slice(p)).map((term) => -term),
  ];
  const columns = meanColumns(mean, times);
  const zeros = Array<number>(p + q).fill(0);
  // Other peaks lie where a root of each side nearly cancels the other, and where a moving average stands in for a long memory.
  const nearlyCancelled = [1, -1].map((sign) => zeros.map((_, i) => sign * (i === 0 ? 1.3 : i === p ? 0.5 : 0)));
  return {
    ...{ data: aboutFirst(values), times, regressors: () => columns },
    starts: [zeros, ...(p > 0 && q > 0 ? nearlyCancelled : q > 1 ? [zeros.map(() => -0.8)] : [])],
    // The peak may lie where the moving average has a unit root. A mirror there lets the search slide along it, as a wall would not.
    shapeAt: (point) =>
      point.slice(0, p).every((x) => Math.abs(x) <= MAX_AR_SHAPE)
        ? point.map((x, i) => (i < p ? x : mirrored(x)))
        : undefined,
    whitener: (shape) => kalmanWhitener(armaStates(...termsOf(shape), 1), times),
    parameters(shape, weights, sigma) {
      const [ar, ma] = termsOf(shape);
      return {
        ...listed("ar", ar),
        ...listed("ma", ma),
        sigma,
        ...meanParameters(mean, "mean", withFirst(weights, values)),
      };
    },
  };
}

/** The shape is the logarithm of the length scale, and with `noise` that of sigma too. */
export function kernelFamily(
  { times, values }: Series,
  mean: MeanTerms,
  kernel: StationaryProcessOptions["kernel"],
  noise = 0,
): Family {
  const [least, span] = [Math.log(LENGTHS.least * commonestGap(times)), Math.log(-times[0])];
  const spread = Math.log(Math.sqrt(values.reduce((sum, x) => sum + (x - values[0]) ** 2, 0) / values.length));
  const count = Math.ceil((span - least) / Math.log(LENGTHS.factor));
  const columns = meanColumns(mean, times);
  return {
    ...{
      data: aboutFirst(values),
      times,
      regressors: () => columns,
      scans: true,
      isScaled: noise > 0,
      isDense: !maternStates(kernel, 1, 1),
    },
    starts: Array.from({ length: count }, (_, k) => [
      least + (k + 3) * Math.log(LENGTHS.factor),
      ...(noise > 0 ? [spread] : []),
    ]),
    shapeAt: (point) =>
      point[0] >= least && point[0] <= span + Math.log(LENGTHS.most) && Math.abs((point[1] ?? spread) - spread) < 20
        ? point
        : undefined,
    whitener(shape) {
      const [lengthScale, sigma = 1] = shape.map(Math.exp);
      const space = maternStates(kernel, lengthScale, sigma);
      if (space) return kalmanWhitener(space, times, noise);
      return new CholeskyFactor(valueReadings(stationaryProcess({ kernel, lengthScale, sigma }).over(1), times, noise));
    },
    parameters: ([length, sigma = 0], weights, scale) => ({
      lengthScale: Math.exp(length),
      sigma: scale * Math.exp(sigma),
      ...meanParameters(mean, "mean", withFirst(weights, values)),
    }),
  };
}

/** The exponential kernel under other names. Its mean lags behind a level that moves. */
export function ouFamily(series: Series, mean: MeanTerms): Family {
  const family = kernelFamily(series, mean, "exponential");
  return {
    ...family,
    regressors: (shape) =>
      mean.trend || mean.period ? meanColumns(mean, series.times, Math.exp(shape[0])) : family.regressors(shape),
    parameters: ([length], weights, scale) => ({
      reversion: Math.exp(-length),
      sigma: scale * Math.sqrt(2 * Math.exp(-length)),
      ...meanParameters(mean, "level", withFirst(weights, series.values)),
    }),
  };
}

/** Brownian motion and its relatives, given the first value. Their drift is the line, and for `gbm` the data are logarithms. */
export function motionFamily({ times, values }: Series, { period }: MeanTerms, process: "bm" | "gbm" | "fbm"): Family {
  if (process === "fbm" && period)
    throw new InputError("period does not apply to fbm, whose drift is one number; use arma");
  const changesOf = (levels: Float64Array): Float64Array => levels.subarray(1).map((x, i) => x - levels[i]);
  const rate = (2 * Math.PI) / (period ?? Infinity);
  const waves = period
    ? [times.map((t) => Math.sin(rate * t) / rate), times.map((t) => -Math.cos(rate * t) / rate)]
    : [];
  const columns = [times, ...waves].map(changesOf);
  const sds = columns[0].map(Math.sqrt);
  const logDeterminant = columns[0].reduce((sum, lag) => sum + Math.log(lag), 0);
  const independent: Whitener = {
    whiten(given, errors) {
      given.forEach((column, k) => errors[k].set(column.map((x, i) => x / sds[i])));
      return logDeterminant;
    },
    colour: (errors) => errors.map((z, i) => z * sds[i]),
  };
  const hurstOf = (shape: number): number => (1 + Math.tanh(shape)) / 2;
  return {
    data: changesOf(process === "gbm" ? values.map(Math.log) : values),
    ...{ times: times.subarray(1), isChanges: true, isDense: process === "fbm", regressors: () => columns },
    starts: [process === "fbm" ? [0] : []],
    shapeAt: (point) => (Math.abs(point[0] ?? 0) < 3 ? point : undefined),
    whitener: ([shape]) =>
      process === "fbm" ? new CholeskyFactor(changeReadings(hurstOf(shape), 1, times, 0)) : independent,
    parameters: ([shape], [drift, ...wave], sigma) => ({
      ...(process === "fbm" && { hurst: hurstOf(shape) }),
      sigma,
      ...meanParameters({ period }, "drift", [process === "gbm" ? drift + sigma ** 2 / 2 : drift, ...wave]),
    }),
  };
}
