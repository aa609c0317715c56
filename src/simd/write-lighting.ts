// Writes the parts of a Pass record that only colours need: background, lights, studio and shadow map.
import { mat4 } from "gl-matrix";
import { OUTPUT_STEPS } from "../frame/constants.ts";
import { encodingTable } from "../frame/encoding.ts";
import { SOFT_BOXES, STUDIO_CEILING, STUDIO_FLOOR } from "../frame/studio.ts";
import type { FrameLight, FramePlan } from "../frame/types.ts";
import { Light, Pass, SoftBox } from "./layout.ts";
import type { Heap } from "./memory/heap.ts";
import { pixelAngle, rayFromPixel, type Spaces } from "./spaces.ts";

export function lightingBytes({ lighting }: FramePlan): number {
  return lighting.lights.length * Light.SIZE + SOFT_BOXES.length * SoftBox.SIZE;
}

/** `room` has `lightingBytes`. `shadowMap` is the address of the shadow pass's depths, or 0. */
export function writeLighting(
  heap: Heap,
  pass: number,
  room: number,
  plan: FramePlan,
  spaces: Spaces,
  shadowMap: number,
): void {
  const { ambient, lights, environment, toneMapping, shadowMapFromCamera } = plan.lighting;
  const { unit } = spaces;
  heap.setFloats(pass + Pass.AMBIENT, ambient);
  heap.setInt(pass + Pass.TONE_MAPS, Number(toneMapping === "neutral"));
  heap.setInt(pass + Pass.LIGHTS, room);
  heap.setInt(pass + Pass.LIGHT_COUNT, lights.length);
  for (const [index, light] of lights.entries())
    writeLight(heap, room + index * Light.SIZE, light, unit, shadowMap !== 0);
  writeStudio(heap, pass, room + lights.length * Light.SIZE, environment);

  heap.setInt(pass + Pass.SHADOW_MAP, shadowMap);
  if (plan.shadow && shadowMapFromCamera) {
    heap.setInt(pass + Pass.SHADOW_MAP_SIZE, plan.shadow.width);
    heap.setFloats(pass + Pass.SHADOW_MAP_FROM_CAMERA, mat4.scale([], shadowMapFromCamera, [unit, unit, unit]));
  }
  const needsPositions = shadowMap !== 0 || lights.some(({ position }) => position);
  heap.setInt(pass + Pass.LIGHT_VARIES, Number(needsPositions));
  const rays = needsPositions
    ? undefined
    : rayFromPixel(mat4.multiply([], spaces.kernelFromClip, plan.main.clipFromCamera));
  heap.setInt(pass + Pass.LIGHTS_BY_RAY, Number(rays !== undefined));
  if (!rays) return;
  heap.setFloats(pass + Pass.RAY_FROM_PIXEL, rays);
  heap.setFloat(pass + Pass.PIXEL_ANGLE, pixelAngle(rays));
}

function writeLight(heap: Heap, at: number, light: FrameLight, unit: number, hasShadowMap: boolean): void {
  const { color, position } = light;
  heap.setFloats(at + Light.COLOR, position ? color.map((level) => level / unit ** 2) : color);
  heap.setFloats(at + Light.TO_LIGHT, light.toLight);
  heap.setInt(at + Light.HAS_POSITION, Number(position !== undefined));
  if (position)
    heap.setFloats(
      at + Light.POSITION,
      position.map((k) => k / unit),
    );
  heap.setFloat(at + Light.INVERSE_SQUARED_RANGE, (unit / light.range) ** 2);
  heap.setFloat(at + Light.CONE_SCALE, light.coneScale);
  heap.setFloat(at + Light.CONE_OFFSET, light.coneOffset);
  heap.setInt(at + Light.CASTS_SHADOW, Number(light.castsShadow && hasShadowMap));
}

function writeStudio(heap: Heap, pass: number, room: number, brightness: number): void {
  heap.setFloat(pass + Pass.ENVIRONMENT, brightness);
  heap.setFloat(pass + Pass.STUDIO_FLOOR, STUDIO_FLOOR);
  heap.setFloat(pass + Pass.STUDIO_CEILING, STUDIO_CEILING);
  heap.setInt(pass + Pass.SOFT_BOXES, room);
  heap.setInt(pass + Pass.SOFT_BOX_COUNT, SOFT_BOXES.length);
  for (const [index, { direction, size, radiance }] of SOFT_BOXES.entries()) {
    const at = room + index * SoftBox.SIZE;
    heap.setFloats(at + SoftBox.DIRECTION, direction);
    heap.setFloat(at + SoftBox.EXTENT, size);
    heap.setFloat(at + SoftBox.RADIANCE, radiance);
  }
}

export function writeBackground(heap: Heap, pass: number, { background, encoding }: FramePlan): void {
  const [red, green, blue, alpha] = Array.from(background, (level) => Math.min(Math.max(level, 0), 1));
  const encode = (light: number): number => encodingTable(encoding)[Math.floor(light * OUTPUT_STEPS)];
  heap.setFloats(pass + Pass.BACKGROUND, [red * alpha, green * alpha, blue * alpha, alpha]);
  heap.setInt(
    pass + Pass.BACKGROUND_BYTES,
    encode(red) | (encode(green) << 8) | (encode(blue) << 16) | (Math.round(255 * alpha) << 24),
  );
  heap.setInt(pass + Pass.IS_SRGB, Number(encoding === "srgb"));
}
