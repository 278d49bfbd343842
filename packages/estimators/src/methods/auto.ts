import { InputError } from "@highwater/processes";
import { METHOD_NAMES, type MethodName } from "../problem/problem.js";
import type { Goal, Setting } from "../problem/setting.js";
import type { Run } from "../sampling/run.js";
import { exactEstimate } from "./exact.js";
import type { Estimate, Method } from "./method.js";
import { METHODS } from "./methods.js";
import { plainEvent } from "./plain-event.js";

export const SAMPLING_TOLERANCE = 0.01;
export const DETERMINISTIC_TOLERANCE = 1e-6;

/** A deterministic method that takes less than this is chosen without asking what sampling would cost. */
const AFFORDABLE_SECONDS = 1;
/** The rough time that sampling takes for one point of one replica, measured with `line` on 20,000 points. */
const SECONDS_A_SAMPLED_POINT = 2e-9;
/** Sampling is not tried in the place of a deterministic answer that is better than this. */
const BEST_SAMPLED_ERROR = 1e-3;

/** A goal and a method. Without a tolerance, the method's default applies. */
export type Request = Omit<Goal, "tolerance"> & Readonly<{ method: MethodName | "auto"; tolerance?: number }>;

/** An estimate, and the tolerance that gives the same one when asked for. There is none if only `replicas` was. */
export type Answer = Estimate & Readonly<{ tolerance?: number }>;

function able(setting: Setting, names: readonly MethodName[]): Method[] {
  return names
    .flatMap((name) => METHODS.filter((method) => method.name === name))
    .filter((method) => method.obstacle(setting) === undefined);
}

function samplingMethods(setting: Setting): MethodName[] {
  if (setting.law.kind !== "jumps") return ["line", "union", "crude"];
  if (setting.monitoring === "continuous") return ["tilted", "crude"];
  // The cost of union grows faster than the grid, and that of tilted hardly at all.
  return setting.times.length > 200 ? ["tilted", "union", "crude"] : ["union", "crude"];
}

function noMethod(setting: Setting): InputError {
  const [name] = samplingMethods(setting);
  const obstacle = METHODS.find((method) => method.name === name)?.obstacle(setting);
  const remedy = setting.monitoring === "continuous" ? "; give points or times to watch the process on a grid" : "";
  return new InputError(`no method can do this problem: ${name} ${obstacle ?? "is missing"}${remedy}`);
}

function namedMethod(setting: Setting, name: MethodName, replicas: number | undefined): Method {
  const method = METHODS.find((candidate) => candidate.name === name);
  const drawsNone = replicas !== undefined && !method?.samples ? "draws no replicas" : undefined;
  const obstacle = method ? (method.obstacle(setting) ?? drawsNone) : "is missing";
  if (method && obstacle === undefined) return method;
  const others = able(setting, METHOD_NAMES).filter((other) => replicas === undefined || other.samples);
  const remedy = others.length > 0 ? `use ${others.map((other) => other.name).join(", ")} or auto` : undefined;
  throw new InputError(`method ${name} ${obstacle}; ${remedy ?? noMethod(setting).message}`);
}

/** Throws unless the request's method, or for `auto` some method, can do this kind of setting. */
export function checkMethod(setting: Setting, { method, replicas }: Request): void {
  if (method !== "auto") namedMethod(setting, method, replicas);
  else if (able(setting, METHOD_NAMES).length === 0) throw noMethod(setting);
}

async function sample(setting: Setting, goal: Goal, run: Run): Promise<Estimate> {
  if (setting.monitoring === "discrete" && setting.law.kind === "gaussian") {
    const { bestOnGrid } = await import("../gaussian/best-on-grid.js");
    return bestOnGrid({ ...setting, law: setting.law }, ["line", "union", "crude"], goal, run);
  }
  const [method] = able(setting, samplingMethods(setting));
  if (!method) throw noMethod(setting);
  return method.estimate(setting, goal, run);
}

/** The first method that draws no replicas and is expected to take at most `seconds`. */
function deterministicMethod(setting: Setting, goal: Goal, seconds: number): Method | undefined {
  const methods = able(setting, ["exact", "integral", "quadrature"]);
  return methods.find((method) => (method.cost?.(setting, goal) ?? 0) <= seconds);
}

export function wasCutShort({ stopReason }: Estimate): boolean {
  return stopReason === "interrupted" || stopReason === "time-limit";
}

export function reachedGoal({ stopReason }: Estimate): boolean {
  return stopReason === "exact" || stopReason === "tolerance";
}

async function cheapestFor(setting: Setting, goal: Goal, run: Run): Promise<Estimate> {
  const points = setting.monitoring === "discrete" ? setting.times.length : Infinity;
  // About (2/tolerance)² replicas reach the tolerance at a relative variance of 1.
  const samplingSeconds = SECONDS_A_SAMPLED_POINT * points * (2 / goal.tolerance) ** 2;
  const method = deterministicMethod(setting, goal, Math.max(AFFORDABLE_SECONDS, samplingSeconds));
  if (!method) return sample(setting, goal, run);
  const computed = await method.estimate(setting, goal, run);
  if (reachedGoal(computed) || wasCutShort(computed) || computed.relativeError <= BEST_SAMPLED_ERROR) return computed;
  if (able(setting, samplingMethods(setting)).length === 0) return computed;
  const sampled = await sample(setting, goal, run);
  if (sampled.relativeError < computed.relativeError && sampled.stopReason !== "no-hits") return sampled;
  return wasCutShort(sampled) ? { ...computed, stopReason: sampled.stopReason } : computed;
}

/** What `auto` would answer without sampling, or undefined if no affordable method can. It may miss the goal. */
export async function computeSetting(setting: Setting, goal: Goal, run: Run): Promise<Estimate | undefined> {
  return deterministicMethod(setting, goal, AFFORDABLE_SECONDS)?.estimate(setting, goal, run);
}

export function loosenedWarning(method: MethodName): string {
  return `Method ${method} could not reach the default tolerance of 1e-6, so the tolerance is 0.01.`;
}

/** The default tolerance depends on the method, so the answer says which one it was worked to. */
async function cheapestByDefault(setting: Setting, goal: Goal, run: Run): Promise<Answer> {
  const computed = await computeSetting(setting, { ...goal, tolerance: DETERMINISTIC_TOLERANCE }, run);
  if (computed && (reachedGoal(computed) || wasCutShort(computed))) {
    return { ...computed, tolerance: DETERMINISTIC_TOLERANCE };
  }
  const estimate = await cheapestFor(setting, { ...goal, tolerance: SAMPLING_TOLERANCE }, run);
  const missed = computed ? [loosenedWarning(computed.method)] : [];
  return { ...estimate, warnings: [...missed, ...estimate.warnings], tolerance: SAMPLING_TOLERANCE };
}

/** The tolerance of a named method when none is given. */
export function defaultTolerance(name: MethodName): number {
  return METHODS.some((method) => method.name === name && method.samples)
    ? SAMPLING_TOLERANCE
    : DETERMINISTIC_TOLERANCE;
}

/**
 * Estimates a setting on an existing run. `auto` takes the cheapest method that reaches the tolerance, and a sampling
 * method when `replicas` is given. An event that the marginal laws settle is answered before any method runs.
 */
export async function estimateSetting(setting: Setting, request: Request, run: Run): Promise<Answer> {
  const { confidence, replicas, seed } = request;
  const method = request.method === "auto" ? undefined : namedMethod(setting, request.method, replicas);
  const fallback = method ? defaultTolerance(method.name) : DETERMINISTIC_TOLERANCE;
  const tolerance = request.tolerance ?? (replicas === undefined ? fallback : undefined);
  const goal: Goal = { tolerance: tolerance ?? Infinity, confidence, replicas, seed };

  const plain = plainEvent(setting);
  if (plain) return { ...(await exactEstimate(setting, plain, run)), tolerance };
  if (method) return { ...(await method.estimate(setting, goal, run)), tolerance };
  if (replicas !== undefined) return { ...(await sample(setting, goal, run)), tolerance };
  if (request.tolerance === undefined) return cheapestByDefault(setting, goal, run);
  return { ...(await cheapestFor(setting, goal, run)), tolerance };
}
