import type { AnyLaw } from "@highwater/processes";
import { isParametric, type Parametric, scaleMixtureOf, type Typical } from "./parameters.js";
import type { Problem } from "./problem.js";

/** What `read` makes of the problem, or of its members. The fields in `fixed` must be the same in all of them. */
export async function readMembers<P extends Problem<AnyLaw>, T extends object>(
  given: P | Parametric<P>,
  read: (member: P) => T,
  fixed: readonly string[] = [],
): Promise<Typical<T>> {
  if (!isParametric(given) && !scaleMixtureOf(given?.process)) return read(given);
  return (await import("./read-parametric.js")).readParametric(given, read, fixed);
}
