/** Integrates polynomials against the law of a jump, over any interval. */
import {
  type Atoms,
  countBelow,
  type Density,
  type Distribution,
  gaussLegendre,
  type Part,
  partsOf,
} from "@highwater/processes/internal";
import { basisOf } from "./basis.js";

type Visit = (z: number, mass: number) => void;
type Rule = Readonly<{ nodes: Float64Array; weights: Float64Array }>;

/** Within a cell of a density, its logarithm changes by at most this, and the distance to a singularity by this factor. */
const MAX_FALL = 10;
const MAX_RATIO = 4;
const CELL_ORDER = 18;
/** Beyond the last cell, the tail is too small for a number to hold. */
const LOG_NOTHING = -745;
/** Nearer to a singularity than this share of the spread, a density's mass is put in one place. */
const LUMPED = 1e-14;
/** A run of many atoms is replaced by so many, with the same moments. That covers the product of two panels' polynomials. */
const RUN_ORDER = 24;
/** Up to so many atoms, a walk follows each of them exactly. */
const MAX_LISTED = 4096;

/** `widths[k]` is the widest panel over which the density is as good as a polynomial, from cell k outwards. */
type Cells = Readonly<{ knots: Float64Array; widths: Float64Array }>;

function cellsOf({ low, high, mode, spread, isSingular, logDensity, logAbove }: Density): Cells {
  const centre = isSingular ? Math.max(mode, Math.min(spread, 1)) : mode;
  const [below, above] = [-1, 1].map((side) => {
    const knots = [centre];
    const end = side > 0 ? high : isSingular ? LUMPED * Math.min(spread, mode || 1) : low;
    for (let x = centre, width = 4 * spread; side * (end - x) > 0 && Math.abs(x) < 1e300; width *= MAX_RATIO) {
      width = Math.min(
        width,
        side * (end - x),
        isSingular ? x * (side > 0 ? MAX_RATIO - 1 : 1 - 1 / MAX_RATIO) : Infinity,
      );
      const from = logDensity(x);
      while (!(Math.abs(from - logDensity(x + side * width)) <= MAX_FALL) && x + (side * width) / 2 !== x) width *= 0.7;
      knots.push((x += side * width));
      if (from + Math.log(width) < LOG_NOTHING && (side < 0 || logAbove(x) < LOG_NOTHING)) break;
    }
    let widest = 0;
    const widths = knots.slice(1).map((knot, k) => {
      const width = Math.abs(knot - knots[k]);
      return side < 0 && isSingular ? width : (widest = Math.max(widest, width));
    });
    return { knots, widths };
  });
  return {
    knots: Float64Array.from([...below.knots.reverse(), ...above.knots.slice(1)]),
    widths: Float64Array.from([...below.widths.reverse(), ...above.widths]),
  };
}

const knownCells = new WeakMap<Density, Cells>();
const knownRuns = new WeakMap<Atoms, Map<number, Rule>>();

function cellsFor(family: Density): Cells {
  if (!knownCells.has(family)) knownCells.set(family, cellsOf(family));
  return knownCells.get(family)!;
}

function visitDensity(family: Density, from: number, to: number, visit: Visit): void {
  const { knots } = cellsFor(family);
  const { nodes, weights } = gaussLegendre(CELL_ORDER);
  const below = (w: number): number => (w > 0 ? Math.exp(family.logBelow(w)) : 0);
  if (family.isSingular && from < knots[0] && to > 0)
    visit(Math.max(from, 0), below(Math.min(to, knots[0])) - below(from));
  for (let k = Math.max(countBelow(knots, from, true), 1); k < knots.length && knots[k - 1] < to; k++) {
    const start = Math.max(knots[k - 1], from);
    const width = Math.min(knots[k], to) - start;
    for (let j = 0; j < CELL_ORDER; j++) {
      const w = start + width * nodes[j];
      visit(w, weights[j] * Math.exp(family.logDensity(w) + Math.log(width)));
    }
  }
}

/** Visits the atoms from index `from` up to `to`. The run `id` of a binary tree holds those from `first` up to `end`. */
function visitAtoms(
  family: Atoms,
  from: number,
  to: number,
  visit: Visit,
  id = 1,
  first = 0,
  end = family.values.length,
): void {
  const { values, weights } = family;
  if (to <= first || from >= end) return;
  if (end - first <= 2 * RUN_ORDER) {
    for (let k = Math.max(from, first); k < Math.min(to, end); k++) visit(values[k], weights[k]);
    return;
  }
  const halves = (each: Visit): void => {
    visitAtoms(family, from, to, each, 2 * id, first, (first + end) >> 1);
    visitAtoms(family, from, to, each, 2 * id + 1, (first + end) >> 1, end);
  };
  if (from > first || to < end) return halves(visit);
  if (!knownRuns.has(family)) knownRuns.set(family, new Map());
  const runs = knownRuns.get(family)!;
  if (!runs.has(id)) runs.set(id, condensed(values[first], values[end - 1], RUN_ORDER, halves));
  const rule = runs.get(id)!;
  rule.nodes.forEach((w, j) => visit(w, rule.weights[j]));
}

/** The rule on the Gauss nodes of [from, to] that gives polynomials below this order the same integral as the masses do. */
export function condensed(from: number, to: number, order: number, masses: (visit: Visit) => void): Rule {
  const basis = basisOf(order);
  const [weights, values] = [new Float64Array(order), new Float64Array(order)];
  masses((z, mass) => {
    basis.at((z - from) / (to - from), values);
    for (let j = 0; j < order; j++) weights[j] += mass * values[j];
  });
  return { nodes: basis.nodes.map((node) => from + node * (to - from)), weights };
}

/** The interval in the part's own units. */
function ownEnds({ shift, scale }: Part, from: number, to: number): [number, number] {
  return scale > 0 ? [(from - shift) / scale, (to - shift) / scale] : [(to - shift) / scale, (from - shift) / scale];
}

export class JumpMeasure {
  /** Sizes outside these are impossible, or too unlikely for a number to hold. */
  readonly least: number;
  readonly most: number;

  constructor(readonly parts: readonly Part[]) {
    const ends = parts.flatMap(({ shift, scale, family }) => {
      const knots = family.kind === "atoms" ? family.values : cellsFor(family).knots;
      return [family.low > -Infinity ? family.low : knots[0], knots[knots.length - 1]].map((w) => shift + scale * w);
    });
    [this.least, this.most] = [Math.min(...ends), Math.max(...ends)];
  }

  /** Gives a rule for the sizes above `from`, and up to `to`. */
  visit(from: number, to: number, visit: Visit): void {
    for (const part of this.parts) {
      const { weight, shift, scale, family } = part;
      const [a, b] = ownEnds(part, from, to);
      const own: Visit = (w, mass) => visit(shift + scale * w, weight * mass);
      if (family.kind === "density") visitDensity(family, a, b, own);
      else visitAtoms(family, countBelow(family.values, a, scale > 0), countBelow(family.values, b, scale > 0), own);
    }
  }

  /** The chance of a size above z if `side` is 1, and otherwise of one up to z. */
  beyond(z: number, side: 0 | 1): number {
    let sum = 0;
    for (const { weight, shift, scale, family } of this.parts) {
      let w = (z - shift) / scale;
      const isAbove = scale > 0 === (side === 1);
      // A tail leaves out an atom at its end. The lower one needs it, and so starts from the atom before.
      if (family.kind === "atoms" && side === 0) {
        const count = countBelow(family.values, w, !isAbove);
        w = isAbove ? (family.values[count - 1] ?? -Infinity) : (family.values[count] ?? Infinity);
      }
      if (isAbove ? w < family.low : w > family.high) sum += weight;
      else if (isAbove ? w < family.high : w > family.low)
        sum += weight * Math.exp(isAbove ? family.logAbove(w) : family.logBelow(w));
    }
    return sum;
  }

  /** Whether there is a density from `from` to `to` that is as good as a polynomial over panels of this width. */
  isSmooth(from: number, to: number, width: number): boolean {
    return this.parts.every((part) => {
      const { family, scale } = part;
      const [a, b] = ownEnds(part, from, to);
      if (b < family.low || a > family.high) return true;
      if (family.kind === "atoms" || a < family.low || b > family.high) return false;
      const { knots, widths } = cellsFor(family);
      const widthAt = (w: number): number => {
        const k = Math.min(countBelow(knots, w, true), widths.length) - 1;
        // Where the cells widen, so does what is smooth within one.
        const inner = w > family.mode ? k : k + 1;
        const wider = Math.max((widths[inner === k ? k + 1 : k - 1] ?? 0) - widths[k], 0);
        return widths[k] + (wider * Math.abs(w - knots[inner])) / (knots[k + 1] - knots[k]) || 0;
      };
      const nearest = Math.min(Math.max(family.mode, a), b);
      return width <= Math.abs(scale) * Math.min(widthAt(nearest), family.isSingular ? widthAt(a) : Infinity);
    });
  }

  density(z: number): number {
    let sum = 0;
    for (const { weight, shift, scale, family } of this.parts) {
      const w = (z - shift) / scale;
      if (family.kind === "density" && w > family.low && w < family.high)
        sum += (weight * Math.exp(family.logDensity(w))) / Math.abs(scale);
    }
    return sum;
  }
}

/** A jump's law as a whole, and in three: the atoms that are few enough to follow one by one, the other atoms, and the densities. */
export type Jumps = Readonly<{
  whole: JumpMeasure;
  atoms: readonly (readonly [size: number, mass: number])[];
  crowded: JumpMeasure;
  smooth: JumpMeasure;
}>;

export function jumpsOf(sizes: Distribution): Jumps {
  const parts = partsOf(sizes);
  const isListed = ({ family }: Part): boolean => family.kind === "atoms" && family.values.length <= MAX_LISTED;
  const atoms = parts.filter(isListed).flatMap(({ weight, shift, scale, family }) => {
    const { values, weights } = family as Atoms;
    return Array.from(values, (w, k) => [shift + scale * w, weight * weights[k]] as const);
  });
  const [crowded, smooth] = ["atoms", "density"].map(
    (kind) => new JumpMeasure(parts.filter((part) => part.family.kind === kind && !isListed(part))),
  );
  return { whole: new JumpMeasure(parts), atoms, crowded, smooth };
}
