import { InputError } from "@highwater/processes";
import { shown } from "@highwater/processes/internal";

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + Number(a[i] !== b[j])));
    row = next;
  }
  return row[b.length];
}

function suggestion(word: string, known: readonly string[]): string | undefined {
  const distances = known.map((name) => editDistance(word.slice(0, 40).toLowerCase(), name.toLowerCase()));
  const least = Math.min(...distances);
  return least <= Math.max(1, word.length / 3) ? known[distances.indexOf(least)] : undefined;
}

/** Refuses anything but an object whose keys are all known. `what` names the object. */
export function checkKeys(what: string, value: unknown, known: readonly string[]): void {
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    throw new InputError(`${what} must be an object, got ${shown(value)}`);
  }
  for (const [key, entry] of Object.entries(value)) {
    if (entry === undefined || known.includes(key)) continue;
    const near = suggestion(key, known);
    const remedy = near ? `did you mean ${near}?` : `the fields are ${known.join(", ")}`;
    throw new InputError(`unknown field ${shown(key)} in ${what}; ${remedy}`);
  }
}

/** Passes an absent value. `wanted` completes "must be …". */
export function checkNumber(field: string, value: unknown, wanted: string, holds: (x: number) => boolean): void {
  if (value === undefined || (typeof value === "number" && holds(value))) return;
  throw new InputError(`${field} must be ${wanted}, got ${shown(value)}`);
}

/** Passes an absent value. */
export function checkChoice(field: string, value: unknown, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value as string)) return;
  const near = typeof value === "string" ? suggestion(value, choices) : undefined;
  const remedy = near ? `; did you mean ${near}?` : "";
  throw new InputError(`${field} must be one of ${choices.join(", ")}, got ${shown(value)}${remedy}`);
}

/** What the work gives, or its complaint about the input. */
export function orFault<T>(work: Promise<T>): Promise<T | InputError> {
  return work.catch((error: unknown) => {
    if (error instanceof InputError) return error;
    throw error;
  });
}
