// What scanlight/three costs over the same scene drawn directly, and how it compares with WebGLRenderer on SwiftShader.
import { createMaterial, createRenderer, createScene } from "scanlight";
import { ScanlightRenderer } from "scanlight/three";
import { shareDiffering } from "../peers/pictures.mjs";
import { openThree } from "../peers/three.mjs";
import { printTable } from "./race.mjs";
import { buildWorkload, HEIGHT, SUN, threeWorkloads, WIDTH } from "./three-workloads.mjs";
import { median, warm } from "./timing.mjs";

const [FRAMES, WEBGL_FRAMES] = [90, 9];

function materialOf({ color, specular, shininess, roughness, map, side }) {
  const surface = roughness
    ? { shading: "pbr", metallic: 0, roughness }
    : { shading: "lambert", ...(specular && { specular: specular.toArray(), shininess }) };
  return createMaterial({
    ...surface,
    color: [...color, 1],
    ...(map && { texture: { ...map.image, filter: "trilinear", wrap: "clamp" } }),
    ...(side && { cull: "front", twoSided: true }),
  });
}

/** The workload as someone would write it without three.js. */
function directScene({ scene, camera }) {
  const meshes = new Map();
  const objects = scene.children
    .filter(({ isMesh }) => isMesh)
    .flatMap(({ geometry, material: source, matrix, instanceMatrix, count }) => {
      const [positions, normals, uvs] = ["position", "normal", "uv"].map((name) => geometry.attributes[name].array);
      const mesh = meshes.get(geometry) ?? {
        mode: "triangles",
        positions,
        normals,
        uvs,
        indices: Uint32Array.from(geometry.index.array),
      };
      meshes.set(geometry, mesh);
      const material = materialOf(source);
      const matrixAt = (k) => [...(instanceMatrix?.array.subarray(16 * k, 16 * k + 16) ?? matrix.elements)];
      return Array.from({ length: count ?? 1 }, (_, k) => ({ mesh, material, matrix: matrixAt(k) }));
    });
  const projection = { type: "perspective", fovY: camera.fov, near: camera.near, far: camera.far };
  return createScene({
    objects,
    camera: { eye: [0, 0, 1], target: [0, 0, 0], up: [0, 1, 0], projection },
    ambient: Array(3).fill(1 / Math.PI),
    lights: [{ type: "directional", direction: SUN.map((k) => -k), color: [2, 2, 2] }],
    environment: 0,
    toneMapping: "none",
  });
}

/** The two take turns frame by frame. */
async function timeOurs(name) {
  const workload = buildWorkload(name);
  const { scene, camera, aim } = workload;
  const direct = directScene(workload);
  const core = await createRenderer({ width: WIDTH, height: HEIGHT, reuseBuffers: true });
  const adapter = new ScanlightRenderer({ reuseBuffers: true });
  adapter.setSize(WIDTH, HEIGHT);
  const draws = [() => core.render(direct), () => adapter.render(scene, camera)];
  const [times, pictures] = [[[], []], []];
  for (let frame = 0; frame < FRAMES; frame++) {
    aim(frame);
    direct.camera.eye = camera.position.toArray();
    for (const [index, draw] of draws.entries()) {
      const start = performance.now();
      pictures[index] = (await draw()).color;
      times[index].push(performance.now() - start);
    }
  }
  if (shareDiffering(...pictures, 12) > 0.005) throw new Error(`${name}: the two scenes are not the same`);
  await Promise.all([core.dispose(), adapter.dispose()]);
  return times;
}

export async function benchmarkThree({ rounds }) {
  const browser = await openThree();
  const rows = [];
  try {
    for (const name of Object.keys(threeWorkloads)) {
      const samples = [[], [], []];
      for (let round = 0; round < rounds; round++) {
        const ours = await timeOurs(name);
        const theirs = await browser.call("/test/bench/three-workloads.mjs", "timeWebGL", name, WEBGL_FRAMES);
        for (const [index, times] of [...ours, theirs].entries()) samples[index].push(...warm(times));
      }
      const [direct, adapter, webgl] = samples.map(median);
      const against = (time, base) => `${time.toFixed(1)} (${(time / base).toFixed(2)}x)`;
      rows.push([name, direct.toFixed(1), against(adapter, direct), against(webgl, adapter)]);
    }
  } finally {
    await browser.close();
  }
  const head = [
    "ms a frame",
    "drawn directly",
    "scanlight/three (over that)",
    "WebGLRenderer on SwiftShader (over ours)",
  ];
  printTable("three.js scenes", head, rows);
}
