import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, test } from "vitest";
import { testInstalledCommand } from "./installed-command.mjs";
import { commitAll, copySources, emptyFolder, npmInstall } from "./user.mjs";

const [repository, project] = [emptyFolder(), emptyFolder()];

beforeAll(async () => {
  await copySources(repository);
  await commitAll(repository);
  writeFileSync(join(project, "package.json"), "{}");
  await npmInstall(project, `git+${pathToFileURL(repository)}`);
});

test("an install from git holds no sources", () => {
  const files = readdirSync(join(project, "node_modules/highwater"), { recursive: true });
  expect(files.filter((file) => /^(packages|tooling)|(?<!node_modules.*)\.ts$/.test(file))).toEqual([]);
});

testInstalledCommand(project);
