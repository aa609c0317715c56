// Finds or obtains a Chromium for the tests and the benchmark. Failing to is an error, never a skipped test.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { homedir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { chromium } from "playwright-core";

const require = createRequire(import.meta.url);
const QUIET = ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"];

function installed() {
  const { PATH = "", PROGRAMFILES, LOCALAPPDATA, "PROGRAMFILES(X86)": programFiles32 } = process.env;
  const within = (folders, names) =>
    folders.filter(Boolean).flatMap((folder) => names.map((name) => join(folder, name)));
  return [
    ...within(PATH.split(delimiter), ["chromium", "google-chrome", "google-chrome-stable", "chromium-browser"]),
    ...within(
      ["/Applications", join(homedir(), "Applications")],
      ["Google Chrome.app/Contents/MacOS/Google Chrome", "Chromium.app/Contents/MacOS/Chromium"],
    ),
    ...within(
      [PROGRAMFILES, programFiles32, LOCALAPPDATA],
      [
        "Google/Chrome/Application/chrome.exe",
        "Chromium/Application/chrome.exe",
        "Microsoft/Edge/Application/msedge.exe",
      ],
    ),
    chromium.executablePath(),
  ].filter((path) => existsSync(path));
}

/** The Linux build that comes inside an npm package, with the libraries that a bare container lacks. */
async function unpacked() {
  const { default: packaged } = await import("@sparticuz/chromium");
  const executablePath = await packaged.executablePath();
  const folder = dirname(require.resolve("@sparticuz/chromium"));
  const { inflate } = require(join(folder, "lambdafs.cjs"));
  const libraries = join(await inflate(join(folder, "../../bin/al2023.tar.br")), "lib");
  const LD_LIBRARY_PATH = [process.env.LD_LIBRARY_PATH, libraries].filter(Boolean).join(delimiter);
  const FONTCONFIG_PATH = existsSync("/etc/fonts") ? "/etc/fonts" : join(dirname(executablePath), "fonts");
  return { executablePath, env: { FONTCONFIG_PATH, ...process.env, LD_LIBRARY_PATH } };
}

function downloaded() {
  const folder = dirname(require.resolve("playwright-core/package.json"));
  execFileSync(process.execPath, [join(folder, "cli.js"), "install", "--no-shell", "chromium"], { stdio: "inherit" });
  return { executablePath: chromium.executablePath() };
}

function candidates() {
  const named = process.env.CHROME_PATH;
  if (named) return [() => ({ executablePath: named })];
  const obtainers = process.platform === "linux" && process.arch === "x64" ? [unpacked, downloaded] : [downloaded];
  return [...installed().map((executablePath) => () => ({ executablePath })), ...obtainers];
}

/** Starts the first Chromium that runs. `how` is a method of Playwright's. */
async function start(how, args) {
  const faults = [];
  for (const obtain of candidates()) {
    try {
      return await chromium[how]({ ...(await obtain()), host: "127.0.0.1", args: [...QUIET, ...args] });
    } catch (error) {
      faults.push(error.message);
    }
  }
  throw new Error(`No Chromium would start. Install one, or set CHROME_PATH to its program.\n${faults.join("\n")}`);
}

/** The Chromium that the test files of one run share. */
export function serveChromium() {
  return start("launchServer", []);
}

/** The shared Chromium, or one of the caller's own where there is none or `args` add flags. The caller closes it. */
export function launchChromium(...args) {
  const shared = process.env.SHARED_CHROMIUM;
  return shared && args.length === 0 ? chromium.connect(shared) : start("launch", args);
}
