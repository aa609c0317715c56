// Redraws the pictures in this folder and in ../pipeline: `npm run gallery`, or `npm run gallery -- hero pipeline` for
// some of them.
import { writeFile } from "node:fs/promises";
import { createRenderer, encodePng, loadScene } from "scanlight";
import * as scenes from "./scenes.mjs";

const wanted = process.argv.slice(2);
for (const [name, { quality, ...document }] of Object.entries(scenes)) {
  if (wanted.length > 0 && !wanted.includes(name)) continue;
  const scene = await loadScene({ version: 1, width: 640, height: 480, ...document });
  const renderer = await createRenderer({ width: scene.width, height: scene.height, samples: 4, quality });
  const png = await encodePng(await renderer.render(scene));
  await renderer.dispose();
  await writeFile(new URL(`${name}.png`, import.meta.url), png);
  console.log(`${name}.png: ${Math.round(png.length / 1000)} kB`);
}
if (wanted.length === 0 || wanted.includes("pipeline")) await import("../pipeline/draw.mjs");
