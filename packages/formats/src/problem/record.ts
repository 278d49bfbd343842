import { InputError } from "@highwater/processes";
import { findName, foldName, listed, nearestName } from "../text/names.js";
import { quoted } from "../text/printable.js";
import {
  FIELD_NAMES,
  FIELDS,
  fieldsAlsoCalled,
  fieldsFor,
  PROCESS_NAMES,
  type FieldName,
  type Question,
} from "./fields.js";
import {
  parameterFaults,
  parameterIn,
  parametersOf,
  readOpenValue,
  readParameters,
  withNumbers,
} from "./parameters.js";
import { PROCESSES, type ProcessName } from "./processes.js";
import { isVarying, type Source, type Value } from "./values.js";

/** Some of a problem's fields, each of the right form, as plain JSON. */
export type Fields = Readonly<Partial<Record<FieldName, Value>>>;

/** A whole problem as plain JSON, with its keys in the schema's order and no defaults filled in. */
export type ProblemRecord = Omit<Fields, "process"> & Readonly<{ process: ProcessName }>;

const RUN_OPTIONS = ["workers", "max-seconds", "checkpoint", "queue", "report", "json"];
const MAX_FAULTS = 20;
const BY_FOLDED_NAME = new Map(FIELD_NAMES.map((name) => [foldName(name), name]));

/** When the lower barrier is the one to be found, the upper one stays as it is. */
const REPLACES_FOR_LOWER: Readonly<Record<string, readonly string[]>> = { probability: ["lower"], threshold: [] };

function throwFaults(faults: readonly string[]): void {
  if (faults.length > 0) throw new InputError(faults.join("\n"));
}

/** The field that a key or a column heading stands for, whatever its case or hyphens. */
export function findField(key: string): FieldName | undefined {
  return BY_FOLDED_NAME.get(foldName(key));
}

/** Like `findField`, but an unknown key is an error with a suggestion. */
export function fieldNamed(key: string): FieldName {
  const name = findField(key);
  if (name) return name;
  const option = findName(key, RUN_OPTIONS);
  if (option) throw new InputError(`${quoted(key)} is not part of a problem; give it as the flag --${option}`);
  const nearest = listed(fieldsAlsoCalled(key), "or") || nearestName(key, FIELD_NAMES);
  const hint = nearest ? `did you mean ${nearest}?` : "--help lists the fields";
  throw new InputError(`unknown field ${quoted(key)}; ${hint}`);
}

/** Reads keys and values as a user wrote them. Null counts as absent. The error has one line for each fault. */
export function readFields(pairs: Iterable<readonly [string, unknown]>, source: Source = {}): Fields {
  const fields: Partial<Record<FieldName, Value>> = {};
  const seen = new Set<FieldName>();
  const faults: string[] = [];
  const all = [...pairs];
  const declares = ([key]: readonly [string, unknown]): boolean => /^(?:for|let|let\..*)$/i.test(key);
  const mayHaveParameters = source.mayHaveParameters || all.some(declares);
  for (const [key, raw] of all) {
    try {
      const parameter = parameterIn(key);
      const name = parameter ? "let" : fieldNamed(key);
      if (name === "let") {
        const parameters = readParameters(parameter ? { [parameter]: raw } : (raw ?? {}), source, parametersOf(fields));
        if (Object.keys(parameters).length > 0) fields.let = parameters;
        continue;
      }
      if (seen.has(name)) throw new InputError(`${name} is given twice`);
      seen.add(name);
      if (raw !== null && raw !== undefined)
        fields[name] = readOpenValue(name, raw, { ...source, mayHaveParameters, process: fields.process });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (faults.push(error.message) === MAX_FAULTS) break;
    }
  }
  throwFaults(faults);
  return fields;
}

/** `base` with `changes` laid over it. */
export function overrideFields(base: Fields, changes: Fields): Fields {
  const table = (changes.side ?? base.side) === "lower" ? REPLACES_FOR_LOWER : {};
  const replaced = Object.entries(changes).flatMap(([name, value]) =>
    value === false ? [] : (table[name] ?? FIELDS[name as FieldName].replaces ?? []),
  );
  const kept = Object.entries(base).filter(([name]) => !replaced.includes(name));
  const parameters = base.let && { let: { ...parametersOf(base), ...parametersOf(changes) } };
  return { ...Object.fromEntries(kept), ...changes, ...parameters };
}

function whyNoWall(name: "floor" | "ceiling", process: ProcessName): string {
  const reason =
    process === "jumps"
      ? "it is not yet supported for a process with jumps"
      : process === "bridge"
        ? "a bridge that is reflected no longer ends where it is pinned"
        : "once it is reflected, its future depends on its whole past in a way that no method here can follow";
  const barrier = name === "floor" ? "lower" : "threshold";
  const queue =
    process === "fbm"
      ? ". A queue's long-run chance to exceed b is that of threshold b with horizon inf and no floor"
      : "";
  return `${name} does not apply to the process ${process}, because ${reason}; use bm, ou, gbm or diffusion, or give ${barrier} to ask whether it gets there${queue}`;
}

/** Why the field can't be part of this problem, if it can't. */
export function whyInapplicable(name: FieldName, process: ProcessName, question: Question): string | undefined {
  const { group, questions } = FIELDS[name];
  if (questions && !questions.includes(question)) {
    return `${name} applies only to the ${listed(questions, "and")} command${questions.length > 1 ? "s" : ""}`;
  }
  if (name === "observed" && process === "matrix") return "observed does not apply to a matrix, which has no time";
  const { fields } = PROCESSES[process];
  if (group !== "Process" || name === "process" || fields.includes(name)) return undefined;
  if (name === "floor" || name === "ceiling") return whyNoWall(name, process);
  return `${name} does not apply to the process ${process}, which takes ${listed(fields, "and")}`;
}

/** Why the process can't take this value of a field, if it is a choice or a formula that only others take. */
function whyNotOffered(name: FieldName, value: Value | undefined, process: ProcessName): string | undefined {
  const { choices, choicesFor } = FIELDS[name];
  if (isVarying(name, value)) {
    const { variables } = PROCESSES[process];
    if (!variables)
      return `${name} must be a number for the process ${process}, got ${quoted(value)}; a formula applies only to bm, ou, gbm and diffusion`;
    if (variables === "t" && /\bx\b/.test(String(value)))
      return `${name} may use only t for the process ${process}; for a formula in x, use the process diffusion`;
  }
  if (!choicesFor || choicesFor.includes(process) || !choices?.some((choice) => choice === value)) return undefined;
  return `${name} must be a number for the process ${process}; ${String(value)} applies only to ${listed(choicesFor, "and")}`;
}

/** Checks that the fields make one whole problem. The error has one line for each fault. */
export function toRecord(fields: Fields, question: Question = "estimate"): ProblemRecord {
  const process = fields.process as ProcessName | undefined;
  if (!process && fields.matrix) throw new InputError("process is required: for a matrix, add --process matrix");
  if (!process && fields.spectrum)
    throw new InputError("process is required: for a spectrum, add --process stationary");
  if (!process) throw new InputError(`process is required: one of ${listed(PROCESS_NAMES, "or")}`);
  throwFaults(parameterFaults(fields));
  const typed = withNumbers(fields);
  const given = FIELD_NAMES.filter((name) => fields[name] !== undefined);
  // A switch that is off says nothing, so a table may have it in every row.
  const names = given.filter((name) => fields[name] !== false);
  const faults = names.flatMap(
    (name) => whyInapplicable(name, process, question) ?? whyNotOffered(name, typed[name], process) ?? [],
  );
  const { required, instead } = PROCESSES[process];
  if (required && !names.some((name) => name === required || name === instead)) {
    faults.push(`${required} is required for the process ${process}${instead ? `, or else ${instead}` : ""}`);
  }
  if (
    fields.column !== undefined &&
    !names.some((name) => name === "observed" || (FIELDS[name].inline && typeof fields[name] === "string"))
  )
    faults.push("column applies only to a file that data or observed names");
  for (const name of ["now", "noise"] as const)
    if (names.includes(name) && !names.includes("observed")) faults.push(`${name} applies only with observed`);
  const missing = fieldsFor(question).filter((name) => FIELDS[name].required && !names.includes(name));
  throwFaults([...faults, ...missing.map((name) => `${name} is required`)]);
  return Object.fromEntries(names.map((name) => [name, fields[name]])) as ProblemRecord;
}
