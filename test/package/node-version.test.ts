import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { run } from "../support/command.ts";

function runAs(version, script) {
  const pretend = `data:text/javascript,Object.defineProperty(process.versions, "node", { value: "${version}" })`;
  return run(process.execPath, ["--import", pretend, `src/build/${script}.mjs`]);
}

test.each([
  ["22.11.0", "install"],
  ["20.18.1", "build"],
  ["21.7.3", "build"],
])("on Node %s, %s first names the versions that work", async (version, script) => {
  const stderr = `Building Scanlight needs Node 20.19 or a later 20, or 22.12 or later. This is ${version}.\n`;
  expect(await runAs(version, script)).toMatchObject({ status: 1, stdout: "", stderr });
});

test("those are the versions of Vite", async () => {
  expect(JSON.parse(readFileSync("node_modules/vite/package.json")).engines.node).toBe("^20.19.0 || >=22.12.0");
  for (const version of ["20.19.0", "22.12.0", "24.0.0"]) expect((await runAs(version, "node-version")).status).toBe(0);
});
