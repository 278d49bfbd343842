import { expect, test } from "vitest";
import { folderWith, highwater, resultOf } from "../support/highwater.js";

test.each<[string, RegExp]>([
  ["estimate --process bm --mu -1", /Did you mean --drift, --level or --mean\?/],
  ["estimate --process bm --T=10", /Did you mean --horizon\?/],
  ["estimate --process bm --probability 0.05", /belongs to the commands threshold, solve and sweep/],
  ["estimate --process bm --out r.json", /--json > FILE/],
  ["--process bm", /highwater estimate --process/],
  ["estimate --process bm --threshold 3 + t", /quotes/],
  ["estimate --process gbm --sigma 20% --lower 0.5", /write 20% as 0\.2$/m],
  ["estimate --process bm --horizon 2026-12-21 --threshold 3", /looks like a date/],
  ["estimate --process bm --threshold 1,200", /thousands without a comma/],
  ["estimate --process bm --threshold 1,200 --step 0.25", /thousands without a comma/],
  ["estimate --process bm --lower -12,000 --horizon inf", /thousands without a comma/],
  ["estimate --process bm --threshold 1,2", /2,5 is two values; write decimals with a point$/m],
  ["threshold --process ou --horizon inf --probability 0.05", /is crossed with probability 0.05: it is 1 at every/],
  ["estimate --matrix m.txt --threshold 3", /add --process matrix/],
  ["estimate m.txt --threshold 3", /--process matrix --matrix/],
  ["estimate p.yaml", /"volatility"; did you mean sigma\?/],
])("a common slip is told its cure: %s", (args, cure) => {
  const folder = folderWith({ "m.txt": "1 0.5\n0.5 1\n", "p.yaml": "process: gbm\nvolatility: 0.2\nlower: 0.5\n" });
  const { status, stdout, stderr } = highwater(args, folder);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(cure);
});

test.each<[string, string, RegExp]>([
  ["--process gbm --lower 70", "--start 100", /starts at 1, already below the lower barrier of 70/],
  ["--process bm --threshold -2", "--start -3", /starts at 0, already above the threshold of -2/],
  ["--process gbm --lower 0.7 --sigma 20", "--sigma 0.2", /20% is a sigma of 0\.2\./],
  ["--process gbm --threshold 1.2 --two-sided", "--two-sided=false --lower 0.8", /only the upper/],
])("a doubtful problem gets a warning, until it is mended: %s", (args, cure, warning) => {
  expect(resultOf(`estimate ${args}`).warnings).toEqual([expect.stringMatching(warning)]);
  expect(resultOf(`estimate ${args} ${cure}`).warnings).toEqual([]);
});

test("the default grid's spacing is explained", () => {
  const args = "estimate --process bm --threshold 3 --points 4";
  expect(highwater(args).stdout).toMatch(/use --grid equidistant/);
  expect(highwater(`${args} --grid equidistant`).stdout).toMatch(/^Probability(?![^]*use --grid)/);
});

test.each([
  ["--df 5 --mean 1", 1],
  ["--df 5 --mean 0,1", 1],
  ["--df 5 --mean t", 1],
  ["--df 5 --mean 0,0", 0],
  ["--df 5", 0],
  ["--mean 1", 0],
])("only a Student vector with a mean is told that it is shifted: %s", (args, count) => {
  const folder = folderWith({ "m.txt": "1 0.5\n0.5 1\n" });
  const { stdout } = highwater(`estimate --process matrix --matrix m.txt --threshold 3 --json ${args}`, folder);
  expect(JSON.parse(stdout).warnings).toEqual(Array(count).fill(expect.stringContaining("shifted t")));
});
