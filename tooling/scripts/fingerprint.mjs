// Tells, in a few milliseconds, whether the build may be out of date. Asking turbo takes ten times as long.
import { createHash } from "node:crypto";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";

const WATCHED = ["apps", "packages", "tooling/config", "tooling/scripts", "turbo.json", "pnpm-lock.yaml"];
const IGNORED = /^(node_modules|\.turbo|test)$|\.(test\.ts|md)$/;
const BUILT = /^(dist|generated)$/;

/** Digests of the name, size and change time of every file that the build reads, and of every file that it writes. */
export function fingerprint(root) {
  const [sources, outputs] = [createHash("sha256"), createHash("sha256")];
  function visit(path, hash) {
    const stats = statSync(join(root, path), { throwIfNoEntry: false });
    // Unlike the modification time, the change time can't be set back by a tool that restores a file.
    if (!stats?.isDirectory()) return void hash.update(`${path} ${stats?.size} ${stats?.ctimeMs}\n`);
    for (const name of readdirSync(join(root, path)).sort()) {
      if (!IGNORED.test(name)) visit(join(path, name), BUILT.test(name) ? outputs : hash);
    }
  }
  for (const path of WATCHED) visit(path, sources);
  return { sources: sources.digest("hex"), outputs: outputs.digest("hex") };
}
