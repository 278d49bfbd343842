/**
 * Adds up a payoff over the masses of one march. Paths that are paid after a crossing are carried on by a chain of their
 * own, so that a rare knock-in is no difference of two prices.
 */
import { SIDES, type Terrain } from "./chain-problem.js";
import type { Layout, Payment } from "./layout.js";
import { Mesh } from "./mesh.js";
import { paidAt } from "./payoff.js";

/** On each side of a node, the payoff is read at this share of the cell, since it may jump there. */
const HAIR = 1e-7;

export class Payer {
  total = 0;
  private offered = 0;
  /** The mass that ended where the payoff is not a number, and where the most of it did. */
  private readonly unpaid = { mass: 0, most: 0, x: NaN };
  /** Of the paths that have crossed. */
  readonly masses: Float64Array;
  private readonly stage: Float64Array;
  private readonly mesh?: Mesh;
  private readonly terrain: Terrain;

  constructor(
    { law, terrain }: Layout,
    private readonly payment: Payment,
    parts: number,
    isSwapped?: boolean,
  ) {
    this.terrain = terrain;
    this.mesh = payment.free && new Mesh(law, terrain, payment.free, parts, isSwapped);
    this.masses = new Float64Array(this.mesh?.chain.size ?? 0);
    this.stage = this.masses.slice();
  }

  /** Takes over a mass that crosses at x: between steps, or with `isDuring`, in the stage of a step that comes next. */
  take(side: number, x: number, mass: number, isDuring = false): void {
    if (mass === 0 || !this.payment.paidSides.includes(side)) return;
    const into = isDuring ? this.stage : this.masses;
    this.mesh!.share(this.mesh!.places, x, (node, weight) => (into[node] += weight * mass));
  }

  beginStep(from: number, to: number, time: number): void {
    this.mesh?.prepare(from, to, time);
    this.stage.set(this.masses);
    this.masses.fill(0);
  }

  advance(weight: number): void {
    this.mesh?.chain.advance(this.stage, weight, this.masses);
  }

  /** For a mass that a cut has absorbed. Its pay is not known, unless the cut stands for a limit that it tends to. */
  escape(side: 0 | 1, mass: number, hasCrossed = false): void {
    const { x, limit } = this.terrain.ends[side];
    if (limit !== undefined && hasCrossed === (this.mesh !== undefined)) this.pay(x, mass);
  }

  /** Throws the payoff's own error, if it is not a number for more than this share of the paths that are paid. */
  refuseFaults(share: number): void {
    if (this.unpaid.mass > share * Math.abs(this.offered)) this.payment.payoff.at(this.unpaid.x);
  }

  private pay(x: number, mass: number): void {
    if (mass === 0) return;
    const value = paidAt(this.payment.payoff, x);
    const { unpaid } = this;
    this.offered += mass;
    if (value >= 0) return void (this.total += mass * value);
    unpaid.mass += mass;
    if (mass > unpaid.most) Object.assign(unpaid, { most: mass, x });
  }

  /** Pays the part of each node's mass below it, and the part above, if `isPaid` says so of that place. */
  private payOut(mesh: Mesh, places: Float64Array, masses: Float64Array, isPaid: (x: number) => boolean): void {
    places.forEach((x, i) => {
      const above = mesh.chain.aboveShare[i];
      const parts = Number.isNaN(above)
        ? [[x, 1]]
        : [-1, 1].map((way) => [x + HAIR * ((places[i + way] ?? x) - x), way > 0 ? above : 1 - above]);
      for (const [place, share] of parts) if (isPaid(place)) this.pay(place, share * masses[i]);
    });
  }

  /** At the horizon, given the masses that have not crossed before any look that is then taken. */
  settle(mesh: Mesh, masses: Float64Array, horizon: number): void {
    const places = mesh.at(horizon);
    const [low, high] = SIDES.map((side) => places[mesh.windowNode(side)] ?? (side ? Infinity : -Infinity));
    const { paidSides } = this.payment;
    this.payOut(mesh, places, masses, (x) =>
      x >= high || x <= low ? paidSides.includes(Number(x >= high)) : paidSides.length === 0,
    );
    if (!this.mesh) return;
    for (const side of SIDES.filter((side) => this.mesh!.absorbs[side])) {
      const end = side * (this.masses.length - 1);
      this.escape(side, this.masses[end], true);
      this.masses[end] = 0;
    }
    this.payOut(this.mesh, this.mesh.places, this.masses, () => true);
  }
}
