import { cpSync } from "node:fs";
import { basename } from "node:path";
import { pathToFileURL } from "node:url";
import { test } from "vitest";
import { succeed } from "../support/command.ts";
import { CHECKOUT, scratchFolder } from "../support/samples.ts";
import { drawInNode, expectBoxes, expectCommandToWork, install } from "./support.ts";

// npm clones, installs the development dependencies and builds, which takes a while on a slow connection.
test("installed from a git URL, the command and the library work", { timeout: 600_000 }, async ({ onTestFinished }) => {
  // A repository of its own, so that the test sees the working tree and not the last commit.
  const cwd = scratchFolder(onTestFinished, {});
  const filter = (path) => !["node_modules", "dist", ".git"].includes(basename(path));
  cpSync(CHECKOUT, cwd, { recursive: true, filter });
  const settings = ["user.name=test", "user.email=test@example.com", "commit.gpgsign=false"].flatMap((s) => ["-c", s]);
  for (const args of [["init"], ["add", "."], ["commit", "-m", "Test"]]) {
    await succeed("git", [...settings, ...args], { cwd });
  }

  const project = scratchFolder(onTestFinished, {});
  await install(`git+${pathToFileURL(cwd)}`, project);
  await expectCommandToWork(project);
  expectBoxes(await drawInNode(project));
});
