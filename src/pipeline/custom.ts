// Runs a material's own vertex and fragment functions in place of stages 1 and 9.
import type { vec4 } from "gl-matrix";
import { ScanlightError } from "../errors.ts";
import { normalsOf } from "../frame/attributes.ts";
import { samplerOf } from "../frame/plain-mipmaps.ts";
import type { Draw } from "../frame/types.ts";
import type { Shader, ShaderUniforms, Varyings } from "../scene/shader.ts";
import { dot, type Vec3 } from "../shading/vector.ts";
import { atCorners, weightsAt } from "./interpolate.ts";
import type { Program, ShadingContext } from "./program.ts";
import { sampleTexture } from "./texture.ts";

export function customProgram(shader: Shader, draw: Draw, context: ShadingContext): Program {
  const { mesh } = draw;
  const uniforms = uniformsOf(draw, context);
  function refuse(rule: string): never {
    throw new ScanlightError(`objects[${draw.object}].material.shader.${rule}`);
  }
  const vertices = Array.from({ length: mesh.positions.length / 3 }, (_, index) => {
    const read = (values: Float32Array, size: number): number[] => [
      ...values.subarray(size * index, size * (index + 1)),
    ];
    const color = mesh.colors ? read(mesh.colors, 4) : [1, 1, 1, 1];
    const uv = mesh.uvs ? read(mesh.uvs, 2) : [0, 0];
    const result = shader.vertex(
      { position: read(mesh.positions, 3), normal: read(normalsOf(mesh), 3), color, uv },
      uniforms,
    );
    if (result?.position?.length !== 4 || !result.varyings)
      refuse("vertex must return { position: [x, y, z, w], varyings }");
    const [x, y, z, w] = Array.from(result.position);
    return { clip: { x, y, z, w }, varyings: result.varyings };
  });
  return {
    vertex: (index) => vertices[index].clip,
    fragmentShader(primitive) {
      const corners = atCorners(primitive, (vertex) => vertices[vertex].varyings);
      return (x, y) => {
        const color = shader.fragment(mixVaryings(corners, weightsAt(primitive, x, y)), uniforms);
        if (color !== null && color?.length !== 4) refuse("fragment must return [r, g, b, a] or null");
        return color && [color[0], color[1], color[2], color[3]];
      };
    },
  };
}

function uniformsOf(draw: Draw, { lighting, encoding }: ShadingContext): ShaderUniforms {
  const { worldFromObject, cameraFromObject, clipFromObject, normalMatrix, material } = draw;
  const sampler = material.texture && samplerOf(material.texture, encoding);
  return {
    ...{ worldFromObject, cameraFromObject, clipFromObject, normalMatrix },
    color: material.color,
    ambient: lighting.ambient,
    lights: lighting.lights.filter((light) => !light.position).map(({ toLight, color }) => ({ toLight, color })),
    sample: (uv): vec4 => (sampler ? [...sampleTexture(sampler, [uv[0], uv[1]], [0, 0], [0, 0])] : [1, 1, 1, 1]),
  };
}

function mixVaryings(corners: Varyings[], weights: Vec3): Varyings {
  const mixed: Varyings = {};
  for (const name in corners[0]) {
    const values = corners.map((corner) => corner[name]);
    if (typeof values[0] === "number") mixed[name] = dot(values as number[], weights);
    else
      mixed[name] = Array.from(values[0]).map((_, k) =>
        dot(
          values.map((value) => (value as ArrayLike<number>)[k]),
          weights,
        ),
      );
  }
  return mixed;
}
