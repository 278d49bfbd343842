// Packs the built packages. pnpm turns each `workspace:` dependency into a version, which `npm pack` would not.
import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { releasedPackages } from "./workspace.mjs";

/** Writes one tarball a package into `destination`, an absolute path, and returns their paths. */
export function packInto(destination) {
  mkdirSync(destination, { recursive: true });
  return releasedPackages().map(({ folder, manifest: { name, version } }) => {
    execFileSync("pnpm", ["pack", "--pack-destination", destination], { cwd: folder, stdio: "pipe" });
    return join(destination, `${name.slice(1).replace("/", "-")}-${version}.tgz`);
  });
}
