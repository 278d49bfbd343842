/** From a problem with `let` to the family of its members. */
import { logSurvival } from "@highwater/normal-dist";
import { type AnyLaw, InputError } from "@highwater/processes";
import { chisq } from "@highwater/processes/distributions";
import { type Distribution, isDistribution, type Part, partsOf, shown } from "@highwater/processes/internal";
import { orFault } from "./field-checks.js";
import { shownProbability } from "./no-root.js";
import {
  isParametric,
  mapMembers,
  type Parametric,
  scaleMixtureOf,
  type Typical,
  type Uncertain,
} from "./parameters.js";
import type { Problem } from "./problem.js";
import { typicalValues, valueAtScore } from "./quantiles.js";

const MAX_UNCERTAIN = 3;
/** These say how to answer, and are no part of the event. */
const FIXED = ["event", "method", "tolerance", "confidence", "replicas", "seed"];
/** The normal score of a chance of about 1e-300. Invalid values that are rarer than this only count in the error. */
const FARTHEST_SCORE = 37;
/** So do those that are rarer than this, if they are invalid only for their size or by rounding. */
export const LOG_EXCUSED_SHARE = Math.log(1e-12);
/** A value so many times the typical one, or so many times nearer to an end of the support, is of such a size. */
const EXTREME = 1e4;

function checkParameters({ let: parameters, problem }: Parametric<unknown>): void {
  if (typeof problem !== "function")
    throw new InputError(`problem must be a function of the parameters, got ${shown(problem)}`);
  if (typeof parameters !== "object" || parameters === null || Array.isArray(parameters))
    throw new InputError(`let must be an object, got ${shown(parameters)}`);
  for (const [name, value] of Object.entries(parameters)) {
    if (!Number.isFinite(value) && !isDistribution(value))
      throw new InputError(`let: ${name} must be a finite number or a distribution, got ${shown(value)}`);
  }
}

/** The family of what `at` gives for each value of the law. The first typical value that is valid stands for it. */
async function drawnFrom<T>(law: Distribution, name: string | undefined, at: Uncertain<T>["at"]): Promise<Typical<T>> {
  let fault: InputError | undefined;
  for (const value of typicalValues(law)) {
    const member = await orFault(at(value));
    if (member instanceof InputError) fault ??= member;
    else
      return { ...member, uncertain: { law, at, named: { ...(name && { [name]: law }), ...member.uncertain?.named } } };
  }
  throw fault!;
}

/** `read` gets each member with the fields as they were given. */
async function membersOf<P extends Problem<AnyLaw>, T extends object>(
  given: P | Parametric<P>,
  read: (member: P) => T,
  drawn: readonly string[] = [],
): Promise<Typical<T>> {
  if (!isParametric(given)) {
    // The equiprobable grid follows the law, and so would watch each member at other times.
    const member =
      drawn.length > 0 && given.points !== undefined ? { ...given, grid: given.grid ?? "equidistant" } : given;
    if (drawn.length > 0 && (member.grid ?? "equidistant") !== "equidistant")
      throw new InputError(`grid ${member.grid} would move with ${drawn[0]}, which is uncertain; use equidistant`);
    const mixture = scaleMixtureOf(given.process);
    if (!mixture) return read(member);
    const at = async (square: number): Promise<T> => read({ ...member, process: mixture.at(Math.sqrt(square)) });
    return drawnFrom(chisq(mixture.df).times(1 / mixture.df), undefined, at);
  }
  checkParameters(given);
  const { let: parameters, problem, ...shared } = given;
  const [name, law] = Object.entries(parameters).find(([, value]) => isDistribution(value)) ?? [];
  if (name === undefined || !isDistribution(law))
    return membersOf(
      { ...shared, ...(await problem(parameters as Record<string, number>)) } as unknown as P,
      read,
      drawn,
    );
  const names = [...drawn, name];
  if (names.length > MAX_UNCERTAIN)
    throw new InputError(`at most ${MAX_UNCERTAIN} fields or parameters may be uncertain, got ${names.join(", ")}`);
  return drawnFrom(law, name, (value) => membersOf({ ...given, let: { ...parameters, [name]: value } }, read, names));
}

export function invalidShare(subject: string, logShare: number, { message }: InputError, hedge = ""): InputError {
  const percent = logShare > Math.log(1e-4) ? `, or ${Number((100 * Math.exp(logShare)).toPrecision(2))}%` : "";
  return new InputError(
    `${subject} is invalid for a share of ${hedge}${shownProbability(logShare)}${percent} of its values: ${message}. ` +
      "Choose a distribution that keeps to valid ones",
  );
}

/** The part's invalid values in one tail, if they count. */
async function invalidTail<T>(
  { at }: Uncertain<T>,
  part: Part,
  side: number,
): Promise<[number, InputError] | undefined> {
  const faultAt = async (score: number): Promise<InputError | undefined> => {
    const found = await orFault(at(valueAtScore(part, side * score)));
    return found instanceof InputError ? found : undefined;
  };
  const fault = await faultAt(FARTHEST_SCORE);
  if (!fault) return undefined;
  let [valid, invalid] = [(await faultAt(0)) ? -FARTHEST_SCORE : 0, FARTHEST_SCORE];
  while (invalid - valid > 1e-6) {
    const middle = (valid + invalid) / 2;
    if (await faultAt(middle)) invalid = middle;
    else valid = middle;
  }
  const [edge, middle, end] = [invalid, 0, Infinity].map((score) => valueAtScore(part, side * score));
  const isExtreme =
    Math.abs(edge) > EXTREME * Math.abs(middle) + Math.abs(part.scale) * FARTHEST_SCORE ||
    (part.family.kind === "density" && EXTREME * Math.abs(edge - end) < Math.abs(middle - end));
  if (isExtreme && logSurvival(invalid) < LOG_EXCUSED_SHARE) return undefined;
  return [part.weight * Math.exp(logSurvival(invalid)), (await faultAt(Math.max(invalid + 0.5, 0))) ?? fault];
}

type Fixed = Readonly<{ fixed: Readonly<Record<string, unknown>> }>;

/** Looks along each uncertain parameter, with the others at their typical values. */
async function refuseInvalid({ uncertain, fixed }: Typical<Fixed>): Promise<void> {
  const [name] = Object.keys(uncertain?.named ?? {});
  if (!uncertain || !name) return;
  const { law, at } = uncertain;
  let [share, largest, cause]: [number, number, InputError?] = [0, 0];
  for (const part of partsOf(law)) {
    let own = 0;
    for (const side of [-1, 1]) {
      const [tail, fault] = (await invalidTail(uncertain, part, side)) ?? [0];
      own += tail;
      if (fault && tail >= largest) [largest, cause] = [tail, fault];
      const other = await orFault(at(valueAtScore(part, 6 * side)));
      const moved = Object.keys(fixed).find(
        (key) => !(other instanceof InputError) && String(other.fixed[key]) !== String(fixed[key]),
      );
      if (moved) throw new InputError(`${moved} must be the same whatever is drawn, but it changes with ${name}`);
    }
    share += Math.min(own, part.weight);
  }
  if (cause) throw invalidShare(`${name}, which is ${String(law)},`, Math.log(share), cause);
  const [median] = typicalValues(law);
  await refuseInvalid(await at(median));
}

/** What `read` makes of the problem's members. It refuses a distribution that reaches values that `read` refuses. */
export async function readParametric<P extends Problem<AnyLaw>, T extends object>(
  given: P | Parametric<P>,
  read: (member: P) => T,
  fixed: readonly string[],
): Promise<Typical<T>> {
  const fixedOf = (member: P): Fixed["fixed"] =>
    Object.fromEntries([...FIXED, ...fixed].map((key) => [key, member[key as keyof P]]));
  const members = await membersOf(given, (member) => ({ own: read(member), fixed: fixedOf(member) }));
  await refuseInvalid(members);
  return mapMembers(members, ({ own }) => own);
}
