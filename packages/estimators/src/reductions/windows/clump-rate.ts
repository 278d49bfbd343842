/** A first guess at how often a stationary process crosses. It sizes the windows, and is then corrected by their answers. */
import { logSurvival } from "@highwater/normal-dist";
import type { StationaryLaw } from "../../problem/repetition.js";

/** The search for the time scale goes down from this share of the horizon, which is no simple fraction, to this lag. */
const FIRST_SHARE = 7.137e-4;
const SHORTEST_LAG = 1e-300;
/** Up to this power of the lag in the variogram, a path's increments at distant times are nearly independent. */
const ROUGH_EXPONENT = 1.1;
/** The variogram is read for a level at least this high, since at a lower one it no longer follows its power law. */
const MIN_LEVEL = 4;
/** The search goes down until the path moves by less than this at each of these shares of the lag. */
const STILL = { motion: 0.3, shares: [1, 0.61, 0.37] };

export type ClumpRate = Readonly<{
  /** The barrier's least distance from the mean, in standard deviations, and the logarithm of its tail. */
  level: number;
  logTail: number;
  /** The time that one try at that level takes: the lag over which the path moves by an overshoot, or a grid's step. */
  tryTime: number;
  tryTimeAt(z: number): number;
  /** Whether the path has something like a slope over that time. */
  isSmooth: boolean;
  /** The clumps of crossings in unit time at the distance z, in units of the tail at `level` (Pickands). */
  at(z: number): number;
}>;

/** Undefined if the path hardly moves within the horizon, or if it jumps and is watched continuously, with no `step`. */
export function clumpRate({ lags }: StationaryLaw, level: number, horizon: number, step = 0): ClumpRate | undefined {
  const variance = lags.covariance(0);
  const read = Math.max(level, MIN_LEVEL);
  const motion = (lag: number): number => read ** 2 * (1 - lags.covariance(lag) / variance);
  const shortest = step || SHORTEST_LAG;
  let lag = Math.max(FIRST_SHARE * horizon, shortest);
  // A cycle may bring the path back at one lag, but not at three.
  while (lag > shortest && STILL.shares.some((share) => motion(share * lag) > STILL.motion))
    lag = Math.max(lag / 4, shortest);
  while (lag < horizon && motion(lag) < 1) lag *= 1.1;
  const logTail = logSurvival(level);
  if (!(lag < horizon && logTail > -Infinity) || (lag === shortest && !step)) return undefined;
  const exponent = Math.min(Math.max(Math.log2(motion(lag) / motion(lag / 2)), 0.25), 2);
  const power = lag === shortest ? 0 : 1 / exponent;
  const tryTimeAt = (z: number): number => lag * ((1 + read ** 2) / (1 + z * z)) ** power;
  const at = (z: number): number => {
    const share = Math.exp(logSurvival(z) - logTail);
    return share && share / tryTimeAt(z);
  };
  return { level, logTail, tryTime: tryTimeAt(level), tryTimeAt, isSmooth: exponent > ROUGH_EXPONENT, at };
}
