// The tarball is packed and installed once in a run, by the first test file that asks. The others wait for it.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { CHECKOUT, writeFiles } from "../support/samples.ts";
import { DRAW, drawInNode, FILES, install, npm } from "./support.ts";

const project = join(process.env.SHARED_FOLDER, "project");
const result = `${project}.json`;

/** Packs what is built. Without scripts, so that dist/ stays as it is for the tests that are using it. */
async function packAndInstall() {
  const printed = await npm(["pack", "--ignore-scripts", "--json", "--pack-destination", project], CHECKOUT);
  const [{ filename, files }] = Object.values(JSON.parse(printed));
  const tarball = join(project, filename);
  await install(tarball, project);
  return { tarball, paths: files.map(({ path }) => path), inNode: await drawInNode(project) };
}

function isFirst() {
  try {
    mkdirSync(project);
    return true;
  } catch {
    return false;
  }
}

if (isFirst()) {
  writeFileSync(`${result}.part`, JSON.stringify(await packAndInstall().catch(({ stack }) => ({ fault: stack }))));
  renameSync(`${result}.part`, result);
}
while (!existsSync(result)) await setTimeout(100);
const { fault, tarball, paths, inNode } = JSON.parse(readFileSync(result, "utf8"));
if (fault) throw new Error(fault);

export { inNode, paths, project, tarball };

/** A new app inside the project, with the sample models, draw.js and `files`. */
export function appWith(files) {
  const folder = mkdtempSync(join(project, "app-"));
  writeFiles(folder, { ...FILES, "draw.js": DRAW, "package.json": '{ "type": "module" }', ...files });
  return folder;
}
