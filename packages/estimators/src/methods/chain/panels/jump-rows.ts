/**
 * The chances of one jump between the states. Between two panels they are Galerkin's double integrals, and not values at
 * the nodes. Those would never see the next panel if the jumps are small beside it, and would trip on atoms and kinks.
 */
import type { Pausable } from "../../../numerics/pausable.js";
import { SIDES } from "../chain-problem.js";
import { type Basis, basisOf } from "./basis.js";
import { condensed, type JumpMeasure, type Jumps } from "./jump-measure.js";
import { type Row, RowSum } from "./matrix.js";
import type { Effort } from "./powers.js";
import type { Space } from "./space.js";

/** A source panel of one width, and a target panel of another that starts `offset` higher. */
type Pairing = Readonly<{ source: number; target: number; offset: number }>;

/**
 * Adds the share of the jumps from `from` up to `to`. For these the overlap of the panels must be one polynomial in the
 * size. Row i of the block is the mean of the target's polynomials after a jump, weighted by the source's polynomial i.
 */
function addPiece(
  block: Float64Array,
  measure: JumpMeasure,
  [basis, landing]: readonly Basis[],
  { source, target, offset }: Pairing,
  from: number,
  to: number,
): void {
  if (!(to > from && to >= measure.least && from < measure.most)) return;
  const { order, nodes, weights } = basis;
  // Tiny jumps between neighbours would be lost in the rounding of 1. So their effect is found in proportion to their size.
  const isFromZero = from === 0 || to === 0;
  const isOwn = isFromZero && offset === 0 && landing === basis && source === target;
  const isScaled = isOwn || (isFromZero && (offset === source || offset === -target));
  let mass = 0;
  const rule = condensed(from, to, order + landing.order, (visit) =>
    measure.visit(from, to, (z, own) => {
      mass += own;
      visit(z, isScaled ? own * z : own);
    }),
  );
  if (mass === 0) return;
  const [rows, columns] = [new Float64Array(order), new Float64Array(landing.order)];
  rule.nodes.forEach((z, k) => {
    const weight = isScaled ? rule.weights[k] / z : rule.weights[k];
    mass -= weight;
    const shift = z - offset;
    const start = Math.max(0, -shift);
    const length = Math.min(source, target - shift) - start;
    for (let q = 0; q < order; q++) {
      const x = start + length * nodes[q];
      basis.at(x / source, rows);
      landing.at((x + shift) / target, columns);
      const share = (weight * weights[q] * length) / source;
      for (let i = 0, entry = 0; i < order; i++) {
        const own = (share * rows[i]) / weights[i];
        for (let j = 0; j < columns.length; j++) block[entry++] += own * columns[j];
      }
    }
  });
  if (isOwn) for (let i = 0; i < order; i++) block[i * (order + 1)] += mass;
}

/** Finds the rows for any mesh, and keeps the blocks that a finer mesh may need again. */
export class JumpRows {
  private readonly blocks = new Map<string, Float64Array>();

  /** Where a density is smooth over `caution` times a panel's width, its values at the nodes stand for the integrals. */
  constructor(
    private readonly jumps: Jumps,
    private readonly effort: Effort,
    public caution = 1,
  ) {}

  private block(basis: Basis, pairing: Pairing): Float64Array | undefined {
    const { whole } = this.jumps;
    const { order, nodes, weights } = basis;
    const { source, target, offset } = pairing;
    const sizes = [offset - source, offset, offset + (target - source), offset + target].sort((a, b) => a - b);
    if (sizes[3] < whole.least || sizes[0] > whole.most) return undefined;
    const block = new Float64Array(order * order);
    if (whole.isSmooth(sizes[0], sizes[3], this.caution * Math.max(source, target))) {
      for (let i = 0, entry = 0; i < order; i++) {
        for (let j = 0; j < order; j++)
          block[entry++] = target * weights[j] * whole.density(offset + target * nodes[j] - source * nodes[i]);
      }
      this.effort.work += 30 * block.length;
      return block;
    }
    // Panels that are alike but for rounding share a block.
    const key = `${order} ${Math.round(1e11 * Math.log(source))} ${Math.round(1e11 * Math.log(target))} ${Math.round((1e10 * offset) / Math.min(source, target))}`;
    if (this.blocks.has(key)) return this.blocks.get(key);
    for (let k = 1; k < 4; k++) addPiece(block, whole, [basis, basis], pairing, sizes[k - 1], sizes[k]);
    this.effort.work += 12 * order ** 4;
    this.blocks.set(key, block);
    return block;
  }

  /** For each node of the panel from `low`, the chance to jump beyond `end`. */
  private leaving(basis: Basis, low: number, source: number, end: number, side: 0 | 1): Float64Array {
    const { whole } = this.jumps;
    const [far, near] = [end - low, end - low - source];
    if (whole.isSmooth(near, far, this.caution * source))
      return basis.nodes.map((node) => whole.beyond(far - source * node, side));
    const chances = new Float64Array(basis.order).fill(whole.beyond(side ? far : near, side));
    addPiece(chances, whole, [basis, basisOf(1)], { source, target: source, offset: side ? far : near }, near, far);
    return chances;
  }

  /** The rows of the nodes of a panel from `low` to `high`, which need not be one of the space. */
  private fromPanel(space: Space, low: number, high: number, sum: RowSum): Row[] {
    const { basis, edges, ends } = space;
    const source = high - low;
    const blocks = Array.from({ length: space.panels }, (_, panel) => {
      const target = space.width(panel);
      return this.block(basis, { source, target, offset: edges[panel] - low });
    });
    const leaving = SIDES.map((side) => this.leaving(basis, low, source, ends[side].x, side));
    return Array.from(basis.nodes, (_, i) => {
      blocks.forEach((block, panel) => {
        for (let j = 0; block && j < basis.order; j++) sum.add(space.first(panel) + j, block[i * basis.order + j]);
      });
      for (const side of SIDES) space.addBeyond(side, leaving[side][i], sum);
      return sum.take();
    });
  }

  /** Adds where a jump from x leads. */
  addFromPoint(space: Space, x: number, sum: RowSum): void {
    const { atoms, crowded, smooth } = this.jumps;
    for (const [size, mass] of atoms) space.addAt(x + size, mass, sum);
    this.effort.work += 20 * atoms.length;
    // Only an atom can tie with an end. A singular density has real mass within the margin for that.
    this.addMeasure(
      space,
      x,
      crowded,
      SIDES.map((side) => space.limit(side) - x),
      sum,
    );
    this.addMeasure(
      space,
      x,
      smooth,
      space.ends.map((end) => end.x - x),
      sum,
    );
  }

  /** `limits` are the sizes beyond which a jump from x has passed each end. */
  private addMeasure(space: Space, x: number, rest: JumpMeasure, limits: readonly number[], sum: RowSum): void {
    const { basis, edges, panels } = space;
    if (rest.parts.length === 0) return;
    for (const side of SIDES) space.addBeyond(side, rest.beyond(limits[side], side), sum);
    for (let panel = 0; panel < panels; panel++) {
      const [from, to] = [panel ? edges[panel] - x : limits[0], panel + 1 < panels ? edges[panel + 1] - x : limits[1]];
      const [first, width] = [space.first(panel), space.width(panel)];
      if (to < rest.least || from > rest.most) continue;
      if (!rest.isSmooth(from, to, this.caution * width))
        rest.visit(from, to, (z, mass) => space.addToPanel(x + z, mass, sum, panel));
      else basis.weights.forEach((w, j) => sum.add(first + j, width * w * rest.density(space.places[first + j] - x)));
      this.effort.work += 200 * basis.order;
    }
  }

  /** The rows of a panel whose values are carried before they jump: those of its image, read where its nodes land. */
  private carried(space: Space, panel: number, carry: (x: number) => number, sum: RowSum): Row[] {
    const { basis, edges, places } = space;
    const landings = Array.from(basis.nodes, (_, i) => carry(places[space.first(panel) + i]));
    // The polynomial's ends are used, since the carry itself may jump on an edge.
    const rims = basis.traces.map(
      (trace) => landings[0] + trace.reduce((s, w, i) => s + w * (landings[i] - landings[0]), 0),
    );
    const exact = [edges[panel], edges[panel + 1]].map(carry);
    const span = Math.max(...landings) - Math.min(...landings);
    const all = [...landings, ...rims.map((rim, k) => (Math.abs(exact[k] - rim) < 1e-3 * span ? exact[k] : rim))];
    const [low, high] = [Math.min(...all), Math.max(...all)];
    if (!(high - low > space.ties.margin(high))) {
      this.addFromPoint(space, landings[0], sum);
      return new Array<Row>(basis.order).fill(sum.take());
    }
    const rows = this.fromPanel(space, low, high, sum);
    const shares = new Float64Array(basis.order);
    return landings.map((landing, i) => {
      const y = (landing - low) / (high - low);
      if (Math.abs(y - basis.nodes[i]) < 1e-15) return rows[i];
      basis.at(y, shares).forEach((share, k) => sum.addRow(rows[k], share));
      return sum.take();
    });
  }

  /** A row for each state. That of an end is empty unless it is a wall. */
  *rows(space: Space, carry?: (x: number) => number): Pausable<Row[] | undefined> {
    const sum = new RowSum(space.size);
    const fromPoint = (x: number): Row => {
      this.addFromPoint(space, carry ? carry(x) : x, sum);
      return sum.take();
    };
    const rows: Row[] = [];
    for (const x of space.points) if (rows.push(fromPoint(x)) % 512 === 0 && !(yield)) return undefined;
    for (let panel = 0; panel < space.panels; panel++) {
      const { edges } = space;
      rows.push(
        ...(carry
          ? this.carried(space, panel, carry, sum)
          : this.fromPanel(space, edges[panel], edges[panel + 1], sum)),
      );
      if (this.effort.work > this.effort.most || (panel % 8 === 7 && !(yield))) return undefined;
    }
    return [...rows, ...space.ends.map(({ x, kind }) => (kind === "wall" ? fromPoint(x) : sum.take()))];
  }
}
