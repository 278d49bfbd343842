/** The first passage of Brownian motion with drift through constant barriers. Distances are in units of sigma. */
import { logPdf } from "@highwater/normal-dist";
import { logIntegral } from "../../numerics/log-integral.js";
import { logSum } from "../../numerics/log-sum.js";
import { type Estimate, exactEstimate } from "../../problem/estimate.js";
import { type Side, sideOf } from "../../problem/events.js";
import type { Measured, Passage, SideLaw } from "../../problem/passage.js";
import type { Setting } from "../../problem/setting.js";
import type { Strip } from "./strip.js";

/** One barrier, as the motion sees it: the distances to it and to the other, and the drift towards it. */
type Aim = Readonly<{ ahead: number; behind: number; drift: number }>;

/** Sines take over from images at this time, over the squared width. Five of either then give every digit. */
const SINES_FROM = 0.25;
const TERMS = 5;
/** The density is integrated over the logarithm of time, to rounding, between these. */
const ORDER = 16;
const LOG_TIMES = [-700, 700];
/** The relative error of such an integral, and of a sum of up to a million of them. */
const ROUNDING = 1e-12;

function aimOf({ above, below, drift }: Strip, side: Side): Aim {
  return side > 0 ? { ahead: above, behind: below, drift } : { ahead: below, behind: above, drift: -drift };
}

/** Σ ±d·exp((ahead² − d²)/2t) over the images' distances d. They are paired so that no digits cancel. */
function imageSum({ ahead, behind }: Aim, t: number): number {
  if (behind === Infinity) return ahead;
  const [width, half] = [ahead + behind, Math.min(ahead, behind)];
  let sum = ahead < behind ? ahead : 0;
  for (let k = 0; k < TERMS; k++) {
    const beyond = ahead < behind ? 2 * (k * width + behind) : 2 * k * width;
    const exponent = (beyond * (2 * ahead + beyond)) / (2 * t);
    if (exponent > 45) break;
    const centre = ahead + beyond + half;
    const pair = -(centre + half) * Math.expm1((-2 * centre * half) / t) - 2 * half;
    sum += (ahead < behind ? -pair : pair) * Math.exp(-exponent);
  }
  return sum;
}

/** ln of the density of the time at which the barrier is crossed first (Feller, volume 1, XIV.5). */
function logDensity(aim: Aim, t: number): number {
  const { ahead, behind, drift } = aim;
  const width = ahead + behind;
  if (t < SINES_FROM * width * width) {
    return logPdf((ahead - drift * t) / Math.sqrt(t)) - 1.5 * Math.log(t) + Math.log(imageSum(aim, t));
  }
  const [rate, angle] = [((Math.PI / width) ** 2 * t) / 2, (Math.PI * Math.min(ahead, behind)) / width];
  let sum = 0;
  for (let n = 1; n <= TERMS && (n * n - 1) * rate < 45; n++) {
    sum += (ahead > behind && n % 2 === 0 ? -n : n) * Math.sin(n * angle) * Math.exp((1 - n * n) * rate);
  }
  return drift * (ahead - (drift * t) / 2) - rate + Math.log((Math.PI * sum) / width / width);
}

/** ln ∫ t^power · density, from one time to another. */
function logMoment(aim: Aim, from: number, to: number, power = 0): number {
  const { ahead, drift } = aim;
  const cuts = [Math.max(Math.log(from), LOG_TIMES[0]), Math.min(Math.log(to), LOG_TIMES[1])];
  const guess = Math.log(Math.min(ahead * ahead, ahead / Math.abs(drift)));
  const shape = (u: number): number => logDensity(aim, Math.exp(u)) + (power + 1) * u;
  return logIntegral({ shape, cuts, origin: 0, guess, scale: 0.4 }, ORDER);
}

/** ln P(the barrier is crossed first, within the horizon). */
function logMotionFirst(strip: Strip, side: Side): number {
  const aim = aimOf(strip, side);
  if (aim.ahead === Infinity) return -Infinity;
  if (aim.behind === Infinity && strip.horizon === Infinity) return Math.min(2 * aim.drift * aim.ahead, 0);
  return Math.min(logMoment(aim, 0, strip.horizon), 0);
}

/** ln P(no crossing): one comes after the horizon, or never. Nothing is subtracted, so a tiny chance keeps its digits. */
function logMotionStay(strip: Strip): number {
  let sum = -Infinity;
  for (const aim of [aimOf(strip, 1), aimOf(strip, -1)]) {
    if (aim.ahead === Infinity) continue;
    sum = logSum(sum, logMoment(aim, strip.horizon, Infinity));
    if (aim.behind === Infinity && aim.drift < 0) sum = logSum(sum, Math.log(-Math.expm1(2 * aim.drift * aim.ahead)));
  }
  return Math.min(sum, 0);
}

function sideLaw(setting: Setting, strip: Strip, side: Side): SideLaw {
  const aim = aimOf(strip, side);
  const logTotal = logMotionFirst(strip, side);
  // Times usually come in order, so each integral goes on from the one before.
  let [lastTime, logSoFar] = [0, -Infinity];
  const endless = strip.horizon === Infinity && aim.behind === Infinity;
  const drifted = aim.ahead / Math.abs(aim.drift);
  // The rounding of a logarithm grows with its size.
  const fromLog = (log: number): Measured => {
    const value = Math.exp(log - logTotal);
    return { value, error: value && value * (ROUNDING + 8 * Number.EPSILON * (Math.abs(log) + Math.abs(logTotal))) };
  };
  return {
    side,
    estimate: exactEstimate(setting, logTotal),
    share(t) {
      if (t >= strip.horizon) return { value: 1, error: 0 };
      if (t < lastTime) [lastTime, logSoFar] = [0, -Infinity];
      [lastTime, logSoFar] = [t, logSum(logSoFar, logMoment(aim, lastTime, t))];
      const { value, error } = fromLog(logSoFar);
      return { value: Math.min(value, 1), error };
    },
    density: (t) => fromLog(t > 0 ? logDensity(aim, t) : -Infinity),
    logDensity(t) {
      const log = logDensity(aim, t);
      return { value: log - logTotal, error: ROUNDING + 8 * Number.EPSILON * (Math.abs(log) + Math.abs(logTotal)) };
    },
    mean: endless
      ? { value: drifted, error: drifted < Infinity ? ROUNDING * drifted : 0 }
      : fromLog(logMoment(aim, 0, strip.horizon, 1)),
  };
}

/** With no horizon, why the motion is sure to leave the strip, if it is. */
function certaintyOf({ above, below, drift, horizon }: Strip): string | undefined {
  if (horizon < Infinity) return undefined;
  if (above + below < Infinity) return "the process can't stay between two fixed barriers for ever";
  return (above < Infinity ? drift : -drift) >= 0 ? "no drift carries the process away from the barrier" : undefined;
}

/** The chance of the setting's event. Within a finite horizon, the law has its own closed form for a crossing. */
export function motionEstimate(setting: Setting, strip: Strip): Estimate {
  const [side, reason] = [sideOf(setting), certaintyOf(strip)];
  const crossing = (): number => (reason ? 0 : Math.max(logMotionFirst(strip, 1), logMotionFirst(strip, -1)));
  const logProbability = side ? logMotionFirst(strip, side) : setting.event ? logMotionStay(strip) : crossing();
  const isSure = reason && !(side && strip.above + strip.below < Infinity);
  return { ...exactEstimate(setting, logProbability), notes: isSure ? [{ kind: "certain", reason }] : [] };
}

export function motionPassage(setting: Setting, strip: Strip): Passage {
  const sides = ([1, -1] as const).filter((side) => aimOf(strip, side).ahead < Infinity);
  return { sides: sides.map((side) => sideLaw(setting, strip, side)), certainty: certaintyOf(strip) };
}
