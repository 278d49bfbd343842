import type { NestedGrids } from "@highwater/grids";
import { inverseLogSurvival } from "@highwater/normal-dist";
import type { GaussianLaw, Roughness } from "@highwater/processes";
import { correlationOf } from "../../problem/standard-scale.js";

const PROBES = 48;

/** An irrational part of a step, at which a periodic covariance can't hide behind the grid's own period. */
const PART = 0.381966;

/** Motion below this share of the overshoot, or at the rounding of a correlation, may be overlooked. */
const MIN_MOTION = 1e-4;
const ROUNDING = 1e-13;

/**
 * How far the path moves in one step of a grid of `size` points, where crossings are likely, in units of the typical
 * overshoot. The grid misses about 0.6 times this in ln w, so it tells without sampling which sizes are hopeless.
 *
 * It is Infinity where the path moves far more in part of a step than its roughness allows. It then has a cycle or a
 * jitter finer than the grid, which all the levels may miss alike.
 */
export function stepNoise(
  law: GaussianLaw,
  logTail: (t: number) => number,
  grids: NestedGrids,
  size: number,
  { hurst, doubt }: Roughness,
): number {
  let [total, hidden, weights] = [0, 0, 0];
  for (let probe = 0; probe < PROBES; probe++) {
    const share = (probe + PART) / PROBES;
    const [s, next] = [grids.at(share), grids.at(Math.min(share + 1 / size, 1))];
    const inPart = 1 - correlationOf(law, s, s + PART * (next - s));
    const logChance = logTail(s);
    if (!Number.isFinite(inPart) || logChance === -Infinity) continue;
    // The grid's density is already the square root of the tail.
    const weight = Math.exp((logChance - grids.logPeak) / 2);
    const motion = Math.max(inverseLogSurvival(logChance), 1) * Math.sqrt(2 * Math.max(inPart, 0));
    total += (weight * motion) / PART ** hurst;
    // The ratio should be PART^(2·hurst): half that exponent is the limit.
    const tooSoon = inPart > PART ** Math.max(hurst - doubt, 0) * (1 - correlationOf(law, s, next)) + ROUNDING;
    if (tooSoon && motion > MIN_MOTION) hidden += weight;
    weights += weight;
  }
  if (hidden > weights / 4) return Infinity;
  return weights > 0 ? total / weights : 0;
}
