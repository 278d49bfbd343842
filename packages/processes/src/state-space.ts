import type { Transition } from "./process.js";

/** What is still to come, given the law of the state at time 0. */
export type Forecast = Readonly<{
  /** How far the expected value at t is from the process's own mean. */
  shift(t: number): number;
  /** For s ≤ t. */
  covariance(s: number, t: number): number;
  transition?: (s: number, t: number) => Transition;
}>;

/** A Gaussian process as its mean plus the first entry of a Markov vector, the state. Matrices are stored row by row. */
export type StateSpace = Readonly<{
  size: number;
  /** The state's covariance before anything is seen. */
  prior: Float64Array;
  /** Whether that is a stationary law. If not, the first values seen only show where the process is. */
  isStationary: boolean;
  /** Whether a constant added to all the values so far is added to all later ones. */
  keepsLevel?: boolean;
  /** It moves by whole steps, and so is asked only for a lag of 1. */
  wholeSteps: boolean;
  /** Replaces a state by its mean after the lag. Its entries are `stride` apart, from `at`. */
  advance(states: Float64Array, at: number, stride: number, lag: number): void;
  /** Adds the covariance of the noise that enters during the lag. */
  disturb(covariance: Float64Array, lag: number): void;
  forecast(state: Float64Array, covariance: Float64Array): Forecast;
}>;

/** Replaces the state's covariance by that after the lag. */
export function advanceCovariance(
  space: Pick<StateSpace, "size" | "advance" | "disturb">,
  covariance: Float64Array,
  lag: number,
): void {
  const { size } = space;
  for (let j = 0; j < size; j++) space.advance(covariance, j, size, lag);
  for (let i = 0; i < size; i++) space.advance(covariance, i * size, 1, lag);
  space.disturb(covariance, lag);
}
