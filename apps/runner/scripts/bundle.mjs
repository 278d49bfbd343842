// Bundles the command, because loading a hundred small modules takes longer than a closed-form answer does.
// The workspace's packages are inlined, so the bundle runs without them. Third-party packages stay outside it.
import { chmodSync, readFileSync } from "node:fs";
import { build } from "esbuild";

const { dependencies, version } = JSON.parse(readFileSync("package.json", "utf8"));

await build({
  // Every file lands directly in dist/, so that each can find the others from its own URL.
  entryPoints: { cli: "src/cli.ts", "pool-worker": "src/pool/pool-worker.ts" },
  outdir: "dist",
  chunkNames: "chunk-[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  external: Object.keys(dependencies).filter((name) => !name.startsWith("@highwater/")),
  define: { HIGHWATER_VERSION: JSON.stringify(version) },
  logLevel: "warning",
});
chmodSync("dist/cli.js", 0o755);
