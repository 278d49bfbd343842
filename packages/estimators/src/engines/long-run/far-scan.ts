/** The barriers at times that grow geometrically, as far as numbers reach, and a bound on a crossing between each two. */
import { logSurvival } from "@highwater/normal-dist";
import { type CurveFunction, type GaussianLaw, InputError } from "@highwater/processes";
import { type Growth, LateTimes, valuesBetween } from "../../numerics/growth.js";
import type { Hints } from "../../problem/curve-hints.js";
import { type Side, SIDES } from "../../problem/events.js";
import type { LaterRows } from "../../problem/history.js";
import { byLaw, hasJumps, momentsOf } from "../../problem/law.js";
import type { ContinuousSetting } from "../../problem/setting.js";
import { correlationOf, standardise } from "../../problem/standard-scale.js";
import { isBeyondReach, logDoobBound } from "../jumps/tail-bounds.js";

/** The stretch of time that ends at `time`. */
export type FarCell = Readonly<{
  time: number;
  sd: number;
  /** Each barrier's distance from the mean at that time, and the least that its bounds allow in the cell. */
  limits: Readonly<Record<Side, number>>;
  floors: Readonly<Record<Side, number>>;
  /** The greatest distance that its bounds allow in the cell, in units of `sd`. */
  ceilings: Readonly<Record<Side, number>>;
  /** ln of a bound on the chance that the barrier is crossed in the cell. */
  logBounds: Readonly<Record<Side, number>>;
}>;

/** More cells an octave give a tighter bound, and so a shorter horizon to solve, but take longer to scan. */
const CELLS_AN_OCTAVE = 4;
const OCTAVES = { first: -100, last: 330 };
/** A formula may overflow without being at fault once the time, the log tail or the standard deviation is past these. */
const LATE = { time: 1e30, logTail: -700, sd: 1e100 };
/** The scan ends where the rounding of a barrier and the mean is this share of a standard deviation, or of their gap. */
const MAX_ROUNDING = 1e-4;
/** It also ends where so many of the last few cells show that much rounding noise. One alone may have met a jump. */
const NOISE = { cells: 3, window: 12 };
/** A lag below this share of its time can't be read off a covariance. */
const MIN_LAG = 1e-9;
/** Pickands' constant is at most this for every roughness that sampling can resolve. */
const PICKANDS = 3;

/** The most rows after now, and the halvings of the way from each to its neighbours. */
const ROWS = { most: 1000, halvings: 24 };

/** The law changes near each row after now, however late that is, and on a scale that is not known. */
function aroundRows({ laterRows }: CurveFunction & LaterRows): number[] {
  const rows = Array.from(laterRows ?? []);
  if (rows.length > ROWS.most)
    throw new InputError(`with no horizon, the limit is ${ROWS.most} rows of observed after now; give a horizon`);
  const shares = [0, ...Array.from({ length: ROWS.halvings }, (_, k) => 2 ** -(k + 1))];
  return rows.flatMap((t, i) =>
    [rows[i - 1] ?? 0, rows[i + 1] ?? 2 * t].flatMap((other) => shares.map((share) => t + share * (other - t))),
  );
}

function scanTimes({ law, upper, lower }: ContinuousSetting, step: number | undefined): number[] {
  const count = CELLS_AN_OCTAVE * (OCTAVES.last - OCTAVES.first);
  const given = [upper, lower, momentsOf(law).mean, momentsOf(law).variance].flatMap(({ landmarks = [] }) =>
    Array.from(landmarks),
  );
  given.push(...aroundRows(momentsOf(law).variance));
  const times = [...Array.from({ length: count }, (_, k) => 2 ** (OCTAVES.first + k / CELLS_AN_OCTAVE)), ...given];
  return [...new Set(times.map((t) => (step ? Math.ceil(t / step) * step : t)))]
    .filter((t) => t > 0)
    .sort((a, b) => a - b);
}

/** A formula's bounds, narrowed by its form. Where its terms cancel, they alone are as wide as those terms are. */
function narrowedBounds({ bounds, growth }: Hints): Hints["bounds"] {
  if (!bounds || !growth) return bounds;
  let known: { logFrom: number; form: Growth } | undefined;
  return (from, to) => {
    const own = bounds(from, to);
    const logFrom = Math.log(from);
    if (own[2] || !(logFrom >= 3)) return own;
    if (!known || logFrom > 2 * known.logFrom) known = { logFrom, form: growth(new LateTimes(logFrom)) };
    const [low, high] = valuesBetween(known.form, from, to);
    return [low > own[0] ? low : own[0], high < own[1] ? high : own[1]];
  };
}

/** How far a curve may pass both its end values in the cell, downwards for the sign 1 and upwards for −1. */
function overshoot(bounds: Hints["bounds"], at: (t: number) => number, from: number, to: number, sign: number): number {
  if (!bounds) return 0;
  const reach = sign * bounds(from, to)[sign > 0 ? 0 : 1];
  const end = Math.min(sign * at(from), sign * at(to));
  return end > reach ? end - reach : 0;
}

/** How far a curve is from straight over the next few doubles: its rounding noise, where its terms cancel or a phase is lost. */
function jitterOf(at: (t: number) => number, time: number): number {
  try {
    const [a, b, c, d] = [1, 2, 3, 4].map((k) => at(time * (1 + 2 * k * Number.EPSILON)));
    return Math.max(Math.abs(a - 2 * b + c), Math.abs(b - 2 * c + d));
  } catch (error) {
    // A curve need not be defined between the steps that are watched.
    if (error instanceof InputError) return 0;
    throw error;
  }
}

type CellBound = (side: Side, from: number, to: number, gap: number, floor: number) => number;

/** Pickands: a cell holds about as many chances as lags over which the path moves by one overshoot. */
function gaussianBound(law: GaussianLaw, step: number | undefined): CellBound {
  // The last lag that could be read for each side, and the level that it was read at.
  const known = { 1: { lag: Infinity, z: 1 }, [-1]: { lag: Infinity, z: 1 } };
  const drop = (s: number, t: number): number => 1 - correlationOf(law, s, t);
  return (side, from, to, _gap, floor) => {
    const logTail = logSurvival(floor);
    if (logTail === -Infinity || from === 0) return logTail;
    const z = Math.min(Math.max(floor, 1), 1e4);
    let lag = Math.min(4 * known[side].lag, to - from);
    const isReadable = (): boolean => lag > MIN_LAG * to && lag >= (step ?? 0);
    const earlier = (): number => (step ? to - Math.floor(lag / step) * step : to - lag);
    while (isReadable() && z * z * drop(earlier(), to) > 1) lag /= 2;
    if (lag > MIN_LAG * to) known[side] = { lag, z };
    else lag = Math.min(lag, known[side].lag * Math.min(known[side].z / z, 1) ** 4);
    const chances = Math.min((PICKANDS * (to - from)) / lag, step ? (to - from) / step : Infinity);
    return logTail + Math.log1p(chances);
  };
}

/** It ends where the values can no longer be trusted. */
export function farScan(setting: ContinuousSetting): FarCell[] {
  const { step } = setting;
  const { mean, variance } = momentsOf(setting.law);
  const bound = byLaw(setting, {
    gaussian: ({ law }) => gaussianBound(law, step),
    jumps:
      ({ law }): CellBound =>
      (side, _from, to, gap) =>
        logDoobBound(law, side, gap, to),
  });
  const cells: FarCell[] = [];
  const noisy: number[] = [];
  const bounds = { 1: narrowedBounds(setting.upper), [-1]: narrowedBounds(setting.lower), mean: narrowedBounds(mean) };
  const cellUpTo = (time: number): FarCell | undefined => {
    const before = cells.at(-1);
    const cell = {
      time,
      sd: NaN,
      limits: { 1: Infinity, [-1]: Infinity },
      floors: { 1: Infinity, [-1]: Infinity },
      ceilings: { 1: Infinity, [-1]: Infinity },
      logBounds: { 1: -Infinity, [-1]: -Infinity },
    };
    const from = before && !(step && time - before.time < 1.5 * step) ? before.time : time;
    for (const side of [1, -1] as const) {
      const barrier = side > 0 ? setting.upper : setting.lower;
      const dip = overshoot(bounds[side], barrier.at, from, time, side);
      // Where nobody watches, the law need not be defined.
      const watched = [from, time].filter((t) => side * barrier.at(t) < Infinity);
      if (watched.length === 0 && dip === 0) continue;
      const gapAt = (t: number): number => side * (barrier.at(t) - mean(t));
      cell.sd = Math.sqrt(variance(time));
      cell.limits[side] = standardise(gapAt(time), cell.sd);
      if (Number.EPSILON * Math.abs(mean(time)) > MAX_ROUNDING * (cell.sd + Math.abs(gapAt(time))) && time > 1)
        return undefined;
      const [shift, swell] = [
        overshoot(bounds.mean, mean, from, time, -side),
        overshoot(variance.bounds, variance, from, time, -1),
      ];
      const least = side * (bounds[side]?.(from, time)[side > 0 ? 0 : 1] ?? side * Infinity);
      const gaps = [from, time].map((t) => (watched.includes(t) ? gapAt(t) - dip : least - side * mean(time)) - shift);
      const spreads = [from, time].map((t) => Math.sqrt(variance(watched.includes(t) ? t : time) + swell));
      cell.floors[side] = Math.min(standardise(gaps[0], spreads[0]), standardise(gaps[1], spreads[1]));
      const outward =
        overshoot(bounds[side], barrier.at, from, time, -side) + overshoot(bounds.mean, mean, from, time, side);
      cell.ceilings[side] =
        watched.length === 2 ? standardise(Math.max(gapAt(from), gapAt(time)) + outward, cell.sd) : Infinity;
      const allowed = MAX_ROUNDING * (cell.sd + Math.abs(gapAt(time)));
      const rounding = (barrier.rounding?.(time) ?? 0) + ((mean as Hints).rounding?.(time) ?? 0);
      const mayJitter = barrier.constant === undefined || mean.bounds;
      if (time > 1 && (rounding > allowed || (mayJitter && jitterOf(gapAt, time) > allowed))) noisy.push(cells.length);
      if (hasJumps(setting)) {
        const nearest = side * (Math.min(side * barrier.at(from), side * barrier.at(time)) - dip);
        if (isBeyondReach(setting.law, side, nearest, from, time)) continue;
      }
      cell.logBounds[side] = bound(
        side,
        watched.length === 2 && from < time ? from : 0,
        time,
        Math.min(...gaps),
        cell.floors[side],
      );
    }
    return cell;
  };
  for (const time of scanTimes(setting, step)) {
    try {
      const cell = cellUpTo(time);
      if (!cell) break;
      cells.push(cell);
      const recent = noisy.filter((k) => k >= cells.length - NOISE.window);
      if (new Set(recent).size >= NOISE.cells) return cells.slice(0, Math.max(recent[0], 1));
    } catch (error) {
      const logLast = Math.max(...SIDES.map((side) => cells.at(-1)?.logBounds[side] ?? 0));
      const isHuge = (cells.at(-1)?.sd ?? 0) > LATE.sd;
      const isExcused = time >= LATE.time || isHuge || (logLast < LATE.logTail && logLast > -Infinity);
      if (!(error instanceof InputError) || !isExcused) throw error;
      break;
    }
  }
  return cells;
}
