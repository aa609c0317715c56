// Writes the parts of a Pass record that only colours need: background and lighting.

import { LIGHTING } from "virtual:uniforms";
import { mat4 } from "gl-matrix";
import { OUTPUT_STEPS } from "../frame/constants.ts";
import { encodingTable } from "../frame/encoding.ts";
import type { FramePlan, Lighting, ShadowMap } from "../frame/types.ts";
import { encodeSrgb } from "../srgb.ts";
import { Pass } from "./layout.ts";
import type { Heap } from "./memory/heap.ts";
import { pixelAngle, rayFromPixel, type Spaces } from "./spaces.ts";
import type { UniformStore } from "./uniform-store.ts";

export function writeLighting(heap: Heap, pass: number, store: UniformStore, plan: FramePlan, spaces: Spaces): void {
  const { lighting } = plan;
  heap.setInt(pass + Pass.LIGHTING, store.record(LIGHTING, inUnits(lighting, spaces.unit)));
  const rays = plan.shadowMaps.length > 0 || variesWithPosition(lighting) ? undefined : raysOf(plan, spaces);
  heap.setInt(pass + Pass.LIGHTS_BY_RAY, Number(rays !== undefined));
  if (!rays) return;
  heap.setFloats(pass + Pass.RAY_FROM_PIXEL, rays);
  heap.setFloat(pass + Pass.PIXEL_ANGLE, lighting.parallelToEye ? 0 : pixelAngle(rays));
}

/** If not, shading uses a fragment's position only to find the eye, and any point on the pixel's ray will do. */
function variesWithPosition({ lights }: Lighting): boolean {
  return lights.some(({ position }) => position);
}

function raysOf({ lighting, main }: FramePlan, { kernelFromClip }: Spaces): mat4 | undefined {
  if (lighting.parallelToEye) return mat4.create();
  return rayFromPixel(mat4.multiply([], kernelFromClip, main.clipFromCamera));
}

/** The same lighting, for positions that are measured in another unit of length. */
function inUnits(lighting: Lighting, unit: number): Lighting {
  if (unit === 1) return lighting;
  const rescaled = (fromCamera: mat4): mat4 => mat4.scale([], fromCamera, [unit, unit, unit]);
  const rescaledMap = (map: ShadowMap): ShadowMap => ({ ...map, mapFromCamera: rescaled(map.mapFromCamera) });
  const lights = lighting.lights.map((light) => ({
    ...light,
    color: light.color.map((level) => (light.position ? level / unit ** light.decay : level)),
    position: light.position?.map((k) => k / unit),
    range: light.range / unit,
    shadowMaps: light.shadowMaps.map(rescaledMap),
  }));
  const probes = lighting.probes?.map((probe) => ({ ...probe, map: rescaledMap(probe.map) }));
  const backdrop = lighting.backdrop && {
    ...lighting.backdrop,
    pictureFromCamera: rescaled(lighting.backdrop.pictureFromCamera),
  };
  const fog = lighting.fog && {
    ...lighting.fog,
    near: lighting.fog.near / unit,
    far: lighting.fog.far / unit,
    density: lighting.fog.density * unit,
  };
  const bounce = lighting.bounce && { ...lighting.bounce, gridFromCamera: rescaled(lighting.bounce.gridFromCamera) };
  return { ...lighting, lights, probes, bounce, backdrop, fog, clipFromCamera: rescaled(lighting.clipFromCamera) };
}

export function writeBackground(heap: Heap, pass: number, { background, encoding, main }: FramePlan): void {
  const [red, green, blue, alpha] = Array.from(background, (level) => Math.min(Math.max(level, 0), 1));
  const encode = (light: number): number => encodingTable(encoding)[Math.floor(light * OUTPUT_STEPS)];
  const blended = [red, green, blue].map((light) => alpha * (main.blendsEncoded ? encodeSrgb(light) : light));
  heap.setFloats(pass + Pass.BACKGROUND, [...blended, alpha]);
  heap.setInt(pass + Pass.BLENDS_ENCODED, main.blendsEncoded ? 1 : 0);
  heap.setInt(
    pass + Pass.BACKGROUND_BYTES,
    encode(red) | (encode(green) << 8) | (encode(blue) << 16) | (Math.round(255 * alpha) << 24),
  );
}
