import type { CurveFunction, GaussianLaw } from "@highwater/processes";
import { type Forecast, gaussianLaw } from "@highwater/processes/internal";
import { type GrowthOf, term } from "../numerics/growth.js";
import type { Hints } from "../problem/curve-hints.js";
import type { LaterRows, Series } from "../problem/history.js";

/** The shift is smooth between its landmarks, and its range over a stretch is read at so many times. */
const READINGS = { stretch: 8, late: 400 };

function rangeOf(values: readonly number[]): [number, number] {
  return [Math.min(...values), Math.max(...values)];
}

/** The mean plus the shift, which keeps what the mean's formula says of itself. */
function shiftedMean(mean: CurveFunction, shift: Forecast["shift"], landmarks: readonly number[]): CurveFunction {
  const { bounds, growth, rounding, period } = mean as Hints;
  const shiftedBounds: Hints["bounds"] = (from, to) => {
    const [least, most, monotone] = bounds!(from, to);
    const inside = Array.from({ length: READINGS.stretch }, (_, k) => from + ((to - from) * k) / READINGS.stretch);
    const [low, high] = rangeOf([...inside, to, ...landmarks.filter((t) => t > from && t < to)].map(shift));
    return [least + low, most + high, monotone && least + low === least + high];
  };
  const shiftedGrowth: GrowthOf = (late) => {
    const logTimes = Array.from({ length: READINGS.late }, (_, k) => late.logFrom + k / 8);
    return late.add(growth!(late), term(...rangeOf(logTimes.map((log) => shift(Math.exp(Math.min(log, 200)))))));
  };
  // A cycle that never fades loses its phase at late times, where the lags to the rows are rounded.
  const shiftedRounding = (t: number): number =>
    (rounding?.(t) ?? 0) + Math.abs(shift(t * (1 + 4 * Number.EPSILON)) - shift(t));
  return Object.assign(
    (t: number) => mean(t) + shift(t),
    { landmarks: [...Array.from(mean.landmarks ?? []), ...landmarks], rounding: shiftedRounding, isForecast: true },
    period !== 0 && { bounds: bounds && shiftedBounds, growth: growth && shiftedGrowth },
  );
}

/**
 * The law that a forecast makes of the process's own. `landmarks` are the times that were read, from 0 on. A variance that
 * rounding took below 0 is 0.
 */
export function forecastLaw(
  own: Pick<GaussianLaw, "mean" | "roughness" | "link" | "unchecked">,
  { shift, covariance, transition }: Forecast,
  landmarks: readonly number[],
): GaussianLaw {
  const variance = (t: number): number => Math.max(covariance(t, t), 0);
  return gaussianLaw({
    mean: shiftedMean(own.mean, shift, landmarks),
    variance: Object.assign(variance, { landmarks }),
    covariance: (s, t) => (s === t ? variance(t) : covariance(Math.min(s, t), Math.max(s, t))),
    ...{ transition, roughness: own.roughness, link: own.link, unchecked: own.unchecked },
  });
}

/** With no horizon, the law of a short one stands in, and must tell of the rows beyond it. */
export function withLaterRows(law: GaussianLaw, { times, past }: Series): GaussianLaw {
  if (past === times.length) return law;
  const rows: LaterRows = { laterRows: times.subarray(past) };
  return { ...law, variance: Object.assign((t: number) => law.variance(t), law.variance, rows) };
}

/** A row that equals a barrier has not crossed it, so the rounding of the mean at a row must not say that it has. */
export function exactAtRows(law: GaussianLaw, { times, values, past }: Series, horizon: number): GaussianLaw {
  const known = new Map<number, number>();
  for (let i = Math.max(past - 1, 0); times[i] <= horizon; i++) {
    const t = times[i];
    if (t >= 0 && law.variance(t) === 0 && law.mean(t) !== values[i]) known.set(t, values[i]);
  }
  if (known.size === 0) return law;
  const mean = Object.assign((t: number) => known.get(t) ?? law.mean(t), law.mean);
  const { logAbove, logBelow } = gaussianLaw({
    mean,
    variance: law.variance,
    covariance: law.covariance,
    roughness: law.roughness,
  });
  return { ...law, mean, logAbove, logBelow };
}
