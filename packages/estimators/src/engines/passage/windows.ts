/** Which stretches of time a sampled passage is tallied over, and the curves that follow from them. */
import { firstAtLeast, lastAtMost } from "../../numerics/first-at-least.js";
import { quantileOf } from "../../numerics/quantile.js";
import { sortedOnce } from "../../numerics/sorted-once.js";
import type { Side } from "../../problem/events.js";
import { momentsOf } from "../../problem/law.js";
import type { Measured, SideLaw } from "../../problem/passage.js";
import type { ContinuousSetting, Setting } from "../../problem/setting.js";
import { type TallyDesign, WINDOWS } from "./tally.js";

export type TallyWindows = Pick<TallyDesign, "cuts" | "windows"> &
  Readonly<{
    /** The times that have a density. After a window up to each cut, each of them has a narrow one and a wide one. */
    densityTimes: Float64Array;
  }>;

/** The law is also read at this many of its quantiles. More narrow the median's error, and slow each draw. */
const QUANTILES = 256;
/** A density is the mean over a window with this share of the crossings to each side. Wider is smoother, and more biased. */
const WINDOW_SHARE = 0.03;
/** Across a density's wide window the log tail may rise and bend by this much. Less means less bias, and more noise. */
const MAX_RISE = 2;
const MAX_BEND = 0.15;
const MAX_HALVINGS = 12;
/** A setting with no more watched times than this is read at them all. */
const MAX_WATCHED = 4096;

/** A window up to each of these times, and the horizon. */
export function windowsUpTo(times: Iterable<number>, horizon: number): TallyWindows {
  const cuts = sortedOnce([...times, horizon]);
  const windows = Int32Array.from({ length: 2 * cuts.length }, (_, i) => (i % 2 === 0 ? -1 : i >> 1));
  return { cuts, windows, densityTimes: new Float64Array(0) };
}

/** Times at which a pilot shows the law at any scale. */
export function pilotWindows(setting: Setting, grid: Float64Array | undefined): TallyWindows {
  const { horizon } = setting;
  const stride = Math.ceil((grid?.length ?? 0) / 1024);
  if (grid)
    return windowsUpTo(
      grid.filter((_, j) => j % stride === 0),
      horizon,
    );
  const even = Array.from({ length: 512 }, (_, k) => (k / 512) * horizon);
  return windowsUpTo([...even, ...even.map((_, k) => horizon * 2 ** (-k / 12))], horizon);
}

/** Whether the barrier's tail is nearly exponential within `reach` of t, and not too steep, so that a density is too. */
function isSteady({ law, horizon, upper, lower }: ContinuousSetting, side: Side, t: number, reach: number): boolean {
  const { mean, variance } = momentsOf(law);
  const [from, to] = [t - reach, Math.min(t + reach, horizon)];
  const logTails = Array.from({ length: 9 }, (_, k) => {
    const time = from + (k / 8) * (to - from);
    const z = (side * ((side > 0 ? upper : lower).at(time) - mean(time))) / Math.sqrt(variance(time));
    return z > 1 ? (z * z + 1) / 2 : z;
  });
  const rise = logTails[8] - logTails[0];
  const isStraight = logTails.every((value, k) => Math.abs(value - logTails[0] - (k / 8) * rise) <= MAX_BEND);
  return logTails.every((value) => value === Infinity) || (Math.abs(rise) <= MAX_RISE && isStraight);
}

/** Windows for the curves at `times`, placed by a rough distribution function. `windowAt` may narrow a density's, even to 0. */
export function curveWindows(
  setting: Setting,
  side: Side,
  times: Float64Array,
  rough: (t: number) => number,
  windowAt = (_t: number, half: number): number => half,
): TallyWindows {
  const { horizon } = setting;
  const quantile = (level: number): number => quantileOf(rough, level, horizon);
  // A law without a horizon is closed from its last two quarters.
  const levels = [horizon / 2, 0.75 * horizon, ...Array.from({ length: QUANTILES }, (_, k) => quantile(k / QUANTILES))];
  if (setting.monitoring === "discrete") {
    const watched = setting.times;
    if (watched.length <= MAX_WATCHED) return windowsUpTo(watched, horizon);
    return windowsUpTo([...levels, ...(times.length <= MAX_WATCHED ? times : [])], horizon);
  }
  // At a jump of the barrier there is no density, and no window that leaves the jump out.
  const steadyTimes = sortedOnce(times).filter((t) => t > 0 && isSteady(setting, side, t, t * 2 ** -MAX_HALVINGS));
  const widest = (quantile(0.75) - quantile(0.25) || horizon) / 8;
  const halves = steadyTimes.map((t) => {
    const level = rough(t);
    const natural = (quantile(Math.min(level + WINDOW_SHARE, 1)) - quantile(Math.max(level - WINDOW_SHARE, 0))) / 2;
    let half = Math.min(natural || widest, Math.max(widest, t / 8), t / 4);
    for (let k = 0; k < MAX_HALVINGS && !isSteady(setting, side, t, 2 * half); k++) half /= 2;
    return windowAt(t, half);
  });
  const hasRoom = (t: number, k: number): boolean => t - halves[k] < t;
  const densityTimes = steadyTimes.filter(hasRoom);
  const edges = Array.from(steadyTimes).flatMap((t, k) =>
    hasRoom(t, k) ? [halves[k], 2 * halves[k]].flatMap((half) => [t - half, Math.min(t + half, horizon)]) : [],
  );
  const { cuts, windows } = windowsUpTo([...levels, ...times, ...edges], horizon);
  return { cuts, windows: Int32Array.from([...windows, ...edges.map((t) => firstAtLeast(cuts, t))]), densityTimes };
}

/** The curves, given each window's share. Between two cuts a share is known only to lie between theirs. */
export function curvesOf(
  setting: Setting,
  { cuts, windows, densityTimes }: TallyWindows,
  shareOf: (feature: number) => Measured,
): Pick<SideLaw, "share" | "density"> {
  // Extrapolation can leave a noisy curve falling here and there, which the true one never does.
  let highest = 0;
  const shares = Array.from(cuts, (_, k): Measured => {
    const { value, error } = shareOf(WINDOWS + k);
    highest = Math.min(Math.max(highest, value), 1);
    return k === cuts.length - 1
      ? { value: 1, error: 0 }
      : { value: highest, error: error + Math.abs(highest - value) };
  });
  const share = (given: number): Measured => {
    const t = setting.monitoring === "discrete" ? setting.times[lastAtMost(setting.times, given)] : given;
    if (t === undefined) return { value: 0, error: 0 };
    const k = firstAtLeast(cuts, t);
    if (cuts[k] <= t) return shares[k];
    const [before, after, from] = [shares[k - 1] ?? { value: 0, error: 0 }, shares[k], cuts[k - 1] ?? 0];
    const [part, rise] = [(t - from) / (cuts[k] - from), after.value - before.value];
    return {
      value: before.value + part * rise,
      error: Math.max(before.error, after.error) + Math.max(part, 1 - part) * rise,
    };
  };
  if (setting.monitoring === "discrete") return { share };
  const slope = (window: number): Measured => {
    const { value, error } = shareOf(WINDOWS + window);
    const length = cuts[windows[2 * window + 1]] - cuts[windows[2 * window]];
    return { value: value / length, error: error / length };
  };
  const density = (t: number): Measured => {
    const i = firstAtLeast(densityTimes, t);
    if (densityTimes[i] !== t) return { value: 0, error: t > 0 ? Infinity : 0 };
    const [narrow, wide] = [slope(cuts.length + 2 * i), slope(cuts.length + 2 * i + 1)];
    // Doubling a window at least doubles its bias.
    return { value: Math.max(narrow.value, 0), error: narrow.error + Math.abs(narrow.value - wide.value) };
  };
  return { share, density };
}
