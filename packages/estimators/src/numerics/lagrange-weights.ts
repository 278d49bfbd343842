/** The weights that read a polynomial at x from its values at these nodes. */
export function lagrangeWeights(nodes: readonly number[], x: number): number[] {
  return nodes.map((own, i) =>
    nodes.reduce((all, other, j) => (i === j ? all : (all * (x - other)) / (own - other)), 1),
  );
}
