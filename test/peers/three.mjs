// three.js in Chromium on SwiftShader. Its pages get the checkout's files from a route, and nothing from a network.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { launchChromium } from "../support/chromium.mjs";

const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));
const IMPORTS = {
  three: "/node_modules/three/build/three.module.js",
  "three/addons/": "/node_modules/three/examples/jsm/",
  "scanlight/three": "/dist/browser/three.js",
};
const PAGE = `<!doctype html><script type="importmap">${JSON.stringify({ imports: IMPORTS })}</script><body style="margin: 0">`;

export async function openThree() {
  const browser = await launchChromium("--use-angle=swiftshader", "--enable-unsafe-swiftshader");

  /** `scripts` adds modules, by path. The page's `faults` and `warnings` gather what it reports. */
  async function newPage(scripts = {}, viewport = { width: 320, height: 240 }) {
    const page = Object.assign(await browser.newPage({ viewport }), { faults: [], warnings: [] });
    page.on("pageerror", (error) => page.faults.push(error.message));
    page.on("console", (message) => message.text().startsWith("Scanlight") && page.warnings.push(message.text()));
    await page.route("**", (route) => {
      const { pathname } = new URL(route.request().url());
      if (pathname === "/") return route.fulfill({ contentType: "text/html", body: PAGE });
      if (scripts[pathname]) return route.fulfill({ contentType: "text/javascript", body: scripts[pathname] });
      const path = join(CHECKOUT, decodeURIComponent(pathname));
      return route.fulfill(existsSync(path) ? { path } : { status: 404 });
    });
    await page.goto("http://localhost/");
    return page;
  }

  let shared;
  return {
    newPage,
    /** Calls an export of one of the checkout's modules in a page. */
    async call(module, name, ...args) {
      shared ??= await newPage();
      // As text, since Vitest would rewrite the `import`.
      return shared.evaluate(`import("${module}").then((exports) => exports.${name}(...${JSON.stringify(args)}))`);
    },
    close: () => browser.close(),
  };
}
