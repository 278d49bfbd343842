import { checkedMotion, STANDARD_MOTION, type BrownianMotionOptions } from "./brownian-motion.js";
import { finite, nonNegative, oneOf, spread, withDefaults } from "./checked-options.js";
import { defineProcess } from "./define-process.js";
import { hasWalls, jumpingProcess, linearCoefficient, NO_WALLS, type Walled, type Walls } from "./diffusion.js";
import { type Distribution, isDistribution } from "./distributions/distribution.js";
import { InputError } from "./input-error.js";
import type { JumpDynamics } from "./jump-dynamics.js";
import { logJumpTail } from "./jump-tail.js";
import type { GeneralLaw, JumpLaw, JumpSizes, Process } from "./process.js";

export interface JumpDiffusionOptions extends BrownianMotionOptions {
  /** The mean number of jumps in a unit of time. Default 1. */
  readonly jumpRate?: number;
  /** The mean of a jump, of either sign. Default 1. */
  readonly jumpSize?: number;
  /** Default `"fixed"`. */
  readonly jumpLaw?: JumpSizes["law"];
  /** The standard deviation of a jump. The normal law needs it, and no other takes it. */
  readonly jumpSd?: number;
}

/** Sums over the number of jumps take time in proportion to the square root of its mean. */
const MAX_MEAN_JUMPS = 1e9;

function checkedSizes(given: Record<"jumpSize" | "jumpLaw" | "jumpSd", unknown>): JumpSizes {
  const mean = finite("jumpSize", given.jumpSize);
  if (mean !== 0 && !(Math.abs(mean) >= 1e-150 && Math.abs(mean) <= 1e150)) {
    throw new InputError(`jumpSize must be 0 or of a size between 1e-150 and 1e150, got ${mean}; change the units`);
  }
  const law = oneOf("jumpLaw", given.jumpLaw === undefined ? "fixed" : given.jumpLaw, [
    "fixed",
    "exponential",
    "normal",
  ]);
  if (law === "normal") {
    if (given.jumpSd === undefined) throw new InputError("jumpSd is required when jumpLaw is normal");
    return { law, mean, sd: spread("jumpSd", given.jumpSd) };
  }
  if (given.jumpSd !== undefined) throw new InputError(`jumpSd applies only when jumpLaw is normal, not ${law}`);
  return { law, mean };
}

/** The dynamics of a law with these members. */
export function levyDynamics(
  law: Pick<JumpLaw, "start" | "drift" | "sigma" | "rate"> & Pick<JumpDynamics, "sizes">,
): JumpDynamics {
  const { start, rate, sizes } = law;
  const [drift, sigma] = [law.drift, law.sigma].map((value) => linearCoefficient(value));
  const motion = { rate, drift, sigma, isNoiseless: law.sigma === 0 };
  return { start, floor: -Infinity, ceiling: Infinity, sizes, motion, isLevy: true, crossesOnTouch: law.sigma > 0 };
}

/** Each jump is drawn afresh from `jumpSize`. */
type AnyJumps = BrownianMotionOptions & Walls & Readonly<{ jumpRate?: number; jumpSize: Distribution }>;

/** Brownian motion plus compound Poisson jumps. With `sigma: 0` it is the Cramér–Lundberg model. */
export function jumpDiffusion(options: AnyJumps | Walled<JumpDiffusionOptions>): Process<GeneralLaw>;
export function jumpDiffusion(options?: JumpDiffusionOptions): Process<JumpLaw>;
export function jumpDiffusion(options?: object): Process<JumpLaw | GeneralLaw> {
  const defaults = { jumpRate: 1, jumpSize: 1, jumpLaw: undefined, jumpSd: undefined, ...STANDARD_MOTION, ...NO_WALLS };
  const given = withDefaults("jumps", options, defaults);
  const rate = nonNegative("jumpRate", given.jumpRate);
  const { jumpSize } = given;
  if (isDistribution(jumpSize)) {
    const needless = (["jumpLaw", "jumpSd"] as const).find((name) => given[name] !== undefined);
    if (needless) throw new InputError(`${needless} does not apply when jumpSize is a distribution; leave it out`);
    const motion = checkedMotion(given);
    return jumpingProcess(
      "jumps",
      { jumpRate: rate, jumpSize, ...motion },
      levyDynamics({ ...motion, rate, sizes: jumpSize }),
      given,
    );
  }
  const sizes = checkedSizes(given);
  const motion = checkedMotion(given);
  const { start, drift, sigma } = motion;
  const mirrored = { ...sizes, mean: -sizes.mean };
  // Without diffusion X can land exactly on a level, which is not past it. The margin keeps 3 × 0.1 from passing 0.3.
  const gapTo = (side: number, level: number, t: number): number => {
    const scale = sigma > 0 || !Number.isFinite(level) ? 0 : Math.abs(level) + Math.abs(start) + Math.abs(drift * t);
    return side * (level - (start + drift * t)) + 4 * Number.EPSILON * scale;
  };
  const parameters = {
    jumpRate: rate,
    jumpSize: sizes.mean,
    jumpLaw: sizes.law,
    ...(sizes.law === "normal" && { jumpSd: sizes.sd }),
    ...motion,
  };
  if (hasWalls(given)) return jumpingProcess("jumps", parameters, levyDynamics({ ...motion, rate, sizes }), given);
  return defineProcess<JumpLaw>("jumps", parameters, (horizon) => {
    if (rate * horizon > MAX_MEAN_JUMPS) {
      throw new InputError(`jumpRate × horizon is ${rate * horizon}; the limit is 1e9 jumps`);
    }
    return {
      kind: "jumps",
      ...motion,
      rate,
      sizes,
      logAbove: (t, level) => logJumpTail(gapTo(1, level, t), sigma * sigma * t, rate * t, sizes),
      logBelow: (t, level) => logJumpTail(gapTo(-1, level, t), sigma * sigma * t, rate * t, mirrored),
    };
  });
}
