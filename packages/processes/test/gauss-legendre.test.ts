import { expect, test } from "vitest";
import { gaussLegendre } from "../src/gauss-legendre.js";

function moment(order: number, power: number): number {
  const { nodes, weights } = gaussLegendre(order);
  return nodes.reduce((sum, x, i) => sum + weights[i] * x ** power, 0);
}

test.each([1, 2, 3, 8, 15, 64])("%i nodes integrate every power below twice that", (order) => {
  for (let power = 0; power < 2 * order; power++) expect(moment(order, power) * (power + 1)).toBeCloseTo(1, 13);
});

test("and no higher one", () => {
  expect(moment(3, 6) * 7).not.toBeCloseTo(1, 3);
});
