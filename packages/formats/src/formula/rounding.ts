/** How much of a formula's value may be rounding, as where the t in (t + t^3) − t^3 is lost. */
import { fold } from "./fold.js";
import { COMPARISONS, operationOf } from "./functions.js";
import type { Node } from "./parse.js";

type Rounded = Readonly<{ value: number; error: number }>;

/** These give exact values. One that is rounded across its step only moves the time of the step a little. */
const STEPPED: ReadonlySet<string> = new Set(["floor", "ceil", "sign", "&&", "||", ...COMPARISONS.keys()]);

const exact = (value: number): Rounded => ({ value, error: 0 });

function apply(name: string, x: Rounded, y = exact(0)): Rounded {
  const operation = operationOf(name);
  const value = operation(x.value, y.value);
  if (STEPPED.has(name) || !Number.isFinite(value)) return exact(value);
  // An argument that its error takes out of the domain, as in (−1)^(t/2), is meant to be exact.
  const shifts = [operation(x.value + x.error, y.value), operation(x.value, y.value + y.error)].map(
    (shifted) => Math.abs(shifted - value) || 0,
  );
  return { value, error: shifts[0] + shifts[1] + Number.EPSILON * Math.abs(value) };
}

/** For a valid formula. In a covariance, s is taken to be t. */
export function roundingAt(root: Node, t: number): number {
  return fold(root, {
    variable: () => exact(t),
    number: exact,
    negate: ({ value, error }) => ({ value: -value, error }),
    apply,
    choose: (test, yes, no) => (test.value === 0 ? no() : yes()),
  }).error;
}
