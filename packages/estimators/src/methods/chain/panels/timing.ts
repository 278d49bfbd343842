/** One side's curves, with the error that the two orders show. */
import type { Measured } from "../../../problem/passage.js";
import { type ChainGoal, type Chance, SIDES, type Timing } from "../chain-problem.js";
import type { Curves } from "./curves.js";
import { LOST } from "./matrix.js";

/** With a larger relative error, a value is only a bound. */
export const MAX_ERROR = 0.5;
/** At times too early for the mesh, the higher order is little better than the lower, so their difference counts this often. */
const DIFFERENCE_WEIGHT = 5;
/** The two orders smear a step of a curve alike at its middle, so they are also compared this share of the time away. */
const NEARBY = 0.01;
/** With no horizon the curves are judged up to this share, or less if the mean is infinite, and at about so many times. */
const JUDGED = { share: 0.999, withNoMean: 0.9, probes: 24 };

/** `low` and `high` are the two orders' curves, and ln of their totals. */
export function timingOf(
  side: 0 | 1,
  [low, high]: readonly { curves: Curves; log: number }[],
  total: Chance,
  mean: Measured,
): Timing {
  const { march, isDiscrete, isEndless } = high.curves;
  const [lowTotal, highTotal] = [Math.exp(low.log), Math.exp(high.log)];
  /** With no horizon, the march loses the paths that the totals put back. */
  const lost = isEndless
    ? SIDES.filter((end) => march.space.ends[end].kind === "lost" && march.space.ends[end].cut!.returns)
    : [];
  const missed = (t: number): number =>
    lost.reduce((sum: number, end) => sum + Math.abs(high.curves.sunk(LOST + end, t).value), 0) / highTotal;
  const difference = (t: number): number =>
    Math.abs(high.curves.sunk(side, t).value / highTotal - low.curves.sunk(side, t).value / lowTotal);
  const logDensity = (t: number): Measured => {
    const apart = (time: number): number =>
      Math.abs(high.curves.logRate(side, time).value - high.log - low.curves.logRate(side, time).value + low.log);
    const { value, error } = high.curves.logRate(side, t);
    const gone =
      missed(t) &&
      missed(t) / Math.exp(t > march.time ? high.curves.logLiveAt(t) - high.log : value - high.log + Math.log(t));
    const whole = error + DIFFERENCE_WEIGHT * Math.max(apart(t), apart((1 - NEARBY) * t)) + total.error + gone;
    return { value: value - high.log, error: whole < MAX_ERROR ? whole : Infinity };
  };
  const share = (t: number): Measured => {
    const { value: sunk, error: own } = high.curves.sunk(side, t);
    const error = isDiscrete ? own : Math.max(own, high.curves.sunk(side, (1 - NEARBY) * t).error);
    const value = Math.min(Math.max(sunk / highTotal, 0), 1);
    const isBeyond = t > march.time && !march.tail && isEndless;
    const apart = isDiscrete ? difference(t) : Math.max(difference(t), difference((1 - NEARBY) * t));
    const whole =
      error / highTotal +
      (isBeyond ? 1 - value : (isDiscrete ? 2 : DIFFERENCE_WEIGHT) * apart) +
      missed(t) +
      value * total.error;
    return { value, error: Math.min(whole, 1) };
  };
  return {
    ...{ share, mean, logDensity },
    density(t) {
      const { value, error } = logDensity(t);
      if (error < Infinity) return { value: Math.exp(value), error: Math.exp(value) * Math.expm1(error) };
      // Where the rate is lost in the noise, the rise of the curve around t says how small it is.
      const [before, after] = [
        share((1 - NEARBY) * t),
        share(Math.min((1 + NEARBY) * t, isEndless ? Infinity : Math.max(march.time, t))),
      ];
      return {
        value: 0,
        error: (2 * (Math.abs(after.value - before.value) + after.error + before.error)) / (NEARBY * t) || Infinity,
      };
    },
  };
}

/** The time at which a curve is worst. */
export type Probe = Readonly<{ side: 0 | 1; time: number; error: number }>;

export function worstProbe(
  side: 0 | 1,
  { share, mean }: Timing,
  curves: Curves,
  goal: ChainGoal,
  horizon: number,
): Probe {
  const { march } = curves;
  const { times, tail } = march;
  const thinned = (list: readonly number[]): number[] =>
    list.filter((_, k) => (list.length - 1 - k) % Math.ceil(list.length / JUDGED.probes) === 0);
  const asked = thinned([...(goal.at ?? [])]);
  const late = tail ? [1, 7].map((lives) => march.time + lives / tail.decay) : [2 * march.time];
  const own = [
    ...thinned(times.slice(1).map((t, k) => (curves.isDiscrete ? t : t - 0.37 * (t - times[k])))),
    ...late,
  ].filter((t) => !curves.isAbrupt(side, t, goal.tolerance / 2));
  let worst: Probe = { side, time: 0, error: 0 };
  for (const [k, time] of [...asked, ...own].entries()) {
    const { value, error } = share(Math.min(time, horizon));
    const isJudged =
      k < asked.length || value <= (mean.value < Infinity ? JUDGED.share : JUDGED.withNoMean) || horizon < Infinity;
    if (isJudged && !(error <= worst.error)) worst = { side, time: Math.min(time, horizon), error: error || 1 };
  }
  return worst;
}
