import type { FieldName, Question } from "@highwater/formats/problem/fields";
import type { Invocation } from "../run/invocation.js";

export type OptionSpec = Readonly<{
  /** In Commander's notation: `--workers <n>`. */
  usage: string;
  help: string;
  /** The values are collected into a list. */
  repeatable?: boolean;
}>;

export type CommandSpec = Readonly<{
  name: string;
  summary: string;
  /** Describes the optional FILE argument, if the command takes one. */
  file?: string;
  /** The command takes this question's problem fields as flags. */
  question?: Question;
  /** Or else it takes only these. */
  fields?: readonly FieldName[];
  options: readonly OptionSpec[];
  /** Each is what it does, then the arguments after the command's name. */
  examples: readonly (readonly [string, string])[];
  /** `run` resolves with the exit code. */
  load(): Promise<{ run(invocation: Invocation): Promise<number> }>;
}>;
