/** A record with a field to solve for, or with uncertain ones, as the library takes it: a function of those numbers. */
import type { Parametric, Problem } from "@highwater/estimators";
import { readMembers } from "@highwater/estimators/internal";
import { type AnyLaw, InputError } from "@highwater/processes";
import type { ReadFile } from "../table/input-file.js";
import { type FieldName, SEARCH_FIELDS } from "./fields.js";
import { namesIn, resolved, uncertainNames, valueOf, withValue } from "./parameters.js";
import type { ProblemRecord } from "./record.js";
import { numberIn, readValue } from "./values.js";

type Plain = Problem<AnyLaw>;
type Compile = (record: ProblemRecord) => Promise<Plain>;

/** `compile` takes a record without `for`. */
export function soughtProblem(record: ProblemRecord, compile: Compile): object {
  const name = record.for as string;
  const rest = Object.entries(record).filter(([key]) => !SEARCH_FIELDS.includes(key as FieldName));
  const own = SEARCH_FIELDS.map((key): [string, unknown] => {
    if (namesIn(key, record[key]).length === 0) return [key, record[key]];
    const text = resolved(String(record[key]), record);
    if (text === undefined) throw new InputError(`${key} can't depend on ${name}, nor on what is uncertain`);
    return [key, readValue(key, text)];
  });
  const hint = valueOf(record, name) ?? "inf";
  const guess = Array.isArray(hint) ? NaN : numberIn(resolved(String(hint), record), {});
  if (Number.isNaN(guess) && hint !== "stationary") {
    const remedy = "to find a part of a formula, name that part, as in --for k";
    throw new InputError(`${name} is to be found, so leave it out, or give a number as a first guess; ${remedy}`);
  }
  return {
    ...Object.fromEntries(own),
    let: Number.isFinite(guess) ? { [name]: guess } : {},
    problem: (values: Record<string, number>) =>
      compile(withValue(Object.fromEntries(rest) as ProblemRecord, name, values[name])),
  };
}

/**
 * The fields of a typical member, and the function that gives those which differ in another. `compile` takes a record
 * in which nothing is uncertain.
 */
export async function uncertainProblem(record: ProblemRecord, compile: Compile, readFile: ReadFile): Promise<Plain> {
  const { lawOf } = await import("./laws.js");
  const familyOf = async (own: ProblemRecord, pick: (member: Plain) => Plain): Promise<Plain | Parametric<Plain>> => {
    const names = uncertainNames(own);
    if (names.length === 0) return pick(await compile(own));
    // A law may depend on another's draw, so those that don't come first.
    const texts = names.map((name) => resolved(String(valueOf(own, name)), own));
    const k = texts.findIndex((text) => text !== undefined);
    if (k < 0) throw new InputError(`let: ${names[0]} is defined by itself`);
    const name = names[k];
    if (/\b[xt]\b(?!\s*\()/.test(texts[k]!))
      throw new InputError(
        `${name}: a distribution can't be part of a formula in x or t; name it first, as in --let "r=normal(0, 1)" --drift "r*x"`,
      );
    const law = await lawOf(name, texts[k]!, own, readFile);
    return { let: { [name]: law }, problem: (values) => familyOf(withValue(own, name, values[name]), pick) };
  };
  const { member } = await readMembers(await familyOf(record, (whole) => whole), (own) => ({ member: own }));
  const drawn = uncertainNames(record);
  const varying = Object.entries(record).flatMap(([key, value]) => {
    const isOpen = namesIn(key as FieldName, value).length > 0 && resolved(String(value), record) === undefined;
    return key in member && (key === "process" || drawn.includes(key) || isOpen) ? key : [];
  });
  const pick = (whole: Plain): Plain =>
    Object.fromEntries(varying.map((key) => [key, whole[key as keyof Plain]])) as never;
  return { ...member, ...(await familyOf(record, pick)) };
}
