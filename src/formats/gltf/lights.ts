// KHR_lights_punctual, and the exposure that glTF leaves to the viewer.
import type { Light as GltfLight } from "@gltf-transform/extensions";
import { vec3 } from "gl-matrix";
import { placeLight } from "../../animation/attached.ts";
import type { PosedNode } from "../../animation/nodes.ts";
import type { RiggedScene } from "../../animation/types.ts";
import type { Light } from "../../scene/types.ts";
import { degrees } from "../../viewing/matrices.ts";
import type { Gltf } from "./document.ts";
import { LIGHTS } from "./extensions.ts";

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

function readLight(source: GltfLight): Light {
  const type = source.getType();
  const common = { color: [...source.getColor()], intensity: source.getIntensity() };
  if (type === "directional") return { type, ...common, direction: [0, 0, -1] };
  const placed = { ...common, position: [0, 0, 0], range: source.getRange() || undefined };
  if (type === "point") return { type, ...placed };
  const outerAngle = Math.min(degrees(source.getOuterConeAngle()), 90);
  const innerAngle = Math.min(degrees(source.getInnerConeAngle()), outerAngle);
  return { type, ...placed, direction: [0, 0, -1], innerAngle, outerAngle };
}

/** On a surface that faces the light, taking a spot's cone as sharp. */
function illuminance(light: Light, point: vec3): number {
  const strength = Math.max(...light.color, 0) * (light.intensity ?? 1);
  if (light.type === "directional") return strength;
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
  { root, context }: Gltf,
  shown: number[],
  posed: PosedNode[],
  points: vec3[],
): Partial<Pick<RiggedScene, "lights" | "environment">> {
  const nodes = root.listNodes();
  const lights = shown.flatMap((node) => {
    const source = nodes[node].getExtension<GltfLight>(LIGHTS);
    return source ? placeLight({ ...readLight(source), node }, posed[node].world) : [];
  });
  if (lights.splice(MOST_LIGHTS).length > 0) context.warn(`only the first ${MOST_LIGHTS} lights are used`);
  if (context.lights === "file") return { lights };
  if (lights.length === 0) return { environment: STUDIO };

  const levels = points.map((point) => lights.reduce((sum, light) => sum + illuminance(light, point), 0));
  const bright = levels.sort((a, b) => b - a)[Math.floor(HIGHLIGHTS * levels.length)] ?? 0;
  if (bright > FULL_LIGHT) {
    for (const light of lights) light.intensity = (light.intensity ?? 1) * (FULL_LIGHT / bright);
  }
  return { lights, environment: 1 - (1 - FILL) * Math.min(bright / FULL_LIGHT, 1) };
}
