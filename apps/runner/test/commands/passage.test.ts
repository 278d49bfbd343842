import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, highwater, resultOf } from "../support/highwater.js";

const CHOICE = "--process bm --drift 1 --threshold 1 --two-sided --horizon inf";

test("a passage is plotted, and its saved result runs again", () => {
  const folder = folderWith({});
  const first = resultOf(`passage ${CHOICE} --at 1/2,1 --report page.html`, folder);
  const page = readFileSync(join(folder, "page.html"), "utf8");
  expect(page).toContain("The density of its time");
  expect(page).not.toContain("could not be drawn");
  writeFileSync(join(folder, "saved.json"), JSON.stringify(first));
  expect({ ...resultOf("passage saved.json", folder), seconds: 0 }).toEqual({ ...first, seconds: 0 });
});

test("a sweep varies the event, and with at gives the mean time", () => {
  const folder = folderWith({});
  expect(
    highwater(`sweep ${CHOICE} --vary event=upper-first,lower-first --at 1 --workers 1 --out rows.csv`, folder).status,
  ).toBe(0);
  const [head, ...rows] = readFileSync(join(folder, "rows.csv"), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.replace(/"[^"]*"/g, "").split(","));
  const column = (name: string): number[] => rows.map((row) => Number(row[head.indexOf(name)]));
  expect(column("probability")).toEqual([
    expect.closeTo(1 / (1 + Math.exp(-2)), 12),
    expect.closeTo(1 / (1 + Math.exp(2)), 12),
  ]);
  expect(column("meanTime")[0]).toBeCloseTo(Math.tanh(1), 12);
});

test("times come from a file, and the result holds their values", () => {
  const folder = folderWith({ "times.csv": "seconds\r\n-0.1\r\n0.5\r\n", "table.csv": "1,2\n3,4\n" });
  expect(resultOf(`passage ${CHOICE} --at @times.csv`, folder)).toMatchObject({
    problem: { at: [-0.1, 0.5] },
    logUpperDensity: [null, expect.any(Number)],
  });
  expect(highwater(`passage ${CHOICE} --at @table.csv`, folder)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("one column or one row"),
  });
});

test("a value is reported, and a sweep values a row with a payment", () => {
  const folder = folderWith({});
  const paid = "--process bm --threshold 1 --two-sided --horizon inf --rebate 2";
  expect(resultOf(`value ${paid} --discount 0.5 --report page.html`, folder).value).toBeCloseTo(2 / Math.cosh(1), 6);
  expect(readFileSync(join(folder, "page.html"), "utf8")).toContain("Value: 1.2961");
  const [head, row] = highwater(`sweep ${paid} --vary discount=2 --workers 1`, folder)
    .stdout.split("\n")
    .map((line) => line.split(","));
  expect(Number(row[head.indexOf("value")])).toBeCloseTo(2 / Math.cosh(2), 6);
});
