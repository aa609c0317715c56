// Frames of a glTF model with its maps and four samples: in the studio, in an environment, and at quality "best".
import { createRenderer, frameScene, loadModel } from "scanlight";
import { texturedGlb } from "./load.files.mjs";
import { printTable } from "./race.mjs";
import { median, timeDraws, warm } from "./timing.mjs";

/** A sky that brightens upwards, with a small sun. */
function sky(width, height) {
  const radiance = (x, y) => (Math.hypot(x - width / 3, y - height / 4) < 4 ? 200 : 1 - y / height);
  const data = Float32Array.from({ length: 3 * width * height }, (_, at) =>
    radiance(Math.floor(at / 3) % width, Math.floor(at / 3 / width)),
  );
  return { width, height, data };
}

async function timeTurning(scene, options, frames) {
  const views = Array.from({ length: frames }, (_, frame) => ({ azimuth: 30 + frame, elevation: 20 }));
  const scenes = views.map((view) => ({ ...scene, camera: frameScene(scene, { view }) }));
  const draw = (renderer, frame) => renderer.render(scenes[frame]);
  return warm((await timeDraws({ createRenderer }, { samples: 4, ...options }, frames, draw)).times);
}

export async function benchmarkMaterials({ model, rounds }) {
  const scene = await loadModel(model ?? (await texturedGlb({ side: 2048, maps: 3 })));
  const wide = { width: 1280, height: 720 };
  const cases = {
    "in the studio, 1280 x 720": [scene, wide, 18],
    "in an environment, 1280 x 720": [{ ...scene, environmentMap: sky(256, 128), lights: [] }, wide, 18],
    "best quality, 512 x 512": [scene, { width: 512, height: 512, quality: "best" }, 1],
  };
  const rows = [];
  for (const [name, job] of Object.entries(cases)) {
    const times = [];
    for (let round = 0; round < rounds; round++) times.push(...(await timeTurning(...job)));
    rows.push([name, median(times).toFixed(1)]);
  }
  printTable("glTF materials", ["with four samples", "ms a frame"], rows);
}
