/** The laws that go to the panels, and when `auto` takes them there although another method could answer. */
import { dynamicsOf, type JumpDynamics, jumpDynamicsOf, levyDynamics } from "@highwater/processes/internal";
import { hasJumps, hasMarginals, isGaussMarkov } from "../../problem/law.js";
import type { AnySetting } from "../../problem/setting.js";
import type { Order } from "../../query/strategy.js";
import type { JumpRoute } from "./chain-problem.js";
import { isSteadyUnder, tickOf } from "./panels/straight.js";

/** Sampling a process with jumps to this tolerance takes about as long as the panels do. */
const BREAK_EVEN = 3e-3;

/** Brownian motion or OU that is watched at even steps for ever is a walk, with a step for its unit of time. */
function gaussianWalk(setting: AnySetting): JumpDynamics | undefined {
  const dynamics = dynamicsOf(setting.law);
  if (setting.monitoring === "discrete" || !setting.step || !isGaussMarkov(setting) || !dynamics) return undefined;
  const { start, drift, sigma, isNoiseless } = dynamics;
  if (start === "stationary" || !drift.steady || !sigma.steady || isNoiseless) return undefined;
  const { mean, transition, motion } = setting.law;
  const [{ decay, variance }, next] = [transition(0, setting.step), mean(setting.step)];
  const carry = motion ? undefined : Object.assign((x: number) => next + decay * (x - start), { steady: true });
  const sizes = { law: "normal", mean: motion ? motion.drift * setting.step : 0, sd: Math.sqrt(variance) } as const;
  return { start, floor: -Infinity, ceiling: Infinity, sizes, carry, isLevy: !carry, crossesOnTouch: false };
}

/** The setting as the panels take it, if they do. */
export function asJumps(setting: AnySetting): JumpRoute | undefined {
  const dynamics = hasJumps(setting) ? levyDynamics(setting.law) : jumpDynamicsOf(setting.law);
  if (dynamics) return { dynamics, watch: setting, unit: 1 };
  const walk = gaussianWalk(setting);
  if (!walk || setting.monitoring === "discrete") return undefined;
  const unit = setting.step!;
  const [lower, upper] = [setting.lower, setting.upper].map(({ at, bounds, ...rest }) => ({
    ...rest,
    at: (steps: number) => at(steps * unit),
    bounds: bounds && ((from: number, to: number) => bounds(from * unit, to * unit)),
  }));
  const watch = { ...setting, step: 1, lower, upper };
  return isSteadyUnder(walk, watch) ? { dynamics: walk, watch, unit } : undefined;
}

/** Whether another method can answer too. None samples jumps under a barrier that moves in continuous time. */
export function hasRival(setting: AnySetting): boolean {
  if (!hasJumps(setting) || setting.monitoring === "discrete" || setting.step) return hasMarginals(setting);
  return setting.upper.constant !== undefined && setting.lower.constant !== undefined;
}

/** With no tolerance given, sampling is quicker unless the problem is steady and its curves are smooth. */
export function beatsSampling({ dynamics, watch }: JumpRoute, { tolerance, only }: Partial<Order>): boolean {
  const { motion, sizes } = dynamics;
  if (!motion || tolerance! > BREAK_EVEN || only !== "computed") return !motion || tolerance! <= BREAK_EVEN;
  if (watch.monitoring === "discrete") {
    const isLevel = [watch.lower, watch.upper].every((levels) => levels.every((level) => level === levels[0]));
    return isLevel && !motion.isNoiseless && tickOf(watch.times) !== undefined;
  }
  const isStepped = motion.isNoiseless && (!!watch.step || ("law" in sizes && sizes.law === "fixed"));
  return !isStepped && isSteadyUnder(dynamics, watch);
}
