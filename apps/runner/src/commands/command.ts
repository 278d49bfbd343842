import type { Question } from "../problem/fields.js";

/** The options that are not problem fields, by their camel-case names, as they were typed. */
export type Flags = Readonly<Record<string, string | boolean | readonly string[] | undefined>>;

/** What the user typed after the command's name. */
export type Invocation = Readonly<{
  file?: string;
  /** The problem fields that were given as flags. */
  fields: Readonly<Record<string, string | boolean>>;
  flags: Flags;
}>;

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
  options: readonly OptionSpec[];
  /** Each is what it does, then the arguments after the command's name. */
  examples: readonly (readonly [string, string])[];
  /** `run` resolves with the exit code. */
  load(): Promise<{ run(invocation: Invocation): Promise<number> }>;
}>;
