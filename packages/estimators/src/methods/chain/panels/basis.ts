import { gaussLegendre, legendreValues } from "@highwater/processes/internal";

/** Two terms of a series are never trusted to be below this share of the two before. */
const STEEPEST_FALL = 0.03;

/** The Lagrange polynomials through the Gauss–Legendre nodes of [0, 1]. They are orthogonal, and add up to 1. */
export class Basis {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
  /** Their values at 0 and at 1. */
  readonly traces: readonly [Float64Array, Float64Array];
  /** Row i holds their slopes at node i. */
  readonly slopes: Float64Array[];
  private readonly scales: Float64Array;
  /** The four Legendre polynomials of the highest degrees, at the nodes. */
  private readonly highest: Float64Array[];

  constructor(readonly order: number) {
    const { nodes, weights } = gaussLegendre(order);
    [this.nodes, this.weights] = [nodes, weights];
    const scales = nodes.map((own) => 1 / nodes.reduce((all, other) => (other === own ? all : all * (own - other)), 1));
    this.scales = scales;
    this.traces = [this.at(0, new Float64Array(order)), this.at(1, new Float64Array(order))];
    this.slopes = Array.from(nodes, (own, i) => {
      const row = nodes.map((other, j) => (i === j ? 0 : scales[j] / scales[i] / (own - other)));
      row[i] = -row.reduce((sum, slope) => sum + slope, 0);
      return row;
    });
    const all = new Float64Array(order);
    this.highest = [1, 2, 3, 4].map((back) => nodes.map((node) => legendreValues(node, all)[order - back]));
  }

  /** Writes their values at y. */
  at(y: number, values: Float64Array): Float64Array {
    const { nodes, scales, order } = this;
    let product = 1;
    for (let j = 0; j < order; j++) {
      values[j] = product * scales[j];
      product *= y - nodes[j];
    }
    product = 1;
    for (let j = order - 1; j >= 0; j--) {
      values[j] *= product;
      product *= y - nodes[j];
    }
    return values;
  }

  /**
   * How much of a function a panel misses: the next two terms of its Legendre series, if they fall as the last four do. The
   * entries from `first` on are its values at the nodes, or with `areMasses` those times the weights.
   */
  roughness(entries: Float64Array, first: number, areMasses: boolean): number {
    const { order, weights, highest } = this;
    let [last, before] = [0, 0];
    for (let k = 0; k < 4; k++) {
      let term = 0;
      for (let j = 0; j < order; j++) term += entries[first + j] * (areMasses ? 1 : weights[j]) * highest[k][j];
      if (k < 2) last += Math.abs(term);
      else before += Math.abs(term);
    }
    return last * Math.min(Math.max(last / before || 0, STEEPEST_FALL), 1) * Math.sqrt(2 * order - 1);
  }
}

const bases = new Map<number, Basis>();

export function basisOf(order: number): Basis {
  if (!bases.has(order)) bases.set(order, new Basis(order));
  return bases.get(order)!;
}
