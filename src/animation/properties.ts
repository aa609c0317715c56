// What a clip changes in materials, lights and cameras. Their values are named as the fields that they become, but for
// a few that are folded together here.
import { cameraRule } from "../scene/checks/camera-rules.ts";
import type { Light, Material, Texture, TextureSlot } from "../scene/types.ts";
import type { Camera, Projection } from "../viewing/types.ts";
import { sampleChannel } from "./sample.ts";
import type { Properties, PropertyChannel, RiggedObject, Values } from "./types.ts";

export type Factors = Partial<Material> & { emissiveStrength?: number; thinnestFilm?: number; thickestFilm?: number };

export interface Placement {
  offset?: number[];
  /** Radians. */
  rotation?: number;
  scale?: number[];
}

export function poseProperties(rest: Properties, channels: PropertyChannel[], seconds: number): Properties {
  const posed = structuredClone(rest);
  for (const channel of channels) {
    const value = sampleChannel(channel, seconds).map((part) => Math.max(part * channel.scale, channel.least));
    posed[channel.list][channel.index][channel.path] = value.length > 1 ? value : value[0];
  }
  return posed;
}

export function foldFactors({
  emissiveStrength = 1,
  thinnestFilm,
  thickestFilm,
  ...fields
}: Factors): Partial<Material> {
  if (fields.emissive) {
    fields.emissive = Array.from(fields.emissive, (level) => Math.min(Math.max(level * emissiveStrength, 0), 1e30));
  }
  if ((thinnestFilm ?? thickestFilm) !== undefined) {
    fields.iridescenceThickness = [thinnestFilm ?? 100, thickestFilm ?? 400];
  }
  // Exporters write 0 where they mean that nothing is absorbed.
  if (fields.attenuationDistance === 0) fields.attenuationDistance = undefined;
  return fields;
}

/** Scales, then turns counter-clockwise in a picture whose v runs down, then moves. */
export function placementMatrix({ offset = [0, 0], rotation = 0, scale: [x, y] = [1, 1] }: Placement): number[] {
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  return [x * cos, -x * sin, y * sin, y * cos, ...offset];
}

/** A map's placement has names such as "normalTexture.offset". */
function changeMaterial(material: Material, values: Values): Material {
  const factors: Values = {};
  const placements: Record<string, Values> = {};
  for (const [name, value] of Object.entries(values)) {
    const [slot, part] = name.split(".");
    if (part) placements[slot] = { ...placements[slot], [part]: value };
    else factors[name] = value;
  }
  const changed = { ...material, ...foldFactors(factors) };
  for (const [slot, placement] of Object.entries(placements) as [TextureSlot, Placement][]) {
    if (changed[slot]) changed[slot] = { ...(changed[slot] as Texture), transform: placementMatrix(placement) };
  }
  return changed;
}

/** Objects that shared a material go on sharing one. */
export function changeMaterials(objects: RiggedObject[], posed: Properties["materials"]): void {
  const changed = new Map<Material, Material>();
  for (const object of objects) {
    const { material, look } = object;
    if (look === undefined) continue;
    object.material = changed.get(material) ?? changeMaterial(material, posed[look]);
    changed.set(material, object.material);
  }
}

export function changeLight<T extends Light>(light: T, values: Values): T {
  const changed = { ...light, ...values };
  if (changed.type !== "directional") changed.range ||= undefined;
  if (changed.type === "spot") {
    changed.outerAngle = Math.min(changed.outerAngle ?? 45, 90);
    changed.innerAngle = Math.min(changed.innerAngle ?? 0, changed.outerAngle);
  }
  return changed;
}

/** A camera keeps its projection while the clip's is impossible. */
export function changeCamera(camera: Camera, values: Values): Camera {
  const projection = { ...camera.projection, ...values } as Projection;
  if (projection.type === "orthographic") [projection.left, projection.bottom] = [-projection.right, -projection.top];
  return cameraRule({ ...camera, projection }) ? camera : { ...camera, projection };
}
