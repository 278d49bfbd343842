import { fieldsAlsoCalled, fieldsFor, flagOf } from "@highwater/formats/problem/fields";
import { listed } from "@highwater/formats/text/names";
import type { CommandSpec } from "./command.js";
import { COMMANDS } from "./commands.js";

function flagsOf({ question, fields = [], options }: CommandSpec): string[] {
  return [...(question ? fieldsFor(question) : fields).map(flagOf), ...options.map(({ usage }) => usage.split(" ")[0])];
}

function flagHint(flag: string, spec?: CommandSpec): string | undefined {
  const owners = COMMANDS.filter((other) => flagsOf(other).includes(flag)).map(({ name }) => name);
  if (!spec) return owners.length > 0 ? `The command comes first: highwater ${owners[0]} ${flag} …` : undefined;
  const own = flagsOf(spec);
  const meant = fieldsAlsoCalled(flag)
    .map(flagOf)
    .filter((other) => own.includes(other));
  if (meant.length > 0) return `Did you mean ${listed(meant, "or")}?`;
  if (flag === "--out" && own.includes("--json")) return "To save the result, use --json > FILE";
  if (owners.length === 0) return undefined;
  return `It belongs to the command${owners.length > 1 ? "s" : ""} ${listed(owners, "and")}`;
}

/** Commander's message, with the likely cure in place of its guess from the spelling. `spec` is the command, if any. */
export function withUsageHint(message: string, spec?: CommandSpec): string {
  const [first] = message.split("\n");
  if (spec?.question && first.includes("too many arguments")) {
    return `${first}\n(Put quotes around a value that has spaces: --threshold "3 + t")\n`;
  }
  const flag = /unknown option '(-[\w-]+)/.exec(first)?.[1];
  const hint = flag && flagHint(flag, spec);
  return hint ? `${first}\n(${hint})\n` : message;
}
