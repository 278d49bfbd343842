/** A slab's coarse mesh, and the finer one that a level makes of it. */
import { firstAtLeast } from "../../numerics/first-at-least.js";
import { BirthDeath } from "./birth-death.js";
import { type ChainLaw, type Pair, SIDES, type Terrain } from "./chain-problem.js";

/**
 * What is at the end of a mesh. A `barrier` absorbs, and a `wall` reflects. The other two are cuts: an `open` one has no
 * barrier beyond it and reflects, and a `far` one has, and stands in for it.
 */
export type EndKind = "barrier" | "wall" | "open" | "far";

/** A mesh that follows the barriers. It is stretched evenly between knots, which lie at `rest` in the slab's `nodes`. */
export type Motion = Readonly<{ rest: readonly number[]; at(t: number): readonly number[] }>;

/** A stretch of time over which one mesh serves. */
export type Slab = Readonly<{
  nodes: readonly number[];
  times: readonly number[];
  ends: Pair<EndKind>;
  motion?: Motion | undefined;
  /** Those of the times at which the law or a barrier has a kink. */
  corners: ReadonlySet<number>;
  /** Those at which all that lies outside `window` has crossed. Each side of it is a node, or infinite. */
  looks: ReadonlySet<number>;
  window: Pair<number>;
}>;

/** A place, and the width that its cells may have. */
export type Layer = readonly [x: number, width: number];

/** A mass between nodes is shared among this many of them. */
const STENCIL = 7;

export function increasing(values: readonly number[]): number[] {
  return [...new Set(values)].sort((a, b) => a - b);
}

/** Those of an increasing list that lie strictly between two values. */
export function between(sorted: readonly number[], from: number, to: number): number[] {
  const firstAbove = (x: number): number => {
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (sorted[middle] > x) high = middle;
      else low = middle + 1;
    }
    return low;
  };
  return sorted.slice(firstAbove(from), firstAbove(to)).filter((x) => x < to);
}

/** Carries x from one set of knots to another. It is exact at the knots, and beyond them leaves x alone. */
function stretched(x: number, from: readonly number[], to: readonly number[]): number {
  for (let k = 0; k < from.length && x >= from[k]; k++) {
    if (x === from[k]) return to[k];
    if (x < from[k + 1] && (from[k] !== to[k] || from[k + 1] !== to[k + 1])) {
      return to[k] + (to[k + 1] - to[k]) * ((x - from[k]) / (from[k + 1] - from[k]));
    }
  }
  return x;
}

/** Where the coarse nodes are at time t. */
export function nodesAt({ nodes, motion }: Slab, t: number): readonly number[] {
  if (!motion) return nodes;
  const knots = motion.at(t);
  return nodes.map((x) => stretched(x, motion.rest, knots));
}

/** The place in the slab's `nodes` of what is at x at time t. */
export function atRest({ motion }: Pick<Slab, "motion">, x: number, t: number): number {
  if (!motion) return x;
  const { rest } = motion;
  return Math.min(Math.max(stretched(x, motion.at(t), rest), rest[0]), rest[rest.length - 1]);
}

export function isDivisible({ edges }: Terrain, low: number, high: number): boolean {
  return high - low > 1e-11 * Math.max(Math.abs(low), Math.abs(high)) && !edges.includes(low) && !edges.includes(high);
}

/** Halves cells until each is no wider than its distance from every spot, or than the spot's own width. */
export function graded(terrain: Terrain, nodes: readonly number[], spots: readonly Layer[]): number[] {
  const result = [nodes[0]];
  const add = (low: number, high: number): void => {
    const isWide = spots.some(([x, width]) => high - low > 1.5 * Math.max(width, low - x, x - high));
    if (!isWide || !isDivisible(terrain, low, high)) return void result.push(high);
    add(low, low + (high - low) / 2);
    add(low + (high - low) / 2, high);
  };
  for (let j = 1; j < nodes.length; j++) add(nodes[j - 1], nodes[j]);
  return result;
}

/** For each coarse node, its index once every cell is divided into so many parts. */
export function fineIndices(terrain: Terrain, nodes: readonly number[], parts: number): number[] {
  let index = 0;
  return nodes.map((x, j) => (j === 0 ? 0 : (index += isDivisible(terrain, nodes[j - 1], x) ? parts : 1)));
}

export function fineNodes(nodes: readonly number[], indices: readonly number[], into?: Float64Array): Float64Array {
  const fine = into ?? new Float64Array(indices[indices.length - 1] + 1);
  for (let j = 1; j < nodes.length; j++) {
    const step = (nodes[j] - nodes[j - 1]) / (indices[j] - indices[j - 1]);
    for (let i = indices[j - 1]; i < indices[j]; i++) fine[i] = nodes[j - 1] + (i - indices[j - 1]) * step;
  }
  fine[fine.length - 1] = nodes[nodes.length - 1];
  return fine;
}

/** A slab with each cell divided into equal parts, and the chain on it. */
export class Mesh {
  readonly chain: BirthDeath;
  /** Whether what reaches each end node stays there. */
  readonly absorbs: Pair<boolean>;
  private readonly indices: number[];
  /** Where the nodes are in the middle of the step that was last prepared. */
  readonly places: Float64Array;
  private readonly speeds: Float64Array;
  private isFilled = false;
  private factored = NaN;

  /** With `isSwapped`, each cut does the opposite of what it otherwise would. */
  constructor(
    private readonly law: ChainLaw,
    private readonly terrain: Terrain,
    readonly slab: Slab,
    parts: number,
    isSwapped = false,
  ) {
    this.indices = fineIndices(terrain, slab.nodes, parts);
    this.places = fineNodes(slab.nodes, this.indices);
    this.speeds = new Float64Array(slab.motion ? this.places.length : 0);
    this.chain = new BirthDeath(this.places.length);
    const absorbs = (kind: EndKind): boolean => kind === "barrier" || kind === (isSwapped ? "open" : "far");
    this.absorbs = [absorbs(slab.ends[0]), absorbs(slab.ends[1])];
  }

  at(t: number): Float64Array {
    return fineNodes(nodesAt(this.slab, t), this.indices);
  }

  /** Takes the rates from the middle of this step, and factors them for exponential times with this mean. */
  prepare(from: number, to: number, time: number): void {
    const { chain, slab, law, places, speeds, indices } = this;
    if (slab.motion) {
      fineNodes(nodesAt(slab, from), indices, places);
      fineNodes(nodesAt(slab, to), indices, speeds);
      for (let i = 0; i < places.length; i++) {
        const move = speeds[i] - places[i];
        places[i] += move / 2;
        speeds[i] = move / (to - from) || 0;
      }
    }
    if (slab.motion || !law.isSteady || !this.isFilled) {
      law.fill(chain, this.terrain, places, from + (to - from) / 2, slab.motion && speeds);
      if (this.absorbs[0]) chain.up[0] = 0;
      if (this.absorbs[1]) chain.down[chain.size - 1] = 0;
      [this.isFilled, this.factored] = [true, NaN];
    }
    if (time !== this.factored) chain.factor((this.factored = time));
  }

  /** The node on this side of the window, if it has one. */
  windowNode(side: 0 | 1): number {
    return this.indices[this.slab.nodes.indexOf(this.slab.window[side])];
  }

  /** Calls `cross` with each node that is outside the window, and the share of its mass that is. The upper side is first. */
  outside(cross: (side: 0 | 1, node: number, share: number) => void): void {
    const { slab, chain } = this;
    for (const side of [...SIDES].reverse()) {
      if (!Number.isFinite(slab.window[side])) continue;
      const node = this.windowNode(side);
      const share = side ? chain.aboveShare[node] : slab.window[0] === slab.window[1] ? 1 : 1 - chain.aboveShare[node];
      cross(side, node, Number.isNaN(share) ? 1 : share);
      for (let i = side ? node + 1 : 0; i < (side ? chain.size : node); i++) cross(side, i, 1);
    }
  }

  /**
   * Calls `add` with the nodes that stand for a mass at x, and Lagrange's weights. They come from one coarse cell, since
   * the solution is smooth only within each. `places` are the nodes' positions at that time.
   */
  share(places: Float64Array, x: number, add: (node: number, weight: number) => void): void {
    const next = firstAtLeast(places, x);
    if (next === 0 || places[next] <= x) return add(next, 1);
    let [cell, high] = [0, this.indices.length - 1];
    while (high - cell > 1) {
      const middle = (cell + high) >> 1;
      if (this.indices[middle] < next) cell = middle;
      else high = middle;
    }
    const first = Math.max(Math.min(next - (STENCIL >> 1), this.indices[high] + 1 - STENCIL), this.indices[cell]);
    const last = Math.min(first + STENCIL - 1, this.indices[high]);
    const position = ((x - places[first]) / (places[last] - places[first])) * (last - first);
    for (let i = 0; i <= last - first; i++) {
      let weight = 1;
      for (let k = 0; k <= last - first; k++) if (k !== i) weight *= (position - k) / (i - k);
      add(first + i, weight);
    }
  }
}
