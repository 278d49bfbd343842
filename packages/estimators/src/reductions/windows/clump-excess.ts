/**
 * How much the crossings of a stationary process still depend on each other beyond a lag. The measure is the excess: the
 * number of further clumps that one clump brings about at longer lags. It is about the share by which a hazard changes.
 */
import { LAG_RATIO, logGain, type Recall } from "../../engines/gaussian/recall.js";
import { MaxHeap } from "../../numerics/max-heap.js";
import type { StationaryLaw } from "../../problem/repetition.js";
import type { ClumpRate } from "./clump-rate.js";

/** The splits of each stretch of the table, which close in on an echo or tighten loose bounds. */
const MAX_SPLITS = 96;
/** Without bounds, the covariance is read at lags this far apart, as a share of the lag at which it has fallen by a quarter. */
const READING = { share: 0.5, most: 2 ** 22, atOnce: 2 ** 14 };
/** The largest reading is multiplied by this, for a crest that lies between two. */
const READING_MARGIN = 1.25;
/** Each stretch of the table may take this share of the excess that is allowed, without a closer look. */
const BOUND_SHARE = 0.02;
/** Splitting can't gain much where a monotone bound falls to no less than this share, or over fewer tries. */
const TIGHT = { share: 0.7, tries: 4 };
/** As good as infinite, but safe to subtract. */
const MAX_EXCESS = 1e100;

export type Crossings = Readonly<{
  rate: ClumpRate;
  /** The number of barriers. */
  sides: number;
  /** The distance at which the bulk of the crossings happen, in standard deviations. */
  level: number;
  /** The logarithm of the whole horizon's hazard, which no stretch of it exceeds. */
  logHazard: number;
}>;

/** The excess from a stretch of lags with correlations up to r. However short it is, the stretch holds one try. */
function excessOf({ rate, sides, level, logHazard }: Crossings, length: number, correlation: number): number {
  const [z, r] = [Math.max(level, 0), Math.min(correlation, 1)];
  if (r <= 0) return 0;
  const gain = logGain(z, r, 3 * (rate.isSmooth ? z + 1 : 1) * r);
  const logCount = Math.min(rate.logTail + Math.log(sides * (1 + length / rate.tryTime)), logHazard);
  return Math.exp(logCount + gain) * -Math.expm1(-gain);
}

/** The greatest size of the correlation over some lags, by reading it. It is 1 if there are too many to read. */
function readerOf({ lags }: StationaryLaw, horizon: number, shortest: number, pause: () => Promise<void>) {
  const variance = lags.covariance(0);
  let fall = shortest;
  while (fall < horizon && lags.covariance(fall) > 0.75 * variance) fall *= LAG_RATIO;
  const step = Math.max(READING.share * fall, shortest);
  return async (from: number, to: number): Promise<number> => {
    if (horizon / step > READING.most) return 1;
    let most = Math.abs(lags.covariance(to));
    for (let k = 0; from + k * step < to; k++) {
      most = Math.max(most, Math.abs(lags.covariance(from + k * step)));
      if (k % READING.atOnce === 0) await pause();
    }
    return (READING_MARGIN * most) / variance;
  };
}

/** The excess from these lags, by the covariance's bounds. The stretch that may hold the most is split first. */
function boundedExcess({ lags }: StationaryLaw, crossings: Crossings, ends: [number, number], enough: number): number {
  const variance = lags.covariance(0);
  const open = new MaxHeap<[number, number]>();
  let closed = 0;
  const examine = (from: number, to: number): void => {
    const [least, most, monotone] = lags.bounds!(from, to);
    const size = Math.max(-least, most) / variance;
    const excess = excessOf(crossings, to - from, Number.isNaN(size) ? 1 : size);
    const isTight = (monotone && least > TIGHT.share * most) || to - from < TIGHT.tries * crossings.rate.tryTime;
    if (isTight || excess < enough / MAX_SPLITS) closed += excess;
    else open.push(excess, [from, to]);
  };
  examine(...ends);
  for (let splits = 0; splits < MAX_SPLITS && open.topKey > 0 && (splits > 0 || open.topKey > enough); splits++) {
    const [from, to] = open.pop();
    examine(from, (from + to) / 2);
    examine((from + to) / 2, to);
  }
  for (; open.topKey > 0; open.pop()) closed += open.topKey;
  return closed;
}

/**
 * The excess beyond each of a falling series of lags, from the horizon down to `shortest`. Every lag is covered, so no
 * echo is missed. Bounds are not tightened where they are small beside `allowed`.
 */
export async function memoryOf(
  law: StationaryLaw,
  crossings: Crossings,
  { horizon, shortest, allowed }: Readonly<Record<"horizon" | "shortest" | "allowed", number>>,
  pause: () => Promise<void>,
): Promise<Recall[]> {
  const read = law.lags.bounds ? undefined : readerOf(law, horizon, crossings.rate.tryTime, pause);
  const table: Recall[] = [{ lag: horizon, excess: 0 }];
  for (let k = Math.ceil(Math.log(horizon / shortest) / Math.log(LAG_RATIO)) - 1; k >= 0; k--) {
    await pause();
    const [from, { lag: to, excess: beyond }] = [shortest * LAG_RATIO ** k, table[table.length - 1]];
    const own = read
      ? excessOf(crossings, to - from, await read(from, to))
      : boundedExcess(law, crossings, [from, to], BOUND_SHARE * Math.max(allowed, beyond));
    table.push({ lag: from, excess: Math.min(beyond + own, MAX_EXCESS) });
  }
  return table;
}

/**
 * What two windows under constant barriers leave out, if their lengths are `lead` and `whole`. They hold some of the pairs
 * of times at each lag between those, and fewer the longer it is. So does the horizon itself.
 */
export function excessBetween(table: readonly Recall[], lead: number, whole: number): number {
  let sum = 0;
  for (let k = 1; k < table.length && table[k - 1].lag > lead; k++) {
    const share = Math.min((table[k - 1].lag - lead) / (whole - lead), 1) * (1 - table[k].lag / table[0].lag);
    sum += share * (table[k].excess - table[k - 1].excess);
  }
  return sum;
}

/** The excess of crossings of one barrier that those of the other bring about within `lag`, or that they prevent. */
export function excessBetweenSides({ lags }: StationaryLaw, crossings: Crossings, lag: number): number {
  const [count, variance] = [64, lags.covariance(0)];
  let excess = (Math.exp(crossings.rate.logTail) * lag) / crossings.rate.tryTime;
  for (let k = 0; k < count; k++) {
    const [from, to] = [(k / count) * lag, ((k + 1) / count) * lag];
    const least = lags.bounds?.(from, to)[0] ?? -variance;
    excess += excessOf(crossings, to - from, -least / variance);
  }
  return excess;
}
