import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../release/workspace.mjs";
import { anchorsOf, blocksOf, commandsOf, matchesShown, pages, relativeLinksOf, textOf } from "./markdown.mjs";

function brokenLinks(page, text) {
  return relativeLinksOf(text).filter((link) => {
    const [path, anchor] = link.split("#");
    const target = path ? join(dirname(page), decodeURI(path)) : page;
    if (!existsSync(join(ROOT, target))) return true;
    return anchor !== undefined && target.endsWith(".md") && !anchorsOf(textOf(target)).includes(anchor);
  });
}

test.each(pages())("the links of %s resolve", (page) => {
  expect(brokenLinks(page, textOf(page))).toEqual([]);
});

test("a missing file or heading is noticed", () => {
  const text = "[a](../LICENSE) ![b](none.svg) [c](library.md#no-such-heading) [d](https://example.org)";
  expect(brokenLinks("docs/page.md", text)).toEqual(["none.svg", "library.md#no-such-heading"]);
});

test("files, commands and output are found", () => {
  const shell = "npm test\nnpm start -s -- grid \\\n a.yaml # exits 3\nhighwater paper # tested by a.test.ts\n";
  const [file, commands] = blocksOf("In `a.yaml`:\n\n```yaml\nx\n```\n\n```sh\n" + shell + "```\n\n```text\n1\n```\n");
  expect([file.file, file.code, commands.output]).toEqual(["a.yaml", "x\n", "1\n"]);
  expect(commandsOf(commands.code)).toEqual([
    { command: "highwater grid   a.yaml", status: 3 },
    { command: "highwater paper", status: 0, testedBy: "a.test.ts" },
  ]);
});

test("output may differ in its times, and in nothing else", () => {
  expect(matchesShown("p 1.21e-6, 350 ms\nmore\n", "p 1.21e-6, 1.2 s\n…")).toBe(true);
  expect(matchesShown("p 1.22e-6, 350 ms", "p 1.21e-6, 350 ms")).toBe(false);
  expect(matchesShown("p 1.21e-6\nmore", "p 1.21e-6")).toBe(false);
});
