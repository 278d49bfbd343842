import { FIELDS, fieldsFor, flagOf, type FieldName } from "@highwater/formats/problem/fields";
import { withoutPasswords } from "@highwater/formats/text/printable";
import { Command, Option, type OutputConfiguration } from "commander";
import type { Invocation } from "../run/invocation.js";
import { refuseFlag, refuseQueueUrl } from "./arguments.js";
import type { CommandSpec, OptionSpec } from "./command.js";
import { COMMANDS } from "./commands.js";
import { withUsageHint } from "./usage-hint.js";

const EXIT_CODES = "Exit codes: 0 done, 2 bad input, 3 tolerance not reached, 130 interrupted, 1 anything else.";

function examplesOf({ name, examples }: CommandSpec): string[] {
  return examples.map(([purpose, args]) => `  # ${purpose}\n  highwater ${name} ${args}`);
}

function errorOutput(spec?: CommandSpec): OutputConfiguration {
  return { outputError: (text, write) => write(withUsageHint(withoutPasswords(text), spec)) };
}

function addOption(command: Command, { usage, help, repeatable }: OptionSpec, group: string): void {
  const option = new Option(usage, help).helpGroup(`${group}:`);
  if (repeatable) option.argParser((value, earlier: string[] = []) => [...earlier, refuseFlag(value)]);
  else if (option.required) option.argParser(refuseFlag);
  command.addOption(option);
  // Lets a flag switch off what a file, or an earlier flag, switches on.
  if (!option.required) command.addOption(new Option(usage.replace("--", "--no-")).hideHelp());
}

function addField(command: Command, name: FieldName): void {
  const { kind, placeholder, help, group } = FIELDS[name];
  const usage = placeholder ? `${flagOf(name)} <${placeholder}>` : flagOf(name);
  addOption(command, { usage, help, repeatable: kind === "parameters" }, group);
}

function invocationOf(command: Command, fieldNames: readonly string[]): Invocation {
  const given = Object.entries(command.opts());
  refuseQueueUrl([["the file", command.args[0]], ...given.map(([name, value]) => [flagOf(name), value] as const)]);
  return {
    file: command.args[0],
    fields: Object.fromEntries(given.filter(([name]) => fieldNames.includes(name))),
    flags: Object.fromEntries(given.filter(([name]) => !fieldNames.includes(name))),
  };
}

function addCommand(program: Command, spec: CommandSpec): void {
  const command = program.command(spec.name).description(spec.summary).configureOutput(errorOutput(spec));
  if (spec.file) command.argument("[file]", spec.file);
  const fieldNames = spec.question ? fieldsFor(spec.question) : (spec.fields ?? []);
  for (const name of fieldNames) addField(command, name);
  for (const option of spec.options) addOption(command, option, "Running");
  command.addHelpOption(new Option("-h, --help", "show this help").helpGroup("Running:"));
  command.addHelpText("after", `\nExamples:\n${examplesOf(spec).join("\n\n")}\n\n${EXIT_CODES}`);
  command.action(async () => {
    const { run } = await spec.load();
    process.exitCode = await run(invocationOf(command, fieldNames));
  });
}

/** If `named` is a command, the others are left out, which saves several milliseconds. */
export function createProgram(version: string, named?: string): Command {
  const examples = COMMANDS.flatMap((spec) => examplesOf(spec).slice(0, 1)).join("\n\n");
  const program = new Command("highwater")
    .description("How likely is a random process to cross a limit?")
    .version(version)
    .enablePositionalOptions()
    .configureOutput(errorOutput())
    .exitOverride()
    .addHelpText("after", `\nExamples:\n${examples}\n\nRun highwater COMMAND --help for its options.\n${EXIT_CODES}`);
  const only = COMMANDS.find(({ name }) => name === named);
  for (const spec of only ? [only] : COMMANDS) addCommand(program, spec);
  return program;
}
