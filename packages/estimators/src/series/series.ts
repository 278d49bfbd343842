/** From a table's rows to values at times counted from now. */
import { InputError } from "@highwater/processes";
import { isList, shown, withCommas } from "@highwater/processes/internal";
import type { Series } from "../problem/history.js";

const MAX_ROWS = 1_000_000;

/** The values so far, oldest first, or their times and values in any order. A value that is null or NaN is a gap. */
export type Observed =
  | ArrayLike<number | null>
  | Readonly<{ times?: ArrayLike<number> | ArrayLike<Date>; values: ArrayLike<number | null> }>;

/** Rows as a file's reader gives them. `dates` and `durations` are in milliseconds. */
type Rows = Readonly<{
  values: ArrayLike<number | null>;
  times?: ArrayLike<number> | ArrayLike<Date>;
  clock?: "dates" | "durations";
  textOf?: (time: number) => string;
  /** The time column's heading, and each row's line in the file. */
  heading?: string;
  lines?: ArrayLike<number>;
}>;

const DAY = 864e5;
const MONTH = 30.436875 * DAY;
const SPANS = { week: 7 * DAY, day: DAY, hour: 36e5, minute: 6e4, second: 1e3, millisecond: 1 };
/** Rows that are within this of whole months apart are monthly, such as each month's last working day. */
const MONTH_SLACK = 5 * DAY;
/** A gap may miss a whole number of steps by this much of a step, as a logger's clock makes it do. */
const MAX_JITTER = 0.3;
/** Each step of a gap costs as much as a row. */
const MAX_STEPS = 2e7;

const brief = (x: number): number => Number(x.toPrecision(6));
const counted = (count: number, unit: string): string => `${brief(count)} ${unit}${brief(count) === 1 ? "" : "s"}`;

function spanText(milliseconds: number): string {
  const whole = Object.entries(SPANS).find(
    ([, span]) => milliseconds >= span && milliseconds % Math.max(span, 1e3) === 0,
  );
  return whole ? counted(milliseconds / whole[1], whole[0]) : counted(milliseconds / 1e3, "second");
}

/** Gaps within a tenth of each other count as one, since times are rounded. Among equals, the shortest wins. */
export function commonestGap(times: Float64Array): number {
  const gaps = times
    .subarray(1)
    .map((t, i) => t - times[i])
    .sort();
  const densest = (ratio: number, from: number, to: number): [number, number] => {
    let best: [number, number] = [from, from];
    for (let low = from, high = from; low < to; low++) {
      while (high < to && gaps[high] <= ratio * gaps[low]) high++;
      if (high - low > best[1] - best[0]) best = [low, high];
    }
    return best;
  };
  const [from, to] = densest(1.1, 0, gaps.length);
  const [low, high] = densest(1 + 1e-9, from, to);
  if (4 * (high - low) > to - from) return gaps[(low + high) >> 1];
  return to > from ? gaps.subarray(from, to).reduce((sum, gap) => sum + gap) / (to - from) : 1;
}

function numbersOf(list: unknown, name: string, mayLack: boolean): Float64Array {
  if (!isList(list))
    throw new InputError(`observed must be a list of values, or have times and values, got ${shown(list)}`);
  if (list.length > MAX_ROWS) throw new InputError(`observed: the limit is ${withCommas(MAX_ROWS)} rows`);
  const numbers = new Float64Array(list.length);
  for (let i = 0; i < list.length; i++) {
    const item: unknown = list[i] ?? NaN;
    numbers[i] = item instanceof Date && !mayLack ? item.getTime() : typeof item === "number" ? item : Infinity;
    if (Math.abs(numbers[i]) < 1e100 || (mayLack && Number.isNaN(numbers[i]))) continue;
    throw new InputError(`observed: ${name} ${i + 1} must be a number within ±1e100, got ${shown(list[i])}`);
  }
  return numbers;
}

/** Calendar months, counted from the last row, if the dates are whole months apart. */
function monthsOf(dates: Float64Array): ((date: number) => number) | undefined {
  const last = dates[dates.length - 1];
  const months = (date: number): number => (date - last) / MONTH;
  const isWhole = (date: number): boolean => Math.abs(months(date) - Math.round(months(date))) * MONTH < MONTH_SLACK;
  const isMonthly = dates.length > 1 && dates.every((date, i) => isWhole(date) && !(date - dates[i - 1] < MONTH / 2));
  return isMonthly ? (date) => (isWhole(date) ? Math.round(months(date)) : months(date)) : undefined;
}

/** `now` is a time of the table, or with no times a row's number from 1. */
export function toSeries(observed: Observed | Rows, now: number | Date | undefined, wholeSteps: boolean): Series {
  const rows: Rows = isList(observed) ? { values: observed } : ((observed ?? {}) as Rows);
  const given = numbersOf(rows.values ?? observed, "value", true);
  const stamps = rows.times ? numbersOf(rows.times, "time", false) : given.map((_, i) => i + 1);
  if (stamps.length !== given.length)
    throw new InputError(`observed has ${stamps.length} times, but ${given.length} values`);
  if (given.every(Number.isNaN)) throw new InputError("observed has no values");
  const clock = rows.times?.[0] instanceof Date ? "dates" : rows.clock;
  const written = (stamp: number): string | number =>
    rows.textOf?.(stamp) ?? (clock ? new Date(stamp).toJSON() : stamp);

  const order = Int32Array.from(stamps.keys());
  if (stamps[0] > stamps[stamps.length - 1]) order.reverse();
  if (order.some((row, i) => stamps[row] < stamps[order[i - 1]])) order.sort((a, b) => stamps[a] - stamps[b] || a - b);
  const sorted = stamps.map((_, i) => stamps[order[i]]);
  const pair = (i: number): string => {
    const [a, b] = [order[i - 1], order[i]].map((row) => rows.lines?.[row] ?? row + 1).sort((x, y) => x - y);
    return `${rows.lines ? "lines" : "rows"} ${a} and ${b}`;
  };
  const repeat = sorted.findIndex((stamp, i) => stamp === sorted[i - 1]);
  if (repeat > 0)
    throw new InputError(
      `observed: the time ${written(sorted[repeat])} is repeated, in ${pair(repeat)}; keep one value for each time`,
    );
  const zero = now === undefined ? sorted[sorted.length - 1] : now instanceof Date ? now.getTime() : now;
  if (typeof zero !== "number" || !Number.isFinite(zero)) throw new InputError(`now must be a time, got ${shown(now)}`);

  const months = clock === "dates" ? monthsOf(sorted) : undefined;
  const [places, origin] = months ? [sorted.map(months), months(zero)] : [sorted, zero];
  const unit = clock && places.length === 1 ? DAY : clock || wholeSteps ? commonestGap(places) : 1;
  const column = rows.heading ? `the column ${JSON.stringify(rows.heading)}` : "the time column";
  let timeUnit = !rows.times ? "1 row" : wholeSteps ? `${brief(unit)} in ${column}` : `that of ${column}`;
  if (clock)
    timeUnit = !months ? spanText(unit) : unit % 12 === 0 ? counted(unit / 12, "year") : counted(unit, "month");

  const times = places.map((place) => (place - origin) / unit);
  const past = times.findLastIndex((t) => t <= 0) + 1;
  if (wholeSteps) toWholeSteps(times, Math.max(past - 1, 0), timeUnit, pair);
  // A later row should fall exactly on a watched time such as 0.3.
  else for (let i = past; i < times.length; i++) times[i] = Number(times[i].toPrecision(12));
  const values = given.map((_, i) => given[order[i]]);
  const kept = times.filter((_, i) => !Number.isNaN(values[i]));
  const later = kept.length - 1 - kept.findLastIndex((t) => t <= 0);
  const summary = { rows: kept.length, gaps: times.length - kept.length, later, timeUnit, now: written(zero) };
  return { times: kept, values: values.filter((x) => !Number.isNaN(x)), past: kept.length - later, summary };
}

/** Rounds each gap by itself, so that a clock may drift. The row `anchor` is the one next to now. */
function toWholeSteps(times: Float64Array, anchor: number, timeUnit: string, pair: (i: number) => string): void {
  const isWhole = (steps: number): boolean => Math.abs(steps - Math.round(steps)) <= MAX_JITTER;
  const offset = times[anchor];
  if (!isWhole(offset))
    throw new InputError(`now must be a whole number of steps from the rows; a step is ${timeUnit}`);
  let before = times[0];
  times[0] = 0;
  for (let i = 1; i < times.length; i++) {
    const gap = times[i] - before;
    if (!isWhole(gap) || gap < 0.5) {
      throw new InputError(
        `observed: ${pair(i)} are ${brief(gap)} steps apart, but this process moves by whole steps, each of ${timeUnit}; ` +
          "resample the series, or use a process in continuous time",
      );
    }
    before = times[i];
    times[i] = times[i - 1] + Math.round(gap);
  }
  const shift = Math.round(offset) - times[anchor];
  for (let i = 0; i < times.length; i++) times[i] += shift;
  if (Math.max(times[times.length - 1], 0) - times[0] > MAX_STEPS)
    throw new InputError(`observed spans more than the limit of ${withCommas(MAX_STEPS)} steps, each of ${timeUnit}`);
}
