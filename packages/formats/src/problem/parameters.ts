/** The field `let`: how it is read and checked, and how its numbers get into the other fields. */
import { InputError } from "@highwater/processes";
import { namesDistribution } from "../formula/distribution-names.js";
import { freeNames, isBuiltIn, substituted } from "../formula/names.js";
import { findName, listed } from "../text/names.js";
import { quoted } from "../text/printable.js";
import { FIELD_NAMES, FIELDS, type FieldName, isQuantity } from "./fields.js";
import { numberIn, type Parameters, readValue, type Source, splitAtCommas, type Value, withPoints } from "./values.js";

type Fields = Readonly<Partial<Record<FieldName, Value>>>;

const MAX_PARAMETERS = 100;
const NO_FORMULAS: readonly string[] = ["switch", "choice", "path", "text", "parameters"];

/** The parameter that a key or a heading such as `let.k` stands for. */
export function parameterIn(key: string): string | undefined {
  return /^let\.(.+)$/is.exec(key.trim())?.[1];
}

export function checkParameterName(name: string): void {
  if (!/^\p{L}[\p{L}\d_]{0,39}$/u.test(name))
    throw new InputError(`let: ${quoted(name)} is no name; begin with a letter, and go on with letters, digits or _`);
  const field = findName(name, FIELD_NAMES);
  if (field) throw new InputError(`let: the name ${name} is reserved for the field ${field}; choose another`);
  if (isBuiltIn(name)) throw new InputError(`let: the name ${name} is reserved, since formulas use it; choose another`);
}

export function readParameter(name: string, raw: unknown, source: Source = {}): number | string {
  checkParameterName(name);
  const value = numberIn(raw, source);
  if (Number.isFinite(value)) return value + 0;
  if (Number.isNaN(value) && typeof raw === "string" && /\p{L}/u.test(raw)) return withPoints(raw.trim(), source);
  throw new InputError(`let: ${name} must be a finite number, a formula or a distribution, got ${quoted(raw)}`);
}

function pairsIn(raw: unknown, source: Source): (readonly [string, unknown])[] {
  if (Array.isArray(raw))
    return raw.flatMap((item) => (Array.isArray(item) ? pairsIn(0, source) : pairsIn(item, source)));
  if (typeof raw === "object" && raw !== null) return Object.entries(raw);
  const items = typeof raw === "string" ? splitAtCommas(withPoints(raw, source).replaceAll(";", ",")) : [raw];
  return items.map((item) => {
    const [, name, value] = /^([^=]*)=(.*)$/s.exec(String(item)) ?? [];
    if (!name) throw new InputError(`let must be NAME=VALUE, or a map of names to values, got ${quoted(item)}`);
    return [name.trim(), value];
  });
}

/** `earlier`, and the parameters of a map, of a text such as "a=1, b=2", or of a list of either. */
export function readParameters(raw: unknown, source: Source, earlier: Parameters = {}): Parameters {
  const all = new Map(Object.entries(earlier));
  for (const [name, value] of pairsIn(raw, source)) {
    if (all.has(name)) throw new InputError(`let: ${name} is given twice`);
    if (all.set(name, readParameter(name, value, source)).size > MAX_PARAMETERS)
      throw new InputError(`let: the limit is ${MAX_PARAMETERS} parameters`);
  }
  return Object.fromEntries(all);
}

/** The names in a field's value that are waiting for a parameter. */
export function namesIn(name: FieldName, value: unknown): string[] {
  const { kind, choices } = FIELDS[name];
  const isFormula = typeof value === "string" && !NO_FORMULAS.includes(kind) && !choices?.includes(value);
  return isFormula && !value.startsWith("@") ? freeNames(value) : [];
}

/** As `readValue`, but a value with names in it stays text until they are known, if the source may have parameters. */
export function readOpenValue(name: FieldName, raw: unknown, source: Source = {}): Value {
  try {
    return readValue(name, raw, source);
  } catch (error) {
    const text = Array.isArray(raw) && raw.every((item) => typeof item !== "object") ? `[${raw.join(", ")}]` : raw;
    if (!source.mayHaveParameters || namesIn(name, text).length === 0) throw error;
    return withPoints(String(text).trim(), source);
  }
}

export function parametersOf(fields: Readonly<{ let?: unknown }>): Parameters {
  return (fields.let ?? {}) as Parameters;
}

/** A fault for each name that is unknown, and for each parameter that nothing uses. */
export function parameterFaults(fields: Fields): string[] {
  const parameters = parametersOf(fields);
  const declared = Object.keys(parameters);
  if (declared.length === 0) return [];
  const uses = [
    ...Object.entries(fields).map(([name, value]) => [name, namesIn(name as FieldName, value)] as const),
    ...declared.map((name) => [`let: ${name}`, freeNames(String(parameters[name]))] as const),
  ];
  const known = `${declared.length > 1 ? "the parameters are" : "the only parameter is"} ${listed(declared, "and")}`;
  const unknown = uses.flatMap(([place, names]) =>
    [...new Set(names)]
      .filter((name) => !declared.includes(name))
      .map((name) => `${place}: unknown name ${quoted(name)}; ${known}`),
  );
  const used = new Set(uses.flatMap(([, names]) => names));
  const unused = declared.filter((name) => !used.has(name));
  return [...unknown, ...unused.map((name) => `let: ${name} is unused, since no formula names it`)];
}

/** Each parameter's number. One may be a formula in the others. */
function numbersOf(parameters: Parameters): Map<string, number> {
  const numbers = new Map<string, number>();
  const evaluate = (name: string, waiting: readonly string[]): void => {
    if (numbers.has(name)) return;
    if (waiting.includes(name)) throw new InputError(`let: ${name} is defined by itself`);
    if (!Object.hasOwn(parameters, name)) throw new InputError(`unknown name ${quoted(name)}; declare it by let`);
    const text = String(parameters[name]);
    for (const other of freeNames(text)) evaluate(other, [...waiting, name]);
    const value = numberIn(substituted(text, numbers), {});
    if (!Number.isFinite(value)) throw new InputError(`let: ${name} must be a finite number, got ${quoted(text)}`);
    numbers.set(name, value);
  };
  for (const name of Object.keys(parameters)) evaluate(name, []);
  return numbers;
}

/** The fields without `let`, as if each parameter's number had been typed in its place. */
export function withNumbers<F extends Fields>(fields: F): F {
  const numbers = numbersOf(parametersOf(fields));
  const entries = (Object.entries(fields) as [FieldName, Value][]).filter(([name]) => name !== "let");
  const source = { process: fields.process };
  const typed = (name: FieldName, value: Value): Value =>
    namesIn(name, value).length > 0 ? readValue(name, substituted(String(value), numbers), source) : value;
  return Object.fromEntries(entries.map(([name, value]) => [name, typed(name, value)])) as F;
}

/** The value of a field or of a parameter, since no name is both. */
export function valueOf(fields: Fields, name: string): Value | undefined {
  const own = Object.hasOwn(FIELDS, name) ? fields : parametersOf(fields);
  return Object.hasOwn(own, name) ? own[name as FieldName] : undefined;
}

export function withValue<F extends Fields>(fields: F, name: string, value: number): F {
  return {
    ...fields,
    ...(Object.hasOwn(FIELDS, name) ? { [name]: value } : { let: { ...parametersOf(fields), [name]: value } }),
  };
}

/** The parameters and fields that are drawn once from a distribution. A jump's size is drawn afresh each time. */
export function uncertainNames(fields: Fields): string[] {
  const own = (Object.keys(fields) as FieldName[]).filter((name) => isQuantity(name) && !FIELDS[name].isDrawnAfresh);
  return [...Object.keys(parametersOf(fields)), ...own].filter((name) => namesDistribution(valueOf(fields, name)));
}

/** The text with its parameters' numbers, unless it needs one that is uncertain or is yet to be found. */
export function resolved(text: string, fields: Fields): string | undefined {
  const needed = new Set(freeNames(text));
  for (const name of needed) {
    const value = valueOf(fields, name) ?? 0;
    if (name === fields.for || namesDistribution(value)) return undefined;
    for (const other of freeNames(String(value))) needed.add(other);
  }
  const parameters = Object.entries(parametersOf(fields)).filter(([name]) => needed.has(name));
  return substituted(text, numbersOf(Object.fromEntries(parameters)));
}

/** The problem as a table shows it, with the key `let.k` for each parameter. */
export function flattened(problem: Readonly<Record<string, unknown>>): Readonly<Record<string, unknown>> {
  if (problem.let === undefined) return problem;
  const entries = Object.entries(problem).flatMap(([name, value]): [string, unknown][] =>
    name === "let" ? Object.entries(parametersOf(problem)).map(([key, own]) => [`let.${key}`, own]) : [[name, value]],
  );
  return Object.fromEntries(entries);
}
