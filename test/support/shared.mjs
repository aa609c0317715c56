// What the slow tests share within one run: a Chromium, and a folder for the installed package.
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { serveChromium } from "./chromium.mjs";

export default async function setup() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "scanlight-")));
  const server = await serveChromium();
  Object.assign(process.env, { SHARED_FOLDER: folder, SHARED_CHROMIUM: server.wsEndpoint() });
  return async () => {
    await server.close();
    rmSync(folder, { recursive: true, force: true });
  };
}
