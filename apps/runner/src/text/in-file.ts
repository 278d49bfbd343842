import { InputError } from "@highwater/processes";
import { printable } from "./printable.js";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EISDIR: "this is a folder, not a file",
  EACCES: "there is no permission to read it",
  EPERM: "there is no permission to read it",
  ELOOP: "its links go round in a circle",
  ENAMETOOLONG: "the name is too long",
  ERR_INVALID_ARG_VALUE: "this is not a valid path",
};

/** Runs `read`, and puts the file's name before each line of an error that is the input's fault. */
export function inFile<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    const cause = error instanceof InputError ? error.message : CAUSES[(error as NodeJS.ErrnoException).code ?? ""];
    if (cause === undefined) throw error;
    const name = printable(path);
    throw new InputError(cause.replace(/^/gm, () => `${name}: `));
  }
}
