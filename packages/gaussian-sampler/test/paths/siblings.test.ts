import { expect, test } from "vitest";
import { denseModel, factorCorrelation } from "../../src/index.js";
import { openPathBlocks } from "../../src/paths/path-blocks.js";
import { pathSource } from "../../src/paths/path-model.js";

const SIGNS = [
  [1, 1, 1, 1],
  [1, -1, 1, -1],
  [1, 1, -1, -1],
  [1, -1, -1, 1],
];

/** The normals that the factor turns into this path, by forward substitution in f64. */
function normalsOf(factor, path) {
  const normals = [];
  for (let r = 0; r < factor.rank; r++) {
    const row = factor.row(r);
    normals.push((path[r] - normals.reduce((sum, normal, c) => sum + row[c] * normal, 0)) / row[r]);
  }
  return normals;
}

test.each([
  ["one point", 1, (i, j) => Number(i === j)],
  ["rows that don't fill a strip", 11, (i, j) => 0.6 ** Math.abs(i - j)],
  ["a rank of two", 9, (i, j) => Math.cos(i - j)],
  ["a factor in panels", 1150, (i, j) => (i === j ? 1 : 0.4)],
])("siblings are made of the same normals, with other signs: %s", async (_, size, entry) => {
  const factor = await factorCorrelation({ size, entry, first: 0 });
  const source = pathSource(denseModel({ factor, entry }));
  const blocks = await openPathBlocks(source, { normals: 128 * factor.rank }, true);
  const floats = new Float32Array(blocks.buffer);
  blocks.restart([3], 2);
  const lines = factor.rank * Math.min(source.blocksAtOnce, 2);
  for (let line = 0; line < 2 * factor.rank; line += lines) {
    blocks.kernel.fillNormals(blocks.at.random, blocks.at.normals + 64 * line, 4 * lines, true);
  }
  blocks.restart([3], 2);
  blocks.next();
  const block = blocks.next();
  for (const lane of [0, 6, 15]) {
    const drawn = (c) => floats[blocks.at.normals / 4 + 16 * (factor.rank + c) + lane];
    SIGNS.forEach((signs, use) => {
      const anchor = blocks.sibling(block, use) / 4 + lane;
      const path = Array.from({ length: size }, (_, r) => floats[anchor] + floats[anchor + 16 * (r + 1)]);
      const errors = normalsOf(factor, path).map((normal, c) => Math.abs(normal - signs[c % 4] * drawn(c)));
      expect(Math.max(...errors)).toBeLessThan(1e-4);
    });
  }
  expect(blocks.sibling(block, 4)).toBe(block);
});
