#!/usr/bin/env node
// An old Node must get as far as the message, so this file and what it imports keep to the syntax of Node 12.
import { endWithLauncher, needsRelaunch } from "./host/address-space.js";
import { precompiledCommand } from "./host/precompiled.js";

/** Set by the bundler, from package.json. */
declare const HIGHWATER_VERSION: string;
declare const OLDEST_NODE: string;

const rank = (version: string): number =>
  version.split(".").reduce((sum, part, i) => sum + parseInt(part) / 1000 ** i, 0);

if (rank(process.versions.node) < rank(OLDEST_NODE)) {
  console.error(`error: Highwater needs Node ${OLDEST_NODE} or later, and this is Node ${process.versions.node}`);
  process.exitCode = 1;
} else if (needsRelaunch()) {
  void import("./host/relaunch.js").then(({ relaunch }) => relaunch());
} else {
  endWithLauncher();
  void Promise.resolve(precompiledCommand() || import("./commands/main.js")).then(({ main }) =>
    main(HIGHWATER_VERSION),
  );
}
