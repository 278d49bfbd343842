/**
 * Where the error of one answer comes from. If p is the time spent at each place, and u what the place is worth, Galerkin's
 * error is the operator between the parts of p and of u that the polynomials miss (Becker and Rannacher, 2001).
 */
import { type Pair, SIDES } from "../chain-problem.js";
import { sumOf } from "./matrix.js";
import type { Space } from "./space.js";

/** Rounding alone makes values this rough, as a share of their size. */
const NOISE = 3e-14;
/** The outer zone shows only how u varies within it, and u goes on varying beyond. */
const ZONE_WEIGHT = 10;

/** Each entry is a share of the answer. */
export class Doubt {
  readonly panels: Float64Array;
  readonly cuts: [number, number] = [0, 0];
  /** True if the answer was rescaled on the way, and so has no underflow to fear. */
  isScaled = false;
  /** By the number of the step in time, where those have an error. */
  readonly steps = new Map<number, number>();

  constructor(readonly space: Space) {
    this.panels = new Float64Array(space.panels);
  }

  get total(): number {
    const total = sumOf(this.panels) + sumOf(this.cuts) + sumOf([...this.steps.values()]);
    return Number.isNaN(total) ? Infinity : total;
  }

  scale(factor: number): void {
    this.panels.forEach((share, panel) => (this.panels[panel] = factor * share));
  }

  /** `rates` say how fast each panel is left. Without them, this is one look. */
  add(masses: Float64Array, values: Float64Array, factor: number, rates?: Float64Array): void {
    const { space, panels } = this;
    for (let panel = 0; panel < panels.length; panel++) {
      const first = space.first(panel);
      const rough = space.basis.roughness(values, first, false) - NOISE * Math.abs(values[first]);
      if (!(rough <= 0))
        panels[panel] += (rates?.[panel] ?? 1) * (factor * space.basis.roughness(masses, first, true)) * rough;
    }
  }
}

/** How far the values in the outer zone of each cut are from what a path beyond it is taken to be worth. */
export function zoneSpreads(
  { places, ends, size }: Space,
  values: Float64Array,
  beyond: ArrayLike<number>,
): Pair<number> {
  const spreads: [number, number] = [0, 0];
  for (const side of SIDES) {
    const zone = ends[side].cut?.zone ?? NaN;
    let count = 0;
    for (let i = 0; i < size - 2; i++) {
      if (!(side ? places[i] >= zone : places[i] <= zone)) continue;
      spreads[side] = Math.max(spreads[side], ZONE_WEIGHT * Math.abs(values[i] - beyond[side]));
      count++;
    }
    // No state is there, though a path can jump past: so nothing is known.
    if (count === 0 && ends[side].cut) spreads[side] = Infinity;
  }
  return spreads;
}
