import { InputError } from "@highwater/processes";
import { parse } from "yaml";

export function parseYaml(text: string): unknown {
  try {
    return parse(text, { logLevel: "error" });
  } catch (error) {
    throw new InputError((error as Error).message.split("\n")[0]);
  }
}
