// three.js measures ambient light as irradiance, of which a white surface gives back 1 / π.
import { vec3 } from "gl-matrix";
import type * as THREE from "three";
import type { Light, Scene } from "../../scene/types.ts";
import { degrees } from "../../viewing/matrices.ts";
import { rgbOf } from "../materials/shading.ts";
import type { Warnings } from "../warnings.ts";

type Lights = Pick<Scene, "ambient" | "lights">;

export function convertLights(sources: THREE.Light[], hasShadows: boolean, warnings: Warnings): Lights {
  const all: Lights = { ambient: [0, 0, 0], lights: [] };
  for (const source of sources) {
    if ("isAmbientLight" in source) vec3.add(all.ambient, all.ambient, rgbOf(source.color, source.intensity / Math.PI));
    else if ("isLightProbe" in source) addProbe(all, source as THREE.LightProbe);
    else {
      const light = convertLight(source, hasShadows && source.castShadow, warnings);
      if (light && (!("direction" in light) || vec3.length(light.direction) > 0)) all.lights.push(light);
    }
  }
  return all;
}

function positionOf({ matrixWorld: { elements } }: THREE.Object3D): vec3 {
  return elements.slice(12, 15);
}

function convertLight(source: THREE.Light, shadow: boolean, warnings: Warnings): Light | undefined {
  const { target, groundColor, distance, decay, angle, penumbra, map } = source as THREE.SpotLight &
    THREE.HemisphereLight;
  const color = rgbOf(source.color, source.intensity);
  const position = positionOf(source);
  const direction = vec3.subtract([], target ? positionOf(target) : [0, 0, 0], position);
  if ("isHemisphereLight" in source) {
    const scale = source.intensity / Math.PI;
    return { type: "hemisphere", direction, color: rgbOf(source.color, scale), groundColor: rgbOf(groundColor, scale) };
  }
  if ("isDirectionalLight" in source || "isSunLight" in source)
    return { type: "directional", direction, color, shadow };
  const lamp = { position, color, shadow, decay, range: distance > 0 ? distance : undefined, fade: "smooth" } as const;
  if ("isPointLight" in source) return { type: "point", ...lamp };
  if (!("isSpotLight" in source)) return void warnings.leftOut(`A ${source.type}`);
  if (map) warnings.ignored("A SpotLight's map");
  const outerAngle = Math.min(Math.abs(degrees(angle)), 90);
  const innerAngle = outerAngle * (1 - Math.min(Math.max(penumbra, 0), 1));
  return { type: "spot", ...lamp, direction, innerAngle, outerAngle };
}

/** The irradiance of a unit of each of the first two bands of spherical harmonics, over π. */
const [CONSTANT_BAND, LINEAR_BAND] = [Math.sqrt(1 / (4 * Math.PI)), (2 / 3) * Math.sqrt(3 / (4 * Math.PI))];

/** A probe's first band is ambient light, and its second is a hemisphere light on each axis. The third is dropped. */
function addProbe({ ambient, lights }: Lights, { sh, intensity }: THREE.LightProbe): void {
  const [constant, y, z, x] = sh.coefficients.map((coefficient) => coefficient.toArray());
  vec3.scaleAndAdd(ambient, ambient, constant, CONSTANT_BAND * intensity);
  [x, y, z].forEach((coefficient, axis) => {
    const color = vec3.scale([], coefficient, LINEAR_BAND * intensity);
    const direction = [0, 1, 2].map((k) => (k === axis ? -1 : 0));
    lights.push({ type: "hemisphere", direction, color, groundColor: vec3.negate([], color) });
  });
}
