// Fog and hemisphere lights, as shading takes them.
import { mat3, type mat4, vec3 } from "gl-matrix";
import type { Material, Scene } from "../scene/types.ts";
import { encodeSrgb } from "../srgb.ts";
import type { Draw, Lighting } from "./types.ts";

export interface FrameFog {
  /** In the space that it mixes in. */
  color: number[];
  mixesEncoded: boolean;
  /** If `far` is infinite, it goes by `density`. */
  near: number;
  far: number;
  density: number;
}

export interface Atmosphere {
  hemispheres: { toSky: vec3; sky: vec3; ground: vec3 }[];
  fog?: FrameFog;
}

export function blendsEncoded({ blendSpace, encoding }: Scene): boolean {
  return blendSpace === "encoded" && encoding === "srgb";
}

export function planAtmosphere(scene: Scene, cameraFromWorld: mat4): Atmosphere {
  const hemispheres = scene.lights.flatMap((light) => {
    if (light.type !== "hemisphere") return [];
    const { direction, color, groundColor = [0, 0, 0], intensity = 1 } = light;
    const down =
      light.space === "camera" ? direction : vec3.transformMat3([], direction, mat3.fromMat4([], cameraFromWorld));
    const [sky, ground] = [color, groundColor].map((side) => vec3.scale([], side, intensity));
    return { toSky: vec3.normalize([], vec3.negate([], down)), sky, ground };
  });
  if (!scene.fog) return { hemispheres };
  const { near = 0, far = Infinity, density = 0 } = scene.fog as Partial<FrameFog>;
  const mixesEncoded = blendsEncoded(scene);
  const color = Array.from(scene.fog.color, (level) => (mixesEncoded ? encodeSrgb(level) : level));
  return { hemispheres, fog: { color, mixesEncoded, near, far, density } };
}

/** Whether shading/finish.ts would change its colours. */
export function needsFinish(shading: Draw["shading"], material: Material, lighting: Lighting): boolean {
  if (lighting.fog && material.fog !== false && shading !== "sky") return true;
  return (
    material.toneMapped === true && shading !== "pbr" && (lighting.toneMapping !== "none" || lighting.exposure !== 1)
  );
}
