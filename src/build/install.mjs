// Lets `npm start` and `npm test` work in a fresh clone. Plain JavaScript, since it runs before anything is installed.
import "./node-version.mjs";
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

function readJson(path) {
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : undefined;
}

// Optional packages are binaries for one platform, so most of them are rightly absent.
const outdated = Object.entries(readJson("package-lock.json").packages).some(
  ([path, { version, optional }]) => path !== "" && !optional && readJson(`${path}/package.json`)?.version !== version,
);
// npm writes this file last, so an install that was cut short lacks it.
if (outdated || !existsSync("node_modules/.package-lock.json")) {
  execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund", { stdio: "inherit" });
}
