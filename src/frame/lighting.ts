import { glMatrix, mat3, mat4, vec3 } from "gl-matrix";
import type { HemisphereLight, Light, Scene } from "../scene/types.ts";
import { planAtmosphere } from "./atmosphere.ts";
import type { View } from "./draw.ts";
import type { FrameLight, FramePlan, Lighting } from "./types.ts";

/** Brings the scene's lights into camera space, where shading is done. */
export function planLighting(scene: Scene, { cameraFromWorld, clipFromCamera }: View): Lighting {
  const lights = scene.lights
    .filter(hasOneSource)
    .map((light) => planLight(light, light.space === "camera" ? mat4.identity([]) : cameraFromWorld));
  return {
    ambient: Float64Array.from(scene.ambient),
    lights,
    ...planAtmosphere(scene, cameraFromWorld),
    clipFromCamera,
    toKeyLight: lights.find(({ position }) => !position)?.toLight ?? Float64Array.of(0, 0, 1),
    parallelToEye: parallelToEye(clipFromCamera),
    environment: scene.environment,
    exposure: scene.exposure ?? 1,
    toneMapping: scene.toneMapping,
    encoding: scene.encoding,
  };
}

export function hasOneSource(light: Light): light is Exclude<Light, HemisphereLight> {
  return light.type !== "hemisphere";
}

export function planEnvironment(scene: Scene, { worldFromCamera }: View): FramePlan["environment"] {
  const { environmentMap: map, environmentRotation: turn = 0, skybox = false } = scene;
  if (!map) return undefined;
  const worldFromMap = typeof turn === "number" ? mat4.fromYRotation([], glMatrix.toRadian(turn)) : turn;
  return { map, mapFromCamera: mat4.multiply([], mat4.transpose([], worldFromMap), worldFromCamera), isShown: skybox };
}

/** If w is the same everywhere, the rays are parallel: they run the one way in which x and y stay as they are. */
function parallelToEye(m: mat4): Float64Array | undefined {
  if (m[3] !== 0 || m[7] !== 0 || m[11] !== 0) return undefined;
  const ray = vec3.normalize([], vec3.cross([], [m[0], m[4], m[8]], [m[1], m[5], m[9]]));
  const goesDeeper = vec3.dot(ray, [m[2], m[6], m[10]]) * m[15] > 0;
  return Float64Array.from(ray, (k) => (goesDeeper ? -k : k));
}

function planLight(light: Exclude<Light, HemisphereLight>, toCamera: mat4): FrameLight {
  const planned: FrameLight = {
    color: Float64Array.from(light.color, (level) => level * (light.intensity ?? 1)),
    toLight: new Float64Array(3),
    position: undefined,
    range: Infinity,
    decay: 2,
    fadesSmoothly: false,
    coneScale: 0,
    coneOffset: 1,
    followsCamera: light.space === "camera",
    shadowMaps: [],
  };
  if (light.type !== "point") {
    const direction = vec3.transformMat3([], light.direction, mat3.fromMat4([], toCamera));
    vec3.normalize(planned.toLight, vec3.negate(direction, direction));
  }
  if (light.type !== "directional") {
    planned.position = Float64Array.from(vec3.transformMat4([], light.position, toCamera));
    planned.range = light.range ?? Infinity;
    planned.decay = light.decay ?? 2;
    planned.fadesSmoothly = light.fade === "smooth";
  }
  if (light.type === "spot") {
    const inner = Math.cos(glMatrix.toRadian(light.innerAngle ?? 0));
    const outer = Math.cos(glMatrix.toRadian(light.outerAngle ?? 45));
    planned.coneScale = 1 / Math.max(inner - outer, 1e-4);
    planned.coneOffset = -outer * planned.coneScale;
  }
  return planned;
}
