// `npm test` runs only a part of the files that read ALL_CASES. `npm run test:full` runs those files whole.
import { readdirSync, readFileSync } from "node:fs";
import { defineConfig } from "vitest/config";
import base from "../../vitest.config.mjs";

function testsIn(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory()) return ["node_modules", "dist"].includes(entry.name) ? [] : testsIn(path);
    return /\.test\.(ts|mjs)$/.test(path) && readFileSync(path, "utf8").includes("ALL_CASES") ? [path] : [];
  });
}

export default defineConfig({
  ...base,
  test: {
    ...base.test,
    projects: undefined,
    testTimeout: 600_000,
    include: ["apps", "packages", "tooling"].flatMap(testsIn),
    env: { ...base.test.env, ALL_CASES: "true" },
  },
});
