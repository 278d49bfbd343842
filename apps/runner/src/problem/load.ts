import type { Invocation } from "../commands/command.js";
import type { Question } from "./fields.js";
import { overrideFields, readFields, toRecord, type ProblemRecord } from "./record.js";

/** The problem that a command was given: its file, if any, with the flags laid over it. */
export async function loadRecord({ file, fields }: Invocation, question: Question): Promise<ProblemRecord> {
  const flags = readFields(Object.entries(fields));
  if (file === undefined) return toRecord(flags, question);
  const { readProblemFile } = await import("./problem-file.js");
  return toRecord(overrideFields(await readProblemFile(file), flags), question);
}
