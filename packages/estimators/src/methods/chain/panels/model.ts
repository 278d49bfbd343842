/** A law with jumps, as the panels see it. */
import { InputError } from "@highwater/processes";
import { exponential, normal } from "@highwater/processes/distributions";
import {
  type Atoms,
  type Distribution,
  isDistribution,
  type JumpDynamics,
  netOf,
  type Part,
  partsOf,
  supportOf,
  tailIndexOf,
} from "@highwater/processes/internal";
import { bothSides, type Pair } from "../chain-problem.js";
import { type Jumps, jumpsOf } from "./jump-measure.js";
import type { Ties } from "./space.js";

/** A sum of some thousand numbers is rounded by less than this share of their size. */
const TIE = 4e-12;
/** The start and a level near it are rounded by this share when they are typed. */
const TYPED = 4 * Number.EPSILON;
/** A law of counts leaves out its values from about here on, and so has no end where it seems to. */
const LEAST_ATOM = 1e-300;
/** A lattice that is finer than this share of the largest jump changes no digit that is reported. */
const FINEST_LATTICE = 1e-8;
/** A motion may matter on a far smaller scale than the jumps do. */
const FLOWING_SCALE = 1e-9;
const HUGE = 1e300;

export type Model = Omit<JumpDynamics, "sizes" | "floor" | "ceiling"> &
  Readonly<{
    sizes: Distribution;
    jumps: Jumps;
    walls: Pair<number>;
    /** The least and the greatest jump, and the orders from which the moments of each tail are infinite. */
    support: Pair<number>;
    tailIndices: Pair<number>;
    /** The least distance over which some part of the jumps' law changes much. */
    scale: number;
    ties: Ties;
    /** True if it moves between its jumps. */
    flows: boolean;
    /** False if a coefficient changes with time. */
    isSteady: boolean;
    /** If it only ever moves by the multiples of a distance, that distance; otherwise 0. */
    span: number;
    /** The value that a walk's next increment is added to. */
    carried?: ((x: number) => number) | undefined;
    /** The mean change in a unit of time that is not from the jumps. */
    ownDrift(x: number): number;
    /** The whole mean change in a unit of time. It may be infinite, and is 0 where infinite tails balance. */
    trend(x: number): number;
  }>;

function distributionOf(sizes: JumpDynamics["sizes"]): Distribution {
  if (isDistribution(sizes)) return sizes;
  return sizes.law === "exponential"
    ? exponential(1).times(sizes.mean)
    : normal(sizes.mean, sizes.law === "normal" ? sizes.sd : 0);
}

function scaleOf({ shift, scale, family }: Part): number {
  if (family.kind === "density") return Math.abs(scale) * family.spread;
  // One wild value can make up all of the spread of a sample, so its quartiles count too.
  const quartiles = [0.25, 0.5, 0.75].map((share) =>
    Math.abs(shift + scale * family.values[Math.floor(share * family.values.length)]),
  );
  const typical = Math.max(quartiles[1], Math.min(quartiles[0], quartiles[2]));
  return (
    Math.min(Math.abs(scale) * Math.sqrt(family.variance) || Infinity, 4 * typical || Infinity) /
    (family.variance ? 1 : 4)
  );
}

/** By Euclid's algorithm. Each span is fitted again to the value that gave it, so that its rounding does not grow. */
export function spanOf(parts: readonly Part[]): number {
  const least = FINEST_LATTICE * Math.max(...supportOf(parts).map(Math.abs));
  let span = 0;
  for (const { shift, scale, family } of parts) {
    if (family.kind !== "atoms") return 0;
    for (const w of family.values) {
      const size = Math.abs(shift + scale * w);
      let [a, b] = [size, span];
      while (b > least) [a, b] = [b, Math.abs(a - b * Math.round(a / b))];
      if (size <= least) continue;
      if (span > 0 && Math.abs(span / a - Math.round(span / a)) * a > 1e3 * TIE * span) return 0;
      span = size / Math.round(size / a);
    }
  }
  const isOn = (shift: number, z: number): boolean =>
    Math.abs(z - span * Math.round(z / span)) <= TIE * (Math.abs(z) + Math.abs(shift));
  return parts.every(({ shift, scale, family }) =>
    (family as Atoms).values.every((w) => isOn(shift, shift + scale * w)),
  )
    ? span
    : 0;
}

/** The model of the process less `origin` and `slope` × t. Only a Lévy process may have those, and a slope only with no walls. */
export function modelOf(dynamics: JumpDynamics, origin: number, slope: number): Model {
  const { carry, isLevy } = dynamics;
  const [start, floor, ceiling] = [dynamics.start, dynamics.floor, dynamics.ceiling].map((x) => x - origin);
  let { motion } = dynamics;
  let sizes = distributionOf(dynamics.sizes);
  if (slope && motion) {
    const drift = netOf(motion.drift(0, 0), slope);
    motion = { ...motion, drift: Object.assign(() => drift, { steady: true }) };
  } else if (slope) sizes = sizes.plus(-slope);
  if (motion?.rate === 0) sizes = normal(0, 0);
  const parts = partsOf(sizes);
  const support = supportOf(parts);
  for (const { scale, family } of parts) {
    if (family.kind === "atoms" && family.weights.at(-1)! < LEAST_ATOM) support[scale > 0 ? 1 : 0] = scale * Infinity;
  }
  const tailIndices = bothSides((side) => tailIndexOf(parts, side ? 1 : -1));
  const finest = Math.min(...parts.map(scaleOf));
  const scale = finest < Infinity ? finest : Math.abs(dynamics.start) || 1;
  // Of two infinite tails the heavier wins, and if neither does, the walk swings both ways for ever (Kesten, 1970).
  const rise = Number.isNaN(sizes.mean) ? (tailIndices[0] - tailIndices[1]) * Infinity || 0 : sizes.mean;
  const mean = Math.abs(rise) < 4 * Number.EPSILON * scale ? 0 : rise;
  const flows = !!motion && !(isLevy && motion.isNoiseless && motion.drift(0, 0) === 0);
  const carried = (x: number): number => {
    const value = carry!(x, 0);
    if (!Number.isNaN(value)) return Math.min(Math.max(value, -HUGE), HUGE);
    throw new InputError(
      `carry must be a number wherever the walk can go, but is NaN at x = ${Number(x.toPrecision(6))}`,
    );
  };
  const ownDrift = (x: number): number => (motion ? motion.drift(x, 0) : carry ? carry(x, 0) - x : 0);
  return {
    ...{ ...dynamics, start, motion, sizes, support, tailIndices, scale, flows },
    ...{ jumps: jumpsOf(sizes), walls: [floor, ceiling], carried: carry && carried },
    isSteady: !motion || !!(motion.drift.steady && motion.sigma.steady),
    span: flows || carry ? 0 : spanOf(parts),
    ties: {
      margin: (x) =>
        TIE * Math.max(Math.abs(x - start), flows ? FLOWING_SCALE * scale : scale) + TYPED * Math.abs(dynamics.start),
      crosses: dynamics.crossesOnTouch,
    },
    ownDrift,
    trend: (x) => (Number.isFinite(mean) ? netOf(ownDrift(x), -(motion?.rate ?? 1) * mean) : mean),
  };
}
