// Builds only the command, from the root's own dependencies. npm runs this when it installs the repository from git.
import { execFileSync } from "node:child_process";

// pnpm runs it too, at every install of the workspace, where the full build follows.
if (!process.env.npm_config_user_agent?.startsWith("pnpm/")) {
  const run = (folder, script) =>
    execFileSync(process.execPath, [script], { cwd: new URL(`../../${folder}`, import.meta.url), stdio: "inherit" });
  run("packages/gaussian-sampler", "scripts/build-wasm.mjs");
  run("apps/runner", "scripts/bundle.mjs");
}
