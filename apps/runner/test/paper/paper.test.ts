import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { prepareFolder, recompute, writePaper } from "../../src/paper/recompute.js";
import { createSolver, type Solve } from "../../src/paper/solver.js";
import { CLI, folderWith } from "../support/highwater.js";

const slowTest = test.runIf(process.env.ALL_CASES === "true");

slowTest("the paper's figures and numbers come out as it states them", async () => {
  const solve = createSolver({}, () => {});
  // The sampled figures are made with a tenth of the precision, which takes a small part of the time.
  const roughly: Solve = (problem) => solve({ ...problem, tolerance: problem.tolerance && 10 * problem.tolerance });
  const found = await recompute(roughly);
  expect(found.complete).toBe(true);
  expect(found.numbers.filter(({ agrees }) => !agrees)).toEqual([]);
  expect(found.numbers.map(({ paper }) => paper)).toEqual(
    expect.arrayContaining([700, 1700, 0.1, 0.4348, 0.4244, 0.3796]),
  );

  const last = (figure: number, panel: number): number[] =>
    found.figures[figure - 1].charts[panel].series.map(({ points }) => points.at(-1)!.y);
  expect(last(2, 0)).toEqual([expect.closeTo(0.5, 2), expect.closeTo(0.1, 1)]);
  // e^t·X is Brownian motion on the clock (e^2t − 1)/2, and the barrier b·e^t is nearly a line at its end. The formula
  // for crossing a line then gives γ → 1 + e².
  const [even, papers, continuous] = last(6, 0);
  expect(continuous).toBeCloseTo(1 + Math.E ** 2, 0);
  expect(even < 1.1 && papers > 5 && papers < continuous).toBe(true);
  for (const { y } of found.figures[7].charts[0].series[0].points) expect(Math.abs(y - 1)).toBeLessThan(0.025);

  const folder = folderWith({});
  const { index, figures } = await writePaper(folder, found);
  expect(readdirSync(folder)).toHaveLength(17);
  expect(() => prepareFolder(folder, false), "it knows its own files").not.toThrow();
  expect(readFileSync(index, "utf8").match(/<svg /g)).toHaveLength(8);
  for (const { svg } of figures) expect(readFileSync(svg, "utf8")).toMatch(/^<svg xmlns=.*aria-label="legend"/s);
  expect(readFileSync(figures[0].csv, "utf8")).toContain(",b = 5,Grid points n,700,Relative bias β,0.103883");
  for (const { csv } of figures.slice(4, 7)) expect(readFileSync(csv, "utf8")).toContain(",Continuous time,");
});

test.skipIf(process.platform === "win32")(
  "Ctrl-C writes what was finished, and says that the rest is missing",
  async () => {
    const out = join(folderWith({}), "new", "figures");
    const child = spawn(process.execPath, [CLI, "paper", "--out", out, "--json"]);
    onTestFinished(() => void child.kill("SIGKILL"));
    const printed = text(child.stdout);
    while (!existsSync(out) && child.exitCode === null) await setTimeout(20);
    child.kill("SIGINT");
    expect((await once(child, "exit"))[0]).toBe(130);
    const { converged, figures, index } = JSON.parse(await printed);
    expect(converged).toBe(false);
    expect(figures.length).toBeLessThan(8);
    expect(figures.map(({ name }: { name: string }) => name)).toContain("figure-3-moving-points");
    expect(readFileSync(index, "utf8")).toContain("The run was interrupted");
  },
);
