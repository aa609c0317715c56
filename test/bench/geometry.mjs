// Meshes that move, and models of many parts. Each job runs in a process of its own, so that its memory can be read.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createRenderer, loadModel, loadScene, poseScene } from "scanlight";
import { median, timeDraws, warm } from "./timing.mjs";

const SCRIPT = fileURLToPath(import.meta.url);
const [FRAMES, PARTS] = [30, 50_000];

async function timed(work) {
  const start = performance.now();
  return { result: await work(), time: performance.now() - start };
}

/** The milliseconds of the first frame, and of a warm one with its `change`. */
async function timeChanges(scene, change = () => {}, frames = FRAMES) {
  const { times } = await timeDraws({ createRenderer }, { width: 1280, height: 720 }, frames, (renderer, frame) => {
    change(frame / frames);
    return renderer.render(scene);
  });
  return [times[0], median(warm(times))];
}

/** Each gives rows of a name and a figure. */
const JOBS = {
  async skin(path) {
    const scene = await loadModel(path);
    const [, still] = await timeChanges(scene);
    const [, moving] = await timeChanges(scene, (time) => poseScene(scene, 0, time));
    return { "100,000 triangles: still, ms a frame": still, "skinned, ms a frame": moving };
  },
  async change() {
    const scene = await loadScene({ version: 1, objects: [{ mesh: { shape: "torus", segments: 256, sides: 256 } }] });
    const [object] = scene.objects;
    const { mesh } = object;
    const shapes = [0.9, 1].map((scale) => mesh.positions.map((value) => scale * value));
    const [, still] = await timeChanges(scene);
    const [, changed] = await timeChanges(scene, (time) => {
      object.mesh = { ...mesh, positions: shapes[Math.round(time * FRAMES) % 2] };
    });
    return { "131,000 triangles: still, ms a frame": still, "with new positions, ms a frame": changed };
  },
  async parts(path) {
    const { result: scene, time } = await timed(() => loadModel(path));
    const opened = process.resourceUsage().maxRSS / 1024;
    const [first, later] = await timeChanges(scene, undefined, 9);
    return {
      "50,000 glTF parts: ms to open": time,
      "peak MB by then": opened,
      "ms for the first frame": first,
      "ms a frame": later,
    };
  },
};

export async function benchmarkGeometry({ rounds }) {
  const [{ assembly, tentacle }, { printTable }] = await Promise.all([
    import("./geometry.files.mjs"),
    import("./race.mjs"),
  ]);
  const folder = mkdtempSync(join(tmpdir(), "scanlight-bench-"));
  try {
    writeFileSync(join(folder, "skin"), tentacle());
    writeFileSync(join(folder, "parts"), assembly(PARTS));
    const rows = Object.keys(JOBS).flatMap((job) => {
      const run = () => JSON.parse(execFileSync(process.execPath, [SCRIPT, job, join(folder, job)]));
      const runs = Array.from({ length: rounds }, run);
      return Object.keys(runs[0]).map((name) => [name, median(runs.map((figures) => figures[name])).toFixed(1)]);
    });
    printTable("Motion, and many objects", ["", "Scanlight"], rows);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

if (process.argv[1] === SCRIPT) console.log(JSON.stringify(await JOBS[process.argv[2]](process.argv[3])));
