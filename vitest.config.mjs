import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, resolve, sep } from "node:path";
import { defineConfig } from "vitest/config";

/** These replace a global, so each needs a process of its own. */
const ISOLATED = ["packages/gaussian-sampler/test/wasm/*.test.ts"];

/** An npm script has just built everything, so a test's import from `src/` can take the built file, which loads natively. */
const builtSources = {
  name: "built-sources",
  enforce: "pre",
  resolveId(id, importer) {
    if (!process.env.npm_lifecycle_event?.startsWith("test") || !importer || !id.startsWith(".")) return undefined;
    const file = resolve(dirname(importer), id).replaceAll(sep, "/");
    const built = file.replace(/(\/packages\/[^/]+)\/src\//, "$1/dist/");
    return built !== file && existsSync(built) ? built : undefined;
  },
};

export default defineConfig({
  plugins: [builtSources],
  test: {
    projects: [
      {
        extends: true,
        test: { name: "isolated", include: ["apps/*/test/**/*.test.ts", "tooling/**/*.test.{ts,mjs}", ...ISOLATED] },
      },
      // The packages keep no state between calls, so their tests share processes, and load and compile the code once.
      {
        extends: true,
        test: { name: "packages", include: ["packages/*/test/**/*.test.ts"], exclude: ISOLATED, isolate: false },
      },
    ],
    // Built packages load natively: the test runner's module wrapper slows numerical loops several times over.
    server: { deps: { external: [/\/(packages|apps)\/[^/]+\/dist\//] } },
    // Node reads these certificates at every start, which can double a short command's time. No test needs them.
    env: { NODE_EXTRA_CA_CERTS: "" },
    // One more than the cores, since many tests wait for a server or a timeout.
    maxWorkers: availableParallelism() + 1,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
