/** How much a Gaussian law that is not Markov remembers over long lags. */
import { type GaussianLaw, InputError } from "@highwater/processes";
import { MaxHeap } from "../../numerics/max-heap.js";
import { correlationOf } from "../../problem/standard-scale.js";
import { onSteps } from "../../problem/steps.js";
import type { FarCell } from "./far-scan.js";

/** Times that are very far apart count as independent below this correlation. */
const FORGOTTEN = 1e-3;
/** So many such pairs are read, which finds a periodic return that lasts a thousandth of its period. */
const FAR_PAIRS = 8192;
const LAST_PAIRS = [
  [1e75, 1e150],
  [1e290, 1e300],
];
/** Enough lags that an oscillating correlation is averaged, and no slow component is stepped over. */
const LAGS_AN_OCTAVE = 16;
/**
 * An echo is at least `least`, and `ratio` times the readings of its octave, apart from the `lucky` few that may have met it.
 * It is sought in so many splits, until no bound is `slack` times the best that was read.
 */
const ECHO = { least: 1e-3, ratio: 4, lucky: 3, splits: 256, slack: 1.1 };

/** Whether its clock stops, however late. A covariance that overflows at these times says nothing. */
function hasStopped(law: GaussianLaw): boolean {
  return LAST_PAIRS.some(([s, t]) => {
    try {
      return Math.abs(correlationOf(law, s, t) - 1) < FORGOTTEN;
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  });
}

/** Whether the correlation dies out for good. If it comes back, however briefly, the chances to cross may be the same ones. */
export function forgetsItsPast(law: GaussianLaw, cells: readonly FarCell[], step?: number): boolean {
  const watched = cells.filter(({ sd }) => sd > 0);
  const [middle, late] = [watched[Math.floor(0.4 * watched.length)], watched.slice(-16)];
  if (!middle) return false;
  const [from, to] = [late[0].time, late[late.length - 1].time];
  if (law.lags?.kind === "stationary" && law.lags.bounds) {
    const [lowest, highest] = law.lags.bounds(from, to);
    const most = Math.max(-lowest, highest) / law.lags.covariance(0);
    // Bounds wider than any correlation come from a formula whose terms cancel, and say nothing.
    if (most < 1 + FORGOTTEN) return most < FORGOTTEN;
  }
  const isForgotten = (t: number): boolean =>
    Math.abs(law.covariance(middle.time, t) / middle.sd / Math.sqrt(law.variance(t))) < FORGOTTEN;
  for (let k = 1; k <= FAR_PAIRS; k++)
    if (!isForgotten(onSteps(from + ((to - from) * k) / FAR_PAIRS, step))) return false;
  return !hasStopped(law);
}

/**
 * The strongest correlation at lags from `from` to twice that, if it is a narrow echo that evenly spread readings miss, as
 * that of a season is. Otherwise 0. The covariance's bounds say where to look, and only a value that is read counts.
 */
function echoOf({ lags }: GaussianLaw, from: number, step: number | undefined): number {
  if (lags?.kind !== "stationary" || !lags.bounds) return 0;
  const sizeAt = (lag: number): number => Math.abs(lags.covariance(onSteps(lag, step))) / lags.covariance(0) || 0;
  const open = new MaxHeap<[number, number]>();
  const examine = (low: number, high: number): void => {
    const [least, most] = lags.bounds!(low, high);
    open.push(Math.max(-least, most) / lags.covariance(0) || 0, [low, high]);
  };
  examine(from, 2 * from);
  if (open.topKey < ECHO.least) return 0;
  const seen = Array.from({ length: LAGS_AN_OCTAVE + 1 }, (_, k) => sizeAt(from * 2 ** (k / LAGS_AN_OCTAVE)));
  const usual = Math.max(ECHO.ratio * seen.sort((a, b) => b - a)[ECHO.lucky], ECHO.least);
  let strongest = 0;
  for (let splits = 0; splits < ECHO.splits && open.topKey > Math.max(usual, ECHO.slack * strongest); splits++) {
    const [low, high] = open.pop();
    const middle = (low + high) / 2;
    strongest = Math.max(strongest, sizeAt(low), sizeAt(middle));
    if (high - low < (step ?? 0)) continue;
    examine(low, middle);
    examine(middle, high);
  }
  return strongest > usual ? strongest : 0;
}

/**
 * The relative change that correlations at lags from `from` on can make to a wait of length `to`, which a steady hazard
 * takes to be exponential. At the level z, a correlation ρ multiplies the chance of two crossings by exp(z²ρ/(1 + ρ)).
 */
export type Lingering = (from: number, to: number) => number;

/** For a problem that is stationary from the time `start`, with its nearer barrier `level` standard deviations away. */
export function lingeringOf(law: GaussianLaw, start: number, level: number, step?: number): Lingering {
  const settled = onSteps(start, step);
  const [variance, square] = [law.variance(settled), Math.max(level, 1) ** 2];
  const gainOf = (correlation: number): number => Math.expm1((square * correlation) / (1 + correlation));
  const echoes = new Map<number, number>();
  return (from, to) => {
    const ratio = 2 ** (1 / LAGS_AN_OCTAVE);
    const end = Math.min(Math.max(to, 2 * from), Number.MAX_VALUE / 4);
    let sum = 0;
    for (let lag = from; lag < end; lag *= ratio) {
      const correlation = Math.abs(law.covariance(settled, onSteps(settled + lag, step))) / variance || 0;
      sum += (gainOf(correlation) * lag * (ratio - 1)) / end;
    }
    // An echo's width is not known, so it counts for its whole octave.
    for (let lag = 2 ** Math.floor(Math.log2(from)); lag > 0 && lag < end; lag *= 2) {
      if (!echoes.has(lag)) echoes.set(lag, echoOf(law, lag, step));
      sum += (gainOf(echoes.get(lag)!) * lag) / end;
    }
    return sum;
  };
}
