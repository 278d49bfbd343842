import { gaussLegendre, legendreValues } from "@highwater/processes/internal";
import { solveLinear } from "../../numerics/solve-linear.js";
import type { Absorbed, Source } from "./absorbed.js";
import type { PieceGap } from "./piece-gap.js";
import { isBrief, type Piece, within } from "./piece.js";
import type { Corridor, Side } from "./corridor.js";
import { Kernel, type Point, timeBefore } from "./kernel.js";
import type { Span } from "./mesh.js";

/** Shorter intervals would resolve a thinner layer beside the target, at two more rules for each halving. */
const MIN_INTERVAL = 2 ** -30;
/** Nodes beyond the polynomial's order, for the kernel that multiplies it. More make a rule slower, and halved less. */
const EXTRA_NODES = 4;

/** One equation's integral over one barrier: from the panel's start up to the target, which lies at the share `x`. */
type Integral = Readonly<{
  piece: Piece;
  panel: Span;
  side: Side;
  gap: PieceGap;
  x: number;
  target: Point;
  own: boolean;
}>;

/**
 * Finds the first-passage density g on one panel of time. A path at the barrier has crossed, so the transition density
 * p satisfies p(b(t), t) = Σ ∫ p(b(t), t | b(s), s) g(s) ds, summed over the barriers (Fortet's equation, differentiated
 * in space). g ds is a polynomial in u = √(s − from), fixed by this equation at the Gauss nodes.
 */
export class PanelSolver {
  readonly kernel: Kernel;
  /** The last panel's rounding error in the barrier, over the spread of the steps that decide its equations. */
  noise = 0;
  private readonly basis: Float64Array;

  constructor(
    private readonly corridor: Corridor,
    private readonly absorbed: Absorbed,
  ) {
    this.kernel = new Kernel(corridor, absorbed.order + EXTRA_NODES);
    this.basis = new Float64Array(absorbed.order);
  }

  /** One source for each of the panel's sides. */
  solve(piece: Piece, gaps: ReadonlyMap<Side, PieceGap>, panel: Span): Source[] {
    const { order, logUnits } = this.absorbed;
    const { nodes } = gaussLegendre(order);
    const offset = (x: number): number => (panel.start + (panel.end - panel.start) * x) ** 2;
    const gap = (side: Side, x: number): number => gaps.get(side)!.at(offset(x));
    this.noise = 0;
    const size = order * panel.sides.length;
    const matrix = new Float64Array(size * size);
    const right = new Float64Array(size);
    for (let row = 0; row < size; row++) {
      const x = nodes[row % order];
      const targetSide = panel.sides[Math.floor(row / order)];
      const target = { anchor: piece.from, offset: offset(x), gap: gap(targetSide, x) };
      right[row] = this.absorbed.remainingDensity(targetSide, target);
      panel.sides.forEach((side, i) => {
        const entries = matrix.subarray(row * size + i * order, row * size + (i + 1) * order);
        this.kernel.beginIntegral(logUnits[side] - logUnits[targetSide]);
        this.integrate(
          { piece, panel, side, gap: gaps.get(side)!, x, target, own: side === targetSide },
          0,
          1,
          entries,
        );
      });
    }
    const solution = solveLinear(matrix, right);
    return panel.sides.map((side, i) => ({
      side,
      anchor: piece.from,
      offset,
      gap: (x) => gap(side, x),
      series: solution.subarray(i * order, (i + 1) * order),
    }));
  }

  /** Adds the part with y from `near` to `far`, where the source lies at x·(1 − y²). That removes the 1/√lag. */
  private integrate(integral: Integral, near: number, far: number, entries: Float64Array): void {
    const { piece, panel, side, x, target, own } = integral;
    const { kernel, basis } = this;
    const { nodes, weights } = gaussLegendre(kernel.size);
    const t = target.anchor + target.offset;
    const brief = isBrief(piece);
    const length = (panel.end - panel.start) * x;
    for (let j = 0; j < kernel.size; j++) {
      const back = length * (far - (far - near) * nodes[j]) ** 2;
      const lag = back * (2 * (panel.start + length) - back);
      const gap = brief
        ? integral.gap.at(target.offset - lag)
        : this.corridor.gap(side, within(piece, timeBefore(t, lag)));
      kernel.load(j, t, lag, gap, target.gap);
      if (own && !brief) kernel.align(j, t, lag);
    }
    if (kernel.exhausted) return void entries.fill(NaN);
    const shape = kernel.shape();
    if (shape === "negligible" && (near > 0 || !own)) return;
    const resolved = shape === "resolved" && (near > 0 || (own && kernel.remembers));
    if (!resolved && far - near > MIN_INTERVAL) {
      this.integrate(integral, near, (near + far) / 2, entries);
      this.integrate(integral, (near + far) / 2, far, entries);
      return;
    }
    if (own && near === 0) {
      const rounding = Number.EPSILON * this.corridor.magnitude(t, target.gap);
      this.noise = Math.max(this.noise, rounding / kernel.spread);
    }
    for (let j = 0; j < kernel.size; j++) {
      const y = far - (far - near) * nodes[j];
      const weight = 2 * x * y * (far - near) * weights[j] * kernel.density(j);
      legendreValues(x * (1 - y * y), basis);
      for (let k = 0; k < basis.length; k++) entries[k] += weight * basis[k];
    }
  }
}
