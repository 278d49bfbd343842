import { finite, withDefaults } from "./checked-options.js";
import type { CoefficientFunction } from "./coefficient.js";
import { checkedCoefficient, jumpingProcess, NO_WALLS, type Walls } from "./diffusion.js";
import type { Distribution } from "./distributions/distribution.js";
import { InputError } from "./input-error.js";
import { checkedSize } from "./jump-dynamics.js";
import type { GeneralLaw, Process } from "./process.js";

export interface RandomWalkOptions extends Walls {
  /** Drawn afresh at each step. Default: standard normal. */
  readonly increment?: Distribution | number;
  /** A function of the value before the step. Default: that value. */
  readonly carry?: number | CoefficientFunction;
  /** Default 0. */
  readonly start?: number;
}

const STANDARD_NORMAL = { law: "normal", mean: 0, sd: 1 } as const;

/** Xₙ = carry(Xₙ₋₁) + increment, at the times 1, 2, … With `floor: 0` it is a CUSUM chart, or Lindley's queue. */
export function randomWalk(options?: RandomWalkOptions): Process<GeneralLaw> {
  const given = withDefaults("walk", options, { increment: undefined, carry: undefined, start: 0, ...NO_WALLS });
  const start = finite("start", given.start);
  const sizes = given.increment === undefined ? STANDARD_NORMAL : checkedSize("increment", given.increment);
  const carry = given.carry === undefined ? undefined : checkedCoefficient("carry", given.carry, finite, start);
  if (carry?.steady === false) throw new InputError("carry must be a function of x alone");
  const parameters = { increment: given.increment ?? "normal(0, 1)", carry: given.carry ?? "x", start };
  const dynamics = { start, sizes, carry, isLevy: !carry, crossesOnTouch: false };
  return { ...jumpingProcess("walk", parameters, dynamics, given), wholeSteps: true };
}
