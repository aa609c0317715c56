// KHR_lights_punctual, and the exposure that glTF leaves to the viewer.
import { vec3 } from "gl-matrix";
import { placeLight, showLight } from "../../animation/attached.ts";
import type { PosedNode } from "../../animation/nodes.ts";
import type { Rig, RiggedLight, RiggedScene } from "../../animation/types.ts";
import type { Light } from "../../scene/types.ts";
import { degrees } from "../../viewing/matrices.ts";
import { LIGHTS } from "./extensions.ts";
import { fillResting } from "./pointers.ts";
import { lookUp, type Source } from "./types.ts";

/** Every light is work for every pixel. */
const MOST_LIGHTS = 256;
/** The illuminance that shows a white surface as white, as it reflects 1 / pi of it. */
const FULL_LIGHT = Math.PI;
/** The share of the model that may be lit more brightly than that. */
const HIGHLIGHTS = 0.1;
/** With the default lights added, this much of the studio shows a white surface as just under white. */
const STUDIO = 0.7;
/** The studio's brightness when the file's own lights are at their fullest. It keeps metals and shadows from black. */
const FILL = 0.35;

interface GltfLight {
  type: Light["type"];
  color?: number[];
  intensity?: number;
  range?: number;
  spot?: { innerConeAngle?: number; outerConeAngle?: number };
}

function readLight({ type, color = [1, 1, 1], intensity = 1, range, spot }: GltfLight): Light {
  const common = { color: [...color], intensity };
  if (type === "directional") return { type, ...common, direction: [0, 0, -1] };
  const placed = { ...common, position: [0, 0, 0], range: range || undefined };
  if (type === "point") return { type, ...placed };
  const outerAngle = Math.min(degrees(spot?.outerConeAngle ?? Math.PI / 4), 90);
  const innerAngle = Math.min(degrees(spot?.innerConeAngle ?? 0), outerAngle);
  return { type, ...placed, direction: [0, 0, -1], innerAngle, outerAngle };
}

/** On a surface that faces the light, taking a spot's cone as sharp. */
function illuminance(light: Light, point: vec3): number {
  const strength = Math.max(...light.color, 0) * (light.intensity ?? 1);
  if (!("position" in light)) return strength;
  const ray = vec3.subtract([0, 0, 0], point, light.position);
  const distance = vec3.length(ray);
  if (light.type === "spot" && degrees(vec3.angle(ray, light.direction)) > (light.outerAngle ?? 45)) return 0;
  return distance > 0 ? (strength * Math.max(1 - (distance / (light.range ?? Infinity)) ** 4, 0)) / distance ** 2 : 0;
}

/**
 * Lights are in lux and candela, and a daylit scene has thousands of lux. If they would wash out the model, of which
 * `points` are a sample, all are dimmed by one factor. The studio makes up for what they leave dark.
 */
export function readLighting(
  { json, context }: Source,
  shown: number[],
  rig: Rig,
  posed: PosedNode[],
  points: vec3[],
): Partial<Pick<RiggedScene, "lights" | "environment">> {
  const sources = lookUp<GltfLight[]>(json, `extensions/${LIGHTS}/lights`) ?? [];
  const lights = shown.flatMap((node): RiggedLight[] => {
    const index: number | undefined = Object(json.nodes[node].extensions?.[LIGHTS]).light;
    if (index === undefined) return [];
    const look = rig.properties.lights[index] && { look: index };
    return [placeLight({ ...readLight(sources[index]), node, ...look }, posed[node].world)];
  });
  if (lights.splice(MOST_LIGHTS).length > 0) context.warn(`only the first ${MOST_LIGHTS} lights are used`);
  const isAlone = context.lights === "file";
  if (lights.length === 0 && !isAlone) return { environment: STUDIO };

  const levels = points.map((point) => lights.reduce((sum, light) => sum + illuminance(light, point), 0));
  const bright = levels.sort((a, b) => b - a)[Math.floor(HIGHLIGHTS * levels.length)] ?? 0;
  const dimming = isAlone ? 1 : Math.min(FULL_LIGHT / bright, 1);
  for (const light of lights) {
    light.intensity = (light.intensity ?? 1) * dimming;
    fillResting(rig.properties.lights[light.look ?? -1], light);
  }
  for (const channel of rig.propertyClips.flat()) if (channel.path === "intensity") channel.scale = dimming;
  return {
    lights: lights.map((light) => showLight(light, posed[light.node ?? 0].isVisible)),
    environment: isAlone ? 1 : 1 - (1 - FILL) * Math.min(bright / FULL_LIGHT, 1),
  };
}
