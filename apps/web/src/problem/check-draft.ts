import { compileCurve, compileSurface } from "@highwater/formats/formula/compile";
import { namesDistribution } from "@highwater/formats/formula/distribution-names";
import { FIELD_NAMES, FIELDS, type FieldName } from "@highwater/formats/problem/fields";
import {
  fieldNamed,
  readFields,
  toRecord,
  whyInapplicable,
  type ProblemRecord,
} from "@highwater/formats/problem/record";
import { readValue, type Value } from "@highwater/formats/problem/values";
import { quoted } from "@highwater/formats/text/printable";
import { InputError } from "@highwater/processes";
import { applies, chosenIn, givenIn, MONITORING, processIn, QUESTIONS, valueIn, type Draft } from "./draft.js";

/** What is wrong, and the field beside which to say so. `stray` is an index into the draft's strays. */
export type Fault = Readonly<{ message: string; field?: FieldName; stray?: number }>;

function messageFrom(attempt: () => unknown): string | undefined {
  try {
    attempt();
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** Whether this value of the field is the text of a formula. */
export function isFormula(name: FieldName, value: Value | undefined): value is string {
  const { kind, choices = [] } = FIELDS[name];
  if (typeof value !== "string" || namesDistribution(value)) return false;
  return kind === "surface" || (kind === "curve" && !["inf", "-inf", ...choices].includes(value));
}

/** What is wrong with the form of one field's text, whatever the other fields hold. */
export function faultInText(name: FieldName, text: string): string | undefined {
  if (text.trim() === "") return undefined;
  return messageFrom(() => {
    const value = readValue(name, text);
    if (isFormula(name, value)) (FIELDS[name].kind === "curve" ? compileCurve : compileSurface)(name, value);
  });
}

/** A message belongs to the first field of the form that it names. */
export function placed(message: string, draft: Draft): Fault {
  const shown = FIELD_NAMES.filter((name) => applies(draft, name) || draft.texts[name]);
  const named = message
    .match(/[a-zA-Z]+/g)
    ?.slice(0, 4)
    .filter((word): word is FieldName => shown.includes(word as FieldName));
  // "The process …" is ordinary speech, and names the field only where it comes first.
  const worded = message.replace("add --process", "choose").replace("use --repair", "switch on Repair");
  return { message: worded, field: named?.find((name) => name !== "process" || message.startsWith(name)) };
}

function misplacement(draft: Draft, field: FieldName): string | undefined {
  const process = processIn(draft);
  return process && valueIn(draft, field) !== false ? whyInapplicable(field, process, draft.question) : undefined;
}

function strayMessage(key: string, text: string): string {
  if (key === "question") return `question must be given once, as ${QUESTIONS.join(", ")}, got ${quoted(text)}`;
  const unknown = messageFrom(() => fieldNamed(key));
  if (!unknown) return `${fieldNamed(key)} is given twice`;
  return unknown.replace(/; (?:--help lists the fields|give it as the flag .*)$/, "");
}

/** The problem, or all the faults that can be found without reading a file or asking the library. */
export function checkDraft(draft: Draft): Readonly<{ record?: ProblemRecord; faults: readonly Fault[] }> {
  const given = givenIn(draft);
  const faults: Fault[] = draft.strays.map(([key, text], stray) => ({ stray, message: strayMessage(key, text) }));
  for (const [field, text] of given) {
    const lacking = FIELDS[field].kind === "path" && draft.contents[field] === undefined;
    const message = lacking
      ? `The link names the file ${quoted(text)} but does not hold it. Drop the file here, or paste its contents.`
      : (faultInText(field, text) ?? misplacement(draft, field));
    if (message) faults.push({ field, message });
  }
  const [watch] = MONITORING[chosenIn(draft, MONITORING) as keyof typeof MONITORING];
  if (watch && applies(draft, watch) && !draft.texts[watch]?.trim()) {
    faults.push({ field: watch, message: `${watch} is required, unless the process is watched continuously` });
  }
  if (applies(draft, "spectrum") && !draft.texts.spectrum)
    faults.push({ field: "spectrum", message: "spectrum is required" });
  if (faults.length > 0) return { faults };

  let record: ProblemRecord | undefined;
  const lines = messageFrom(() => (record = toRecord(readFields(given), draft.question)))?.split("\n") ?? [];
  return { record, faults: lines.map((line) => placed(line, draft)) };
}
