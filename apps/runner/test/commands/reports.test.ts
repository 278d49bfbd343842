import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { launchChromium, skipsBrowser } from "../../../../tooling/browser.mjs";
import { CLI, folderWith, highwater, resultOf } from "../support/highwater.js";

const TAG = "<img/src=x/onerror=alert(1)>";

function pageOf(args: string, status = 0): string {
  const folder = folderWith({});
  const run = highwater(`${args} --report page.html`, folder);
  expect(run.status, run.stderr).toBe(status);
  const page = readFileSync(join(folder, "page.html"), "utf8");
  expect(page).not.toMatch(/could not be drawn|NaN|undefined/);
  return page;
}

test("a report changes nothing in the result", () => {
  const folder = folderWith({});
  const args = "estimate --process fbm --hurst 0.7 --threshold 4 --points 20 --workers 1";
  expect({ ...resultOf(`${args} --report a.html`, folder), seconds: 0 }).toEqual({ ...resultOf(args), seconds: 0 });
  const page = readFileSync(join(folder, "a.html"), "utf8");
  for (const part of ["Path 4", "A grid of 20 points", "Estimate and 95% interval", "Continuous time"]) {
    expect(page).toContain(part);
  }
});

test("a path that can't be written is refused before the work starts", () => {
  const folder = folderWith({ "taken.html/file": "", "problem.html": '{"process": "bm"}' });
  const endless = "--process bm --threshold 3 --points 100 --replicas 1e14";
  const refusals = [
    [`estimate ${endless} --report missing/a.html`, "there is no folder missing"],
    [`bias ${endless} --report taken.html`, "it is a folder"],
    [`sweep ${endless} --vary seed=1,2 --report rows.csv`, "must end in .html"],
    [`estimate ${endless} --checkpoint problem.html --report ./problem.html`, "would overwrite problem.html"],
    ["paper --out problem.html", "can't make the folder"],
  ];
  for (const [args, message] of refusals) {
    const { status, stderr } = highwater(args, folder);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  }
});

test.each([
  ["estimate --process bm --threshold inf", 0, "A crossing is impossible, so no path crosses"],
  ["estimate --process bm --threshold 9 --points 5 --method crude --replicas 100", 3, "no replica crossed"],
  ["threshold --process gbm --start 100 --times 1,2 --shape 1,2 --side lower --probability 1e-9", 0, "Path 4"],
  ["bias --process bm --threshold 40 --points 10", 0, "e-350</text>"],
])("%s has a sensible report", (args, status, text) => expect(pageOf(args, status)).toContain(text));

test.skipIf(process.platform === "win32")("an interrupted run still writes its report", async () => {
  const folder = folderWith({});
  const args =
    "estimate --process bm --threshold 3 --points 50 --replicas 1e14 --workers 1 --checkpoint c.json --report a.html";
  const child = spawn(process.execPath, [CLI, ...args.split(" ")], { cwd: folder });
  onTestFinished(() => void child.kill("SIGKILL"));
  while (!existsSync(join(folder, "c.json")) && child.exitCode === null) await setTimeout(20);
  child.kill("SIGINT");
  expect((await once(child, "exit"))[0]).toBe(130);
  expect(readFileSync(join(folder, "a.html"), "utf8")).toContain("NOT CONVERGED. Interrupted");
});

test.skipIf(process.env.ALL_CASES !== "true" || skipsBrowser("the browser test of the reports"))(
  "in a browser, pages load nothing, show users' text as text, and clip no label",
  async () => {
    const names = [TAG, "a&amp;b", "W".repeat(80)];
    const folder = folderWith({
      "m.csv": `${names.join(",")}\n1,0.5,0\n0.5,1,0\n0,0,1\n`,
      "rows.csv": `name,process,threshold\n${names.map((name, k) => `${name},${["bm", "ou", "bridge"][k]},${40 - 19 * k}\n`).join("")}`,
    });
    const commands = {
      matrix: "estimate --process matrix --matrix m.csv --threshold 4",
      rows: "sweep rows.csv --workers 1",
      deep: "estimate --process bm --threshold 40",
    };
    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    for (const [name, args] of Object.entries(commands)) {
      expect(highwater(`${args} --report ${name}.html`, folder).status).toBe(0);
      const page = await browser.newPage();
      const events: string[] = [];
      page.on("request", (request) => events.push(request.url()));
      page.on("console", (message) => events.push(message.text()));
      const url = pathToFileURL(join(folder, `${name}.html`)).href;
      await page.goto(url);
      expect(events).toEqual([url]);
      expect(await page.locator("img, script").count()).toBe(0);
      if (name !== "deep") expect(await page.locator("body").innerText()).toContain(TAG);

      const charts = await page.locator("svg").evaluateAll((svgs) =>
        svgs.map((svg) => {
          const frame = svg.getBoundingClientRect();
          const clipped = [...svg.querySelectorAll("text")].filter((text) => {
            const { left, right, top, bottom } = text.getBoundingClientRect();
            return left < frame.left || right > frame.right || top < frame.top || bottom > frame.bottom;
          });
          return {
            clipped: clipped.map((text) => text.textContent),
            axisLabels: svg.querySelectorAll('[aria-label$="-axis label"] text').length,
            standsAlone: !new DOMParser().parseFromString(svg.outerHTML, "image/svg+xml").querySelector("parsererror"),
          };
        }),
      );
      expect(charts.length).toBeGreaterThan(0);
      for (const chart of charts) expect(chart).toEqual({ clipped: [], axisLabels: 2, standsAlone: true });
    }
  },
);
