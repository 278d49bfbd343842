import type { GaussianLaw } from "@highwater/processes";
import { largestLogTail, logPointTails } from "../problem/log-tail.js";
import type { Barrier, ContinuousSetting, DiscreteSetting, Setting } from "../problem/setting.js";

/** An answer that the marginal laws settle. */
export type PlainEvent = Readonly<{ logProbability: number; warning?: string }>;

const CERTAIN: PlainEvent = { logProbability: 0 };
/** Also what an overflow gives. A search can use that as it is; `refuseOverflow` keeps it out of a result. */
const IMPOSSIBLE: PlainEvent = { logProbability: -Infinity };
const ROUNDING = 2 * Number.EPSILON;
const FINE_SCAN_STEPS = 65_536;

/** max p_j ≤ w_T ≤ min(Σ p_j, 1), and the bounds may meet. */
function plainAtPoints(setting: DiscreteSetting): PlainEvent | undefined {
  const logTails = logPointTails(setting);
  const largest = logTails.reduce((a, b) => Math.max(a, b));
  if (largest >= -ROUNDING) return CERTAIN;
  if (largest === -Infinity) return IMPOSSIBLE;
  const sum = logTails.reduce((total, logTail) => total + Math.exp(logTail - largest), 0);
  return sum === 1 ? { logProbability: largest } : undefined;
}

/**
 * Whether a rough path that is pinned to the barrier at the time `end` is sure to cross it. By the law of the iterated
 * logarithm it is, unless the gap, in standard deviations, grows without bound on the way to `end`. `inward` is the
 * signed length of the horizon from there, and `sign` is 1 for an upper barrier.
 */
function crossesAtPin(law: GaussianLaw, barrier: Barrier, sign: number, end: number, inward: number): boolean {
  if (law.variance(end) !== 0 || barrier.at(end) !== law.mean(end)) return false;
  const [far, near] = [2 ** -16, 2 ** -32].map((share) => {
    const t = end + share * inward;
    const sd = Math.sqrt(law.variance(t));
    return { t, sd, gap: (sign * (barrier.at(t) - law.mean(t))) / sd };
  });
  const noise = (ROUNDING * Math.abs(law.mean(end))) / near.sd;
  const bounded = near.gap < Infinity && near.gap <= Math.max(far.gap, 0) * (1 + 1e-6) + noise;
  const forgets = law.covariance(near.t, far.t) < (1 - 1e-4) * near.sd * far.sd;
  const stretch = end + inward / 16;
  return bounded && forgets && law.roughness(Math.min(end, stretch), Math.max(end, stretch)).hurst < 1;
}

function touchesAndCrosses({ law, horizon, upper, lower }: ContinuousSetting): boolean {
  return [upper, lower].some((barrier, side) => {
    const sign = side === 0 ? 1 : -1;
    if (law.kind === "jumps") return barrier.constant === law.start && (law.sigma > 0 || sign * law.drift > 0);
    return crossesAtPin(law, barrier, sign, 0, horizon) || crossesAtPin(law, barrier, sign, horizon, -horizon);
  });
}

function plainInContinuousTime(setting: ContinuousSetting): PlainEvent | undefined {
  const { law, upper, lower } = setting;
  if (upper.constant === Infinity && lower.constant === -Infinity) return IMPOSSIBLE;
  let largest = largestLogTail(setting);
  if (largest === -Infinity && law.kind === "jumps" && upper.constant !== undefined && lower.constant !== undefined) {
    // With independent increments, a level that can be passed at some time can be passed at the start or the horizon.
    if (!touchesAndCrosses(setting)) return IMPOSSIBLE;
  } else if (largest === -Infinity) largest = largestLogTail(setting, FINE_SCAN_STEPS);
  if (largest >= -ROUNDING || touchesAndCrosses(setting)) return CERTAIN;
  if (largest > -Infinity) return undefined;
  const warning =
    "A crossing has no chance that a number can hold at any of 65,537 even times, and is taken to be impossible.";
  return { logProbability: largest, warning };
}

/** The answer, if the event is plainly certain, plainly impossible, or as likely as one of its points. */
export function plainEvent(setting: Setting): PlainEvent | undefined {
  return setting.monitoring === "discrete" ? plainAtPoints(setting) : plainInContinuousTime(setting);
}
