import { type AnyLaw, type Curve, InputError, type Law } from "@highwater/processes";
import { checkChoice, checkKeys, checkNumber } from "../../problem/field-checks.js";
import { capabilitiesOf } from "../../problem/law.js";
import { mapMembers, type Parametric, type Typical } from "../../problem/parameters.js";
import type { Problem } from "../../problem/problem.js";
import { readMembers } from "../../problem/read-members.js";
import { PROBLEM_FIELDS, readProblem, type ValidProblem } from "../../problem/read-problem.js";
import { shaped } from "../../problem/shaped.js";

/** Which threshold is crossed with this probability? */
export interface ThresholdProblem<L extends AnyLaw = Law> extends Problem<L> {
  /** Between 0 and 1. */
  readonly probability: number;
  /** The barrier is threshold × shape. It is never negative, and `Infinity` switches a point off. Default 1. */
  readonly shape?: Curve;
  /** The barrier to find. The other one, `lower` or `threshold`, may be given and stays fixed. Default `upper`. */
  readonly side?: "upper" | "lower";
  /**
   * Find a threshold for each watched time, so that this share of `probability` is spent by then. A function is of the
   * fraction of the horizon, and it or a list must rise to 1.
   */
  readonly spending?: "obrien-fleming" | "pocock" | ((fraction: number) => number) | ArrayLike<number>;
}

/**
 * The problems that differ only in the barrier to be found. They are indexed by a position, with which the probability
 * falls, and which is on the Gaussian scale where the process has one of its own.
 */
export type ThresholdFamily = Readonly<{
  probability: number;
  given: ThresholdProblem<AnyLaw>;
  /** The problem without the barrier to be found. */
  base: Typical<ValidProblem>;
  /** The field of the barrier that stays fixed, if there is one. */
  fixedField?: "threshold" | "lower";
  thresholdAt(position: number): number;
  problemAt(position: number): Typical<ValidProblem>;
}>;

function readMember(problem: ThresholdProblem<AnyLaw>): Readonly<{ given: typeof problem; base: ValidProblem }> {
  checkKeys("the problem", problem, [...PROBLEM_FIELDS, "probability", "spending"]);
  const { probability, shape = 1, side, spending, ...rest } = problem;
  // Looks are at fixed times, so their grid can't follow the barrier.
  if (spending !== undefined && rest.points !== undefined) rest.grid ??= "equidistant";
  if (probability === undefined) throw new InputError("probability is required");
  checkNumber("probability", probability, "between 0 and 1", (x) => x > 0 && x < 1);
  checkChoice("side", side, ["upper", "lower"]);
  const field = side === "lower" ? "lower" : "threshold";
  if (problem[field] !== undefined) {
    const remedy = side === "lower" ? "" : ", or use side lower to keep it fixed and find the lower barrier";
    throw new InputError(`${field} is what is to be found: leave it out${remedy}`);
  }
  if (side === "lower" && problem.twoSided) throw new InputError("twoSided finds both barriers; leave side out");
  return { given: problem, base: { ...readProblem({ ...rest, [field]: 1 }, [], { shape }), [field]: undefined } };
}

/** Validates the inverse problem. */
export async function readFamily(
  problem: ThresholdProblem<AnyLaw> | Parametric<ThresholdProblem<AnyLaw>>,
): Promise<ThresholdFamily> {
  const members = await readMembers(problem, readMember, ["probability", "side"]);
  const { given } = members;
  const [field, other, sign] =
    given.side === "lower" ? (["lower", "threshold", -1] as const) : (["threshold", "lower", 1] as const);
  const { link } = capabilitiesOf(members.base.law);
  const thresholdAt = (position: number): number => (link ? link.fromGaussian(sign * position) : sign * position + 0);
  return {
    probability: given.probability,
    given,
    base: mapMembers(members, ({ base }) => base),
    fixedField: given[other] === undefined ? undefined : other,
    thresholdAt,
    problemAt: (position) =>
      mapMembers(members, ({ base, given: { shape = 1 } }) => ({
        ...base,
        [field]: shaped(shape, thresholdAt(position), sign * Infinity),
      })),
  };
}
