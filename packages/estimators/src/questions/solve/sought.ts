/** Validates what is to be solved for, and finds where to begin, without any estimate. */
import { type AnyLaw, InputError } from "@highwater/processes";
import { isList, shown } from "@highwater/processes/internal";
import { Axis } from "../../inverse/axis.js";
import { checkKeys, checkNumber, orFault } from "../../problem/field-checks.js";
import { capabilitiesOf, hasAtoms } from "../../problem/law.js";
import type { Typical } from "../../problem/parameters.js";
import type { Problem } from "../../problem/problem.js";
import { readParametric } from "../../problem/read-parametric.js";
import { PROBLEM_FIELDS, readProblem, type ValidProblem } from "../../problem/read-problem.js";
import type { AnySetting } from "../../problem/setting.js";
import { startBreaks, startMargins } from "../../problem/start-breaks.js";
import { sketchSetting } from "../../problem/to-setting.js";
import type { SolveProblem } from "./solve-result.js";

const OWN_FIELDS = ["for", "probability", "meanTime", "between", "let", "problem"];
const NUMERIC_FIELDS = ["threshold", "lower", "shape", "horizon", "step", "points"];
const LIFTING_FIELDS = ["drift", "level", "mean"];
/** Without a first guess, the first of these that is valid is one. */
const GUESSES = [1, 0.5, 2, 10, 0.1, 100, 0, -1, 0.01, 1e4, -100, 1e-4, 1e6, -1e6];

export type Sought = Readonly<{
  /** It rejects with an `InputError` where the value is not valid. */
  problemAt(value: number): Promise<Typical<ValidProblem>>;
  /** The problem at the first guess. */
  first: Typical<ValidProblem>;
  axis: Axis;
  isMonotone: boolean;
  mayJump: boolean;
}>;

function checkQuestion(given: SolveProblem): void {
  checkKeys("the problem", given, [...PROBLEM_FIELDS, ...OWN_FIELDS]);
  const { for: name, probability, meanTime, between } = given;
  if (typeof name !== "string") throw new InputError(`for must name what is to be found, got ${shown(name)}`);
  if (given.problem === undefined && !NUMERIC_FIELDS.includes(name))
    throw new InputError(
      `for must be one of ${NUMERIC_FIELDS.join(", ")}, or else give problem as a function of ${name}`,
    );
  if ((probability === undefined) === (meanTime === undefined))
    throw new InputError(`give probability or meanTime as the target${meanTime === undefined ? "" : ", not both"}`);
  checkNumber("probability", probability, "between 0 and 1", (x) => x > 0 && x < 1);
  checkNumber("meanTime", meanTime, "a positive number", (x) => x > 0 && x < Infinity);
  if (between === undefined) return;
  const ends = isList(between) ? Array.from(between) : [];
  if (ends.length !== 2 || !ends.every(Number.isFinite) || !(ends[0] < ends[1]))
    throw new InputError(
      `between must be two finite numbers, the lower first, got ${ends.join(", ") || shown(between)}`,
    );
}

/** A guess with which the start lies between the barriers, and a step that suits its distance from them. */
async function clearOfBarriers(
  settingAt: (value: number) => Promise<AnySetting | undefined>,
  value: number,
  isPrice: boolean,
): Promise<{ guess: number; stride: number }> {
  const isInside = async (own: number): Promise<boolean> => {
    const setting = await settingAt(own);
    return setting !== undefined && !startMargins(setting).some((margin) => margin <= 0);
  };
  const breaks = await startBreaks(settingAt, [value, 0.75 * value || 1]);
  if (breaks.length === 0) return { guess: value, stride: Math.abs(value) || 1 };
  const beside = (edge: number): number[] =>
    [1, -1].map((sign) => edge + sign * Math.max(isPrice ? 0 : 1, Math.abs(edge) / 10));
  for (const guess of [value, ...(breaks.length > 1 ? [(breaks[0] + breaks[1]) / 2] : []), ...breaks.flatMap(beside)]) {
    const stride = 0.75 * Math.min(...breaks.map((edge) => Math.abs(edge - guess)));
    if (stride > 1e-9 * Math.abs(guess) && (await isInside(guess))) return { guess, stride };
  }
  return { guess: value, stride: Math.abs(value) || 1 };
}

export async function readSought(given: SolveProblem): Promise<Sought> {
  checkQuestion(given);
  const { for: name, between, let: parameters, problem = () => ({}) } = given;
  const shared = Object.fromEntries(Object.entries(given).filter(([key]) => !OWN_FIELDS.includes(key)));
  const isField = NUMERIC_FIELDS.includes(name);
  const hint: unknown = parameters?.[name] ?? (isField ? shared[name] : undefined);
  checkNumber(name, hint, "a number, as a first guess, or else be left out, since it is to be found", () => true);
  const problemAt = (value: number): Promise<Typical<ValidProblem>> =>
    readParametric<Problem<AnyLaw>, ValidProblem>(
      { ...shared, ...(isField && { [name]: value }), let: { ...parameters, [name]: value }, problem },
      readProblem,
      [],
    );
  const isValid = async (value: number): Promise<boolean> => !((await orFault(problemAt(value))) instanceof InputError);
  const isWithin = (value: number): boolean => !between || (value >= between[0] && value <= between[1]);

  const middles = between ? [0.5, 0.25, 0.75].map((share) => between[0] + share * (between[1] - between[0])) : [];
  const guesses = [hint as number, ...middles, ...middles.map(Math.round), ...GUESSES, ...(between ?? [])];
  const candidates = guesses.filter((value) => Number.isFinite(value) && isWithin(value));
  let valid: number | undefined;
  for (const value of candidates) valid ??= (await isValid(value)) ? value : undefined;
  // With no valid value this throws, and the first one's fault is the likeliest to be the cause.
  const first = await problemAt((valid ??= candidates[0]));

  const settingAt = async (value: number): Promise<AnySetting | undefined> => {
    const found = await orFault(problemAt(value).then(sketchSetting));
    return found instanceof InputError ? undefined : found;
  };
  const { watch, twoSided, event, process, law } = first;
  const isBarrier = name === "threshold" || name === "lower";
  const { start } = process.parameters;
  const near = isBarrier && hint === undefined && typeof start === "number" && start !== 0 ? start : valid;
  const clear = await clearOfBarriers(settingAt, near, capabilitiesOf(law).link !== undefined);
  const { guess, stride } = isWithin(clear.guess) ? clear : { ...clear, guess: valid };
  const isWhole = Number.isInteger(guess) && !(await isValid(guess + 0.5)) && (await isValid(guess + 1));
  const unit = name === "horizon" && "step" in watch ? watch.step : Number(isWhole);
  const isLog = guess > 0 && !(await isValid(-guess));
  const axis = new Axis(isLog, { guess, stride, between }, unit);
  if (!(axis.limits[0] <= axis.limits[1]))
    throw new InputError(`between holds no multiple of ${unit}, which ${name} must be`);
  // Moving one barrier, or both for an event that takes no side, only adds paths or takes them away. So does more time,
  // and so does lifting every path where there is one barrier.
  const isOneSided = !twoSided && (first.threshold === undefined || first.lower === undefined);
  const lifts = LIFTING_FIELDS.includes(name) && process.parameters[name] === valid && given.meanTime === undefined;
  const isMonotone =
    name === "horizon"
      ? watch.kind !== "grid" && process.name !== "bridge"
      : isBarrier
        ? !(twoSided && event.endsWith("first"))
        : lifts && isOneSided;
  // A parameter may count steps, or stand in any formula.
  const mayJump = hasAtoms(process) || !(isBarrier || name === "horizon" || name in process.parameters);
  return { problemAt, first, axis, isMonotone, mayJump };
}
