/**
 * Limits on a diffusion's coefficients in each cell of a mesh, over a stretch of time. From them comes a function ψ with
 * drift·ψ′ + sigma²/2·ψ″ ≤ rate·ψ throughout, so that ψ(X)·exp(−rate·t) is a supermartingale and bounds where X can get to.
 */
import type { CoefficientFunction } from "@highwater/processes";
import type { Dynamics } from "@highwater/processes/internal";
import type { Side } from "../../problem/events.js";

/** The least and the most of the drift, and of sigma²/2. */
export type Cell = readonly [slow: number, fast: number, calm: number, noisy: number];

/** A cell with no noise is given as little as makes this Péclet number, whose square is still a number. */
const MAX_PECLET = 1e140;

/** Without bounds, only a coefficient that doesn't change with time can be read. */
export function cellsOf({ drift, sigma }: Dynamics, nodes: readonly number[], from: number, to: number): Cell[] {
  const range = (f: CoefficientFunction, low: number, high: number): readonly [number, number, boolean?] => {
    if (f.bounds) return f.steady ? f.bounds(low, high, 0, 0) : f.bounds(low, high, from, to);
    const values = [0.01, 0.5, 0.99].map((share) => f(low + share * (high - low), 0));
    return [Math.min(...values), Math.max(...values)];
  };
  return nodes.slice(1).map((high, j) => {
    const [[slow, fast], [least, most]] = [range(drift, nodes[j], high), range(sigma, nodes[j], high)];
    return [slow, fast, Math.max(least, -most, 0) ** 2 / 2, Math.max(most, -least) ** 2 / 2];
  });
}

/** Carries ψ′/ψ across a cell with constant coefficients, and gives the gain of ln ψ. That is NaN if ψ reaches 0. */
function across(slope: number, rate: number, width: number, drift: number, noise: number): [number, number] {
  const diffusivity = Math.max(
    noise,
    (width * (Math.abs(drift) + (Math.abs(rate) * width) / MAX_PECLET)) / MAX_PECLET,
    1e-300,
  );
  // On the scale of the cell, ψ″ + 2p·ψ′ = q·ψ.
  const [p, q, start] = [(drift / diffusivity) * (width / 2), (rate / diffusivity) * width * width, slope * width];
  const root = Math.sqrt(Math.abs(p * p + q));
  if (p * p + q < 0) {
    const [cos, sin] = [Math.cos(root), root < Math.PI ? Math.sin(root) / root : NaN];
    const end = cos + (start + p) * sin;
    return [(start * cos + (q - p * start) * sin) / end / width, Math.log(end) - p];
  }
  const [large, small] = p > 0 ? [q / (root + p), -root - p] : [root - p, -q / (root - p) || 0];
  const [fade, share] = [Math.exp(-2 * root), root > 0 ? -Math.expm1(-2 * root) / (2 * root) : 1];
  const end = fade + (start - small) * share;
  return [(start * fade + large * (start - small) * share) / end / width, large + Math.log(end)];
}

/** The mesh as it is met on the way towards one side. Its places are multiplied by that side, so they increase. */
export class Envelope {
  readonly places: Float64Array;
  readonly cells: readonly Cell[];

  constructor(nodes: readonly number[], cells: readonly Cell[], side: Side) {
    this.places = Float64Array.from(nodes, (x) => side * x).sort();
    this.cells = side > 0 ? cells : cells.map(([slow, fast, ...noise]): Cell => [-fast, -slow, ...noise]).reverse();
  }

  /**
   * ln ψ at the nodes from `first` to `last`, less that at `origin`, given ψ′/ψ at the first. A ψ that `rises` bounds the
   * chance to get ahead, and one that falls the chance to stay behind. The list ends where ψ can do neither.
   */
  logs(rate: number, slope: number, rises: boolean, first: number, last: number, origin = first): number[] {
    const gains: number[] = [];
    for (let j = first; j < last; j++) {
      const [slow, fast, calm, noisy] = this.cells[j];
      const [width, drift] = [this.places[j + 1] - this.places[j], rises ? fast : slow];
      const one = across(slope, rate, width, drift, noisy);
      const other = calm === noisy ? one : across(slope, rate, width, drift, calm);
      const gain = Math.min(one[1], other[1]);
      slope = Math.min(one[0], other[0]);
      if (!Number.isFinite(gain + slope) || (rises && slope < 0)) break;
      gains.push(gain);
    }
    // The sums run outwards from the origin, since the gains far behind it would swamp the others.
    const logs = new Array<number>(first + gains.length + 1).fill(0);
    for (let i = origin + 1; i < logs.length; i++) logs[i] = logs[i - 1] + gains[i - 1 - first];
    for (let i = Math.min(origin, logs.length - 1); i > first; i--) logs[i - 1] = logs[i] - gains[i - 1 - first];
    return logs;
  }
}

/** The greatest rate, to within a tenth, for which this holds. It is 0 if there is none. */
export function greatestRate(holds: (rate: number) => boolean): number {
  let [low, high] = [-700, 700];
  while (high - low > 0.1) {
    const middle = (low + high) / 2;
    [low, high] = holds(Math.exp(middle)) ? [middle, high] : [low, middle];
  }
  return low > -700 ? Math.exp(low) : 0;
}

/** A floor under the rate at which the law forgets its start: at this rate, it comes to some node from either end. */
export function relaxationRate(nodes: readonly number[], cells: readonly Cell[]): number {
  const ways = [new Envelope(nodes, cells, 1), new Envelope(nodes, cells, -1)];
  return greatestRate(
    (rate) => ways.reduce((sum, way) => sum + way.logs(-rate, 0, false, 0, cells.length).length, 0) > nodes.length,
  );
}
