import { ornsteinUhlenbeck } from "@highwater/processes";
import { dynamicsOf } from "@highwater/processes/internal";
import { isGaussMarkov } from "../../problem/law.js";
import type { AnySetting, Barrier } from "../../problem/setting.js";

/**
 * A stationary Gauss–Markov law is its mean plus an Ornstein–Uhlenbeck process, which starts from 0 if the value at time 0
 * was observed. This gives that process, with the barriers measured from the mean. Any other setting comes back as it is,
 * with a mean of 0.
 */
export function asDiffusion(setting: AnySetting): { setting: AnySetting; mean(t: number): number } {
  const same = { setting, mean: () => 0 };
  if (!isGaussMarkov(setting) || dynamicsOf(setting.law)) return same;
  const { horizon } = setting;
  const { mean, transition, pointMeans, settlesTo } = setting.law;
  const isKnown = setting.law.variance(0) === 0;
  const { variance, lags } = (isKnown && settlesTo) || setting.law;
  if (lags?.kind !== "stationary") return same;
  let lag = Math.min(horizon, 1);
  while (transition(0, lag).decay < 0.1 && lag > 0) lag /= 2;
  const reversion = -Math.log1p(-transition(0, lag).variance / variance(0)) / (2 * lag);
  if (!(reversion > 0 && reversion < Infinity) || pointMeans) return same;
  const sigma = Math.sqrt(2 * reversion * variance(0));
  const law = ornsteinUhlenbeck({ start: isKnown ? 0 : "stationary", reversion, sigma }).over(horizon);
  if (setting.monitoring === "discrete") {
    const [upper, lower] = [setting.upper, setting.lower].map((levels) =>
      levels.map((level, j) => level - mean(setting.times[j])),
    );
    return { setting: { ...setting, law, upper, lower }, mean };
  }
  const centred = ({ at, constant, bounds, landmarks }: Barrier): Barrier => {
    if (constant !== undefined && (mean.period === 0 || !Number.isFinite(constant)))
      return { at: () => constant - mean(0), constant: constant - mean(0) };
    const ranges = [
      constant === undefined ? bounds : () => [constant, constant],
      mean.period === 0 ? () => [mean(0), mean(0)] : mean.bounds,
    ];
    const difference: Barrier["bounds"] = (from, to) => {
      const [own, means] = ranges.map((range) => range!(from, to) as readonly number[]);
      return [own[0] - means[1], own[1] - means[0]];
    };
    return {
      at: (t) => at(t) - mean(t),
      bounds: ranges.every(Boolean) ? difference : undefined,
      landmarks: [...Array.from(landmarks ?? []), ...Array.from(mean.landmarks ?? [])],
    };
  };
  return { setting: { ...setting, law, upper: centred(setting.upper), lower: centred(setting.lower) }, mean };
}
