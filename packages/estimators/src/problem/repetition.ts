/** What is known to stay the same as time goes on: a law that settles down, and barriers that repeat. */
import type { AnyLaw, GaussianLaw, LagStructure } from "@highwater/processes";
import { commonPeriod } from "@highwater/processes/internal";
import type { ContinuousSetting, Setting } from "./setting.js";

export type StationaryLaw = GaussianLaw & Readonly<{ lags: Extract<LagStructure, { kind: "stationary" }> }>;

/** A stated period is tried at so many times, and the values must agree to this share of their size. */
const TRIALS = { count: 32, agreement: 1e-6 };
/** Irrational, so that the trials fall at all phases of any period. */
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** The stationary law that this one is, but for its mean, or that it tends to. */
export function stationaryLawOf(law: AnyLaw): StationaryLaw | undefined {
  const limit = law.kind === "gaussian" ? (law.settlesTo ?? law) : undefined;
  return limit?.lags?.kind === "stationary" ? (limit as StationaryLaw) : undefined;
}

/** Whether the law's beginning needs a dense factor, so that windows of its settled part cost little beside that. */
export function startsDense({ law }: Setting<GaussianLaw>): boolean {
  return law.settlesTo !== undefined && !law.transition;
}

/** A time after which the start changes the chance to pass `level` standard deviations by less than the share `accuracy`. */
export function settlingTime(law: GaussianLaw, level: number, accuracy: number, horizon: number): number {
  const { settlesTo: limit, transition } = law;
  if (!limit) return 0;
  // A law that is not Markov gives its own bound on the correlation with what was known at the start.
  const recall = (law as { recall?: (t: number) => number }).recall ?? ((t) => Math.abs(transition?.(0, t).decay ?? 1));
  const [reach, sd] = [Math.abs(level) + 1, Math.sqrt(limit.variance(0))];
  const trace = (t: number): number => (reach * Math.abs(law.mean(t) - limit.mean(t))) / sd + reach ** 2 * recall(t);
  if (!(trace(horizon) <= accuracy)) return Infinity;
  let time = horizon;
  while (trace(time / 1.2) <= accuracy && time > 1e-300) time /= 1.2;
  return time;
}

/** The time after which the barriers and the settled mean all repeat, if it is within the horizon: 0 if they are constant. */
export function periodOf({ law, upper, lower, horizon }: ContinuousSetting): number | undefined {
  const mean = stationaryLawOf(law)?.mean;
  if (!mean) return undefined;
  const curves = [
    { at: mean, period: mean.period },
    ...[upper, lower].filter(({ constant }) => constant === undefined),
  ];
  const period = curves.reduce((common, curve) => commonPeriod(common, curve.period ?? Infinity), 0);
  if (!(period < horizon)) return undefined;
  const times = Array.from({ length: TRIALS.count }, (_, k) => (((k + 1) * GOLDEN_RATIO) % 1) * horizon);
  const repeats = ({ at }: (typeof curves)[number]): boolean => {
    const values = times.map((t) => at(t));
    const slack = TRIALS.agreement * Math.max(0, ...values.filter(Number.isFinite).map(Math.abs));
    const firsts = times.map((t) => at(period > 0 ? t % period : 0));
    return firsts.every((first, k) => first === values[k] || Math.abs(first - values[k]) <= slack);
  };
  return curves.every(repeats) ? period : undefined;
}

/** The setting, cut short where its marginal laws and its barriers have nothing new to show. */
export function untilItRepeats<S extends Setting>(setting: S): S {
  if (setting.monitoring === "discrete" || setting.law.kind !== "gaussian") return setting;
  const period = periodOf(setting);
  const horizon = period ? settlingTime(setting.law, 0, Number.EPSILON, setting.horizon) + 2 * period : Infinity;
  return horizon < setting.horizon ? { ...setting, horizon } : setting;
}
