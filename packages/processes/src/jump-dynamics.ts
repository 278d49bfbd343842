import { finite, shown } from "./checked-options.js";
import type { CoefficientFunction } from "./coefficient.js";
import { type Distribution, isDistribution } from "./distributions/distribution.js";
import { InputError } from "./input-error.js";
import type { AnyLaw, JumpSizes } from "./process.js";

/** A scalar Markov law that jumps: at each whole step, or at the times of a Poisson process with a motion in between. */
export type JumpDynamics = Readonly<{
  start: number;
  /** They may be infinite. */
  floor: number;
  ceiling: number;
  sizes: Distribution | JumpSizes;
  /** Absent for a walk. */
  motion?: Readonly<{ rate: number; drift: CoefficientFunction; sigma: CoefficientFunction; isNoiseless: boolean }>;
  /** What a walk makes of its value before each jump. Absent if it keeps it. */
  carry?: CoefficientFunction | undefined;
  /** True if, walls aside, it moves in the same way from every place and at every time. */
  isLevy: boolean;
  /** Whether a value that equals a barrier has crossed it. */
  crossesOnTouch: boolean;
}>;

/** The law's own account of its jumps. A `JumpLaw` has none, since its members say the same. */
export function jumpDynamicsOf(law: AnyLaw): JumpDynamics | undefined {
  return "jumpDynamics" in law ? (law.jumpDynamics as JumpDynamics) : undefined;
}

export function checkedSize(field: string, size: unknown): JumpDynamics["sizes"] {
  if (isDistribution(size)) return size;
  if (typeof size === "number") return { law: "fixed", mean: finite(field, size) };
  throw new InputError(`${field} must be a number or a distribution, got ${shown(size)}`);
}
