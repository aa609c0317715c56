import { type vec2, vec3, vec4 } from "gl-matrix";
import { BUILT_IN_SHADERS } from "../frame/draw.ts";
import type { Shader } from "../scene/shader.ts";
import { toonBand } from "./toon.ts";
import { normalize, scale } from "./vector.ts";

/**
 * Cartoon shading: light falls in three flat bands, and the surface turns to ink where it curves away from the eye.
 * @example
 * scene.objects[0].material.shader = toonShader;
 */
export const toonShader: Shader<{ position: vec3; normal: vec3; color: vec4; uv: vec2 }> = {
  vertex({ position, normal, color, uv }, uniforms) {
    return {
      position: vec4.transformMat4([], [position[0], position[1], position[2], 1], uniforms.clipFromObject),
      varyings: {
        position: vec3.transformMat4([], position, uniforms.cameraFromObject),
        normal: vec3.transformMat3([], normal, uniforms.normalMatrix),
        color: vec4.multiply([], color, uniforms.color),
        uv,
      },
    };
  },

  fragment({ position, normal, color, uv }, uniforms) {
    const band = toonBand(normalize(normal), normalize(scale(position, -1)), uniforms.lights[0]?.toLight ?? [0, 0, 1]);
    const [red, green, blue, alpha] = vec4.multiply([], color, uniforms.sample(uv));
    return [red * band, green * band, blue * band, alpha];
  },
};

// Renderers draw it as the shading of that name, so it runs on either back end. Its functions are for shaders that
// build on it.
BUILT_IN_SHADERS.set(toonShader, "toon");
