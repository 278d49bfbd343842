/** What a distribution is made of. It loads at start-up, so the families and their special functions are elsewhere. */

/** The law of a random number, such as the size of a claim. */
export interface Distribution {
  /** It may be infinite, and is NaN where both tails are too heavy for a mean. */
  readonly mean: number;
  /** It may be infinite. */
  readonly sd: number;
  /** ln P(Z > z), which keeps its relative accuracy however far out z is. */
  logAbove(z: number): number;
  /** ln P(Z < z). */
  logBelow(z: number): number;
  /** The law of factor × Z. */
  times(factor: number): Distribution;
  /** The law of Z + shift. */
  plus(shift: number): Distribution;
  /** The law as the command reads it, such as `-1000*lognormal(0, 1)`. */
  toString(): string;
}

type Standard = Readonly<{
  /** The ends of the support, which may be infinite. */
  low: number;
  high: number;
  mean: number;
  variance: number;
  logAbove(w: number): number;
  logBelow(w: number): number;
}>;

/** A density that is analytic between the ends of its support, and falls on both sides of its mode. */
export type Density = Standard &
  Readonly<{
    kind: "density";
    logDensity(w: number): number;
    mode: number;
    /** A distance from the mode over which the density changes little, a singularity aside. */
    spread: number;
    /** True if it is not analytic at `low`, which is then 0. */
    isSingular?: boolean;
    /** Present for a power tail: the moments of this order and above are infinite. */
    tailIndex?: number;
  }>;

/** The values increase, and each has a positive weight. */
export type Atoms = Standard & Readonly<{ kind: "atoms"; values: Float64Array; weights: Float64Array }>;

/** With the chance `weight`, Z is shift + scale × W, where W has the law `family`. The scale is not 0. */
export type Part = Readonly<{ weight: number; shift: number; scale: number; family: Density | Atoms }>;

export function isDistribution(value: unknown): value is Distribution {
  return typeof value === "object" && value !== null && "parts" in value && "logAbove" in value;
}

export function partsOf(distribution: Distribution): readonly Part[] {
  return (distribution as Distribution & { parts: readonly Part[] }).parts;
}

/** The least and the greatest value, which may be infinite. */
export function supportOf(parts: readonly Part[]): [low: number, high: number] {
  const ends = parts.flatMap(({ shift, scale, family }) => [shift + scale * family.low, shift + scale * family.high]);
  return [Math.min(...ends), Math.max(...ends)];
}

/** The order from which the moments of the upper (1) or the lower (−1) tail are infinite. */
export function tailIndexOf(parts: readonly Part[], side: number): number {
  const indices = parts.map(({ scale, family }) => {
    const isOpen = Math.abs(scale * side > 0 ? family.high : family.low) === Infinity;
    return (isOpen && family.kind === "density" && family.tailIndex) || Infinity;
  });
  return Math.min(...indices);
}
