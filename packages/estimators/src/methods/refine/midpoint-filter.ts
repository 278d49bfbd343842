/**
 * The law of one depth's midpoints, given the points around them. Kriging from a few neighbours would be exact at their
 * own lags, but would overstate the variogram at all longer ones, and those errors add up over the depths. So the weights
 * are a least-squares fit over many lags, and the error that is left at the longest lags is chosen by the caller.
 */
import { FILTER } from "@highwater/gaussian-sampler/internal";
import { solveLinear } from "../../numerics/solve-linear.js";

export const TAPS = FILTER.taps;
/** The weights are fitted to the points up to this many cells away. */
const FITTED = 24;
/** A table holds the variogram at 0, 1, 2, … half cells, up to this many. */
export const LAGS = 2 * (FITTED + TAPS);
/** Keeps the far weights small where a smooth variogram leaves them free. */
const RIDGE = { least: 1e-12, factor: 10, most: 1e3 };
/**
 * The most that the sizes of one side's weights may add up to. The polynomial through all sixteen points has 0.86. Larger
 * weights magnify every flaw of the points around them, depth after depth.
 */
const MAX_MAGNIFICATION = 1;

export type MidpointFilter = Readonly<{
  /** For the points ½, 1½, … cells away on each side. They add up to a half. */
  weights: Float64Array;
  /** The autocorrelation of all the weights, by the lag in cells. */
  overlaps: Float64Array;
  /** The noise is this moving average of white noise, and has these autocovariances. */
  noise: Float64Array;
  covariances: Float64Array;
}>;

/** Σ w_a·w_b·γ(a − b + lag), for a variogram that has `stride` entries a cell. */
export function smoothed(overlaps: Float64Array, variogram: Float64Array, stride: number, lag: number): number {
  let sum = overlaps[0] * variogram[stride * lag];
  for (let d = 1; d < overlaps.length; d++) {
    sum += overlaps[d] * (variogram[stride * (lag + d)] + variogram[stride * Math.abs(lag - d)]);
  }
  return sum;
}

function autocorrelation(values: ArrayLike<number>): Float64Array {
  const sums = new Float64Array(values.length);
  for (let lag = 0; lag < sums.length; lag++)
    for (let i = lag; i < sums.length; i++) sums[lag] += values[i] * values[i - lag];
  return sums;
}

/** By fixed-point iteration, which needs the first covariance to dominate. Otherwise the noise is white. */
function movingAverage(covariances: Float64Array): Float64Array {
  const taps = new Float64Array(covariances.length);
  taps[0] = Math.sqrt(Math.max(covariances[0], 0));
  const rest = covariances.reduce((sum, value, lag) => sum + (lag > 0 ? Math.abs(value) : 0), 0);
  for (let step = 0; step < 8 && 2.5 * rest < covariances[0]; step++) {
    const sums = autocorrelation(taps);
    for (let lag = 1; lag < taps.length; lag++) taps[lag] += (covariances[lag] - sums[lag]) / taps[0];
    taps[0] = Math.sqrt(covariances[0] - taps.reduce((sum, tap, lag) => sum + (lag > 0 ? tap * tap : 0), 0));
  }
  return taps;
}

function weightsOf(solution: Float64Array): Float64Array {
  const weights = new Float64Array(TAPS);
  weights.set(solution.subarray(0, TAPS - 1), 1);
  weights[0] = 0.5 - weights.reduce((a, b) => a + b);
  return weights;
}

/** Solves the normal equations with the least ridge that keeps the weights small. */
function solveTamely(normal: Float64Array, right: Float64Array): Float64Array {
  for (let ridge = RIDGE.least; ; ridge *= RIDGE.factor) {
    const damped = normal.slice();
    for (let k = 1; k < TAPS; k++) damped[(k - 1) * (TAPS + 1)] *= 1 + ridge * k ** 4;
    const solution = solveLinear(damped, right.slice());
    const magnification = weightsOf(solution).reduce((sum, weight) => sum + Math.abs(weight), 0);
    if (magnification <= MAX_MAGNIFICATION || ridge > RIDGE.most) return solution;
  }
}

/**
 * Fits the filters for a table of the variogram. With a `blend` of 0 the midpoints have exactly the variance that they
 * should; with 1, the excess that fits best.
 */
export function fitMidpoints(variogram: Float64Array): (blend: number) => MidpointFilter {
  // The unknowns are the weights after the first, and then the excess.
  const [normal, right, row] = [new Float64Array(TAPS * TAPS), new Float64Array(TAPS), new Float64Array(TAPS)];
  for (let d = 0; d < FITTED; d++) {
    const both = (k: number): number => variogram[2 * Math.abs(d - k)] + variogram[2 * (d + k + 1)];
    for (let k = 1; k < TAPS; k++) row[k - 1] = (both(k) - both(0)) / variogram[2];
    row[TAPS - 1] = 1;
    const target = (variogram[2 * d + 1] - both(0) / 2) / variogram[2];
    const weight = (variogram[2] / variogram[2 * d + 1]) ** 2 / (d + 0.5);
    for (let a = 0; a < TAPS; a++) {
      const weighted = weight * row[a];
      right[a] += weighted * target;
      for (let b = 0; b < TAPS; b++) normal[a * TAPS + b] += weighted * row[b];
    }
  }
  const free = solveTamely(normal, right);
  for (let k = 0; k < TAPS; k++) normal[(TAPS - 1) * TAPS + k] = Number(k === TAPS - 1);
  right[TAPS - 1] = 0;
  const exact = solveTamely(normal, right);

  return (blend) => {
    const solution = exact.map((value, k) => value + blend * (free[k] - value));
    const weights = weightsOf(solution);
    const overlaps = autocorrelation([...weights.toReversed(), ...weights]);
    const own = smoothed(overlaps, variogram, 2, 0);
    const variance = solution[TAPS - 1] * variogram[2] + own / 2;
    // Neighbouring midpoints must be as far apart as neighbouring points are.
    const noise = movingAverage(
      new Float64Array(FILTER.noiseTaps).map(
        (_, lag) => variance - (variogram[2 * lag] - smoothed(overlaps, variogram, 2, lag) + own) / 2,
      ),
    );
    return { weights, overlaps, noise, covariances: autocorrelation(noise) };
  };
}
