// Quality "best": the mean of many frames. Each is shifted by a fraction of a pixel, and has shadow maps from a few more
// directions of the surroundings.
import { mat3, vec3 } from "gl-matrix";
import { nextTurn } from "#platform/threads.ts";
import { OUTPUT_STEPS, TEXEL_ONE } from "../frame/constants.ts";
import { decodingTable, type Encoding, encodingTable } from "../frame/encoding.ts";
import type { RenderOptions } from "../frame/options.ts";
import { parallelMap, type ShadowStage } from "../frame/shadow.ts";
import type { DrawFrame, FrameBuffers, FramePlan, Lighting } from "../frame/types.ts";
import { bounceLight } from "./bounce/bounce.ts";
import { contactDraw } from "./contact.ts";
import { drawPrepared } from "./prepare.ts";
import { chooseDirections, type Direction } from "./probes.ts";

const ROUNDS = 16;
const PROBES_PER_ROUND = 20;

export async function refine(
  plan: FramePlan,
  drawFrame: DrawFrame,
  { signal, onProgress }: RenderOptions,
): Promise<FrameBuffers> {
  // Depths and hits have no meaningful mean, so they are an ordinary frame's.
  const ordinary = await drawPrepared(plan, drawFrame);
  const depth = ordinary.depth.slice();
  const { width, height } = plan.main;
  // Quick steps never pause by themselves, and a signal has to be able to arrive.
  const pause = (): Promise<void> => nextTurn().then(() => signal?.throwIfAborted());
  const base = withContactShadow(plan);
  if (plan.main.draws.some(({ shading }) => shading === "pbr")) {
    base.lighting.bounce = await bounceLight(plan, plan.shadowStage as ShadowStage, pause);
  }
  const sums = new Float32Array(4 * width * height);
  const isLit = base.main.draws.some(({ shading }) => shading !== "unlit");
  for (const [round, directions] of chooseDirections(plan, ROUNDS, PROBES_PER_ROUND).entries()) {
    const { color } = await drawPrepared(planRound(base, round, isLit ? directions : []), drawFrame);
    accumulate(sums, color, plan.encoding);
    await pause();
    onProgress?.({ done: (round + 1) / ROUNDS, color: () => meanOf(sums, round + 1, plan.encoding) });
  }
  return { color: meanOf(sums, ROUNDS, plan.encoding), depth, hits: ordinary.hits };
}

function withContactShadow(plan: FramePlan): FramePlan {
  const contact = contactDraw(plan);
  if (!contact) return plan;
  const { draws } = plan.main;
  const firstBlended = draws.findIndex(({ material }) => material.alpha === "blend");
  plan.resources.add(contact.mesh);
  return {
    ...plan,
    main: { ...plan.main, draws: draws.toSpliced(firstBlended < 0 ? draws.length : firstBlended, 0, contact) },
  };
}

function planRound(plan: FramePlan, round: number, directions: Direction[]): FramePlan {
  const { main, lighting } = plan;
  const stage = plan.shadowStage as ShadowStage;
  const size = Math.min(main.width, main.height) > 1200 ? 1024 : Math.max(main.width, main.height) > 600 ? 512 : 384;
  const worldFromCamera = mat3.fromMat4([], stage.camera.worldFromCamera);
  const probes = directions.flatMap((direction) => {
    const travel = vec3.negate([], vec3.transformMat3([], direction.toSky, worldFromCamera));
    return parallelMap(stage, travel, size, 1).map((map) => ({ ...direction, map }));
  });
  // A lattice with one point in each row and each column of a 16 x 16 grid. Any few rounds in a row lie well apart.
  const [right, down] = [7, 3].map((step) => (((round * step + 8) % ROUNDS) + 0.5) / ROUNDS - 0.5);
  return {
    ...plan,
    main: {
      ...main,
      samples: 1,
      keepsHits: false,
      // The rounds together filter over the pixel already.
      footprint: 1 / 2,
      viewport: { ...main.viewport, x: main.viewport.x + right, y: main.viewport.y + down },
    },
    lighting: { ...lighting, probes, fillShare: fillShareOf(lighting) },
    shadowMaps: [...plan.shadowMaps, ...probes.map(({ map }) => map)],
  };
}

/** A directional light reaches half of the sphere, at a mean cosine of a half. A lamp counts as one a unit away. */
function fillShareOf({ ambient, lights }: Lighting): number {
  let [fill, all] = [vec3.length(ambient), vec3.length(ambient)];
  for (const { color, followsCamera, position, shadowMaps } of lights) {
    all += vec3.length(color) / 4;
    if (followsCamera && !position && shadowMaps.length === 0) fill += vec3.length(color) / 4;
  }
  return fill / all || 0;
}

/** In linear light, and with colour times alpha. */
function accumulate(sums: Float32Array, bytes: Uint8ClampedArray, encoding: Encoding): void {
  const toLight = decodingTable(encoding);
  const pixels = new Uint32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
  for (let at = 0; at < sums.length; at += 4) {
    const pixel = pixels[at >> 2];
    const alpha = pixel >>> 24;
    sums[at] += toLight[pixel & 255] * alpha;
    sums[at + 1] += toLight[(pixel >> 8) & 255] * alpha;
    sums[at + 2] += toLight[(pixel >> 16) & 255] * alpha;
    sums[at + 3] += alpha;
  }
}

function meanOf(sums: Float32Array, rounds: number, encoding: Encoding): Uint8ClampedArray {
  const [bytes, toByte] = [new Uint8ClampedArray(sums.length), encodingTable(encoding)];
  for (let at = 0; at < sums.length; at += 4) {
    const scale = OUTPUT_STEPS / TEXEL_ONE / (sums[at + 3] || 1);
    for (let k = at; k < at + 3; k++) bytes[k] = toByte[Math.min(Math.floor(sums[k] * scale), OUTPUT_STEPS)];
    bytes[at + 3] = sums[at + 3] / rounds;
  }
  return bytes;
}
