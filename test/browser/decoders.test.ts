// The built package's decoders in Chromium, in a page and in a worker, against the same files in Node.
import { readFileSync } from "node:fs";
import { afterAll, expect, test } from "vitest";
import { loadModel } from "../../src/index.ts";
import { build, dracoRectangle, meshoptRectangle } from "../formats/gltf/build.ts";
import { launchChromium } from "../support/chromium.mjs";

const textured = (name) =>
  build((file) => {
    const emissiveTexture = file.texture(readFileSync(`test/fixtures/images/${name}`));
    file.use("KHR_texture_transform");
    file.mesh({ material: file.add("materials", { emissiveTexture }) });
  });
const images = ["progressive.jpg", "cmyk.jpg", "lossy-alpha.webp", "palette-trns.png"];
const files = [await dracoRectangle(), await meshoptRectangle(), ...images.map(textured)].map((file) => [
  ...file.glb(),
]);

async function readAll(load, files) {
  const scenes = await Promise.all(files.map((bytes) => load(Uint8Array.from(bytes))));
  return scenes.map(({ objects: [{ mesh, material }], warnings }) => [
    [...mesh.positions, ...(mesh.indices ?? []), ...(material.emissiveTexture?.data ?? [])],
    warnings,
  ]);
}

const browser = await launchChromium();
afterAll(() => browser.close());

test.each(["page", "worker"])(
  "a %s decodes the same bytes as Node, and asks only for the package's scripts",
  async (where) => {
    const script = `import { loadModel } from "/index.js";
    const result = await (${readAll})(loadModel, ${JSON.stringify(files)}).catch(String);
    postMessage(result);`;
    const [context, noise] = [await browser.newContext(), []];
    await context.route("**", (route) => {
      const { host, pathname } = new URL(route.request().url());
      if (pathname === "/") return route.fulfill({ contentType: "text/html", body: '<link rel="icon" href="data:,">' });
      if (pathname === "/test.js") return route.fulfill({ contentType: "text/javascript", body: script });
      if (host === "scanlight.test" && pathname.endsWith(".js"))
        return route.fulfill({ path: `dist/browser${pathname}` });
      noise.push(route.request().url());
      return route.abort();
    });
    const page = await context.newPage();
    page.on("console", (message) => noise.push(message.text()));
    await page.goto("http://scanlight.test/");
    const start = where === "page" ? '(import("/test.js"), window)' : 'new Worker("/test.js", { type: "module" })';
    const result = await page.evaluate(
      `new Promise((resolve) => { ${start}.onmessage = ({ data }) => resolve(data); })`,
    );
    expect(result).toEqual(await readAll(loadModel, files));
    expect(noise).toEqual([]);
  },
);
