import type { NestedGrids } from "@highwater/grids";
import { inverseLogSurvival } from "@highwater/normal-dist";
import type { GaussianLaw } from "@highwater/processes";

const PROBES = 48;

/** An irrational part of a step, at which a periodic covariance can't hide behind the grid's own period. */
const PART = 0.381966;

/**
 * How far the path moves in one step of a grid of `size` points, where crossings are likely, in units of the typical
 * overshoot. The grid misses about 0.6 times this in ln w, so it tells without sampling which sizes are hopeless.
 */
export function stepNoise(
  law: GaussianLaw,
  logTail: (t: number) => number,
  grids: NestedGrids,
  size: number,
  hurst: number,
): number {
  let [total, weights] = [0, 0];
  for (let probe = 0; probe < PROBES; probe++) {
    const share = (probe + PART) / PROBES;
    const [s, next] = [grids.at(share), grids.at(Math.min(share + 1 / size, 1))];
    const t = s + PART * (next - s);
    const correlation = law.covariance(s, t) / Math.sqrt(law.variance(s)) / Math.sqrt(law.variance(t));
    const logChance = logTail(s);
    if (!Number.isFinite(correlation) || logChance === -Infinity) continue;
    // The grid's density is already the square root of the tail.
    const weight = Math.exp((logChance - grids.logPeak) / 2);
    const steepness = Math.max(inverseLogSurvival(logChance), 1);
    total += (weight * steepness * Math.sqrt(2 * Math.max(1 - correlation, 0))) / PART ** hurst;
    weights += weight;
  }
  return weights > 0 ? total / weights : 0;
}
