// Usage: node src/build/build.mjs [--if-changed] [node] [cli] [cjs] [browser] [workerd] [types] [site]
// Builds the named parts, or all of them, each into its own folder of dist/.
import "./node-version.mjs";
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";

const VITE = ["node_modules/vite/bin/vite.js", "build", "--logLevel", "warn"];
const PARTS = {
  node: [...VITE, "--mode", "node"],
  cli: [...VITE, "--mode", "cli"],
  cjs: [...VITE, "--mode", "cjs"],
  browser: [...VITE, "--mode", "browser"],
  workerd: [...VITE, "--mode", "workerd"],
  types: ["src/build/types.mjs"],
  site: VITE,
};
const SOURCES = ["src", "public", "index.html", "package.json", "package-lock.json", "tsconfig.json", "vite.config.ts"];

function hashInto(hash, path) {
  if (!existsSync(path)) return hash;
  if (statSync(path).isFile()) return hash.update(path).update(readFileSync(path));
  for (const name of readdirSync(path).sort()) hashInto(hash, join(path, name));
  return hash;
}

const { values, positionals } = parseArgs({ options: { "if-changed": { type: "boolean" } }, allowPositionals: true });
const sources = SOURCES.reduce(hashInto, createHash("sha256")).digest("hex");

for (const part of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
  // The stamp is inside the part's folder, so whatever empties the folder also makes the part out of date.
  const stamp = join("dist", part, ".built-from");
  if (values["if-changed"] && existsSync(stamp) && readFileSync(stamp, "utf8") === sources) continue;
  // `npm pack` prints its result on standard output, so the build keeps off it.
  console.error(`Building dist/${part}`);
  const env = { ...process.env, NODE_ENV: "production" };
  const { status } = spawnSync(process.execPath, PARTS[part], { env, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(1);
  writeFileSync(stamp, sources);
}
