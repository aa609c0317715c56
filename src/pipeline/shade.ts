// Stage 9 for the built-in materials: gathers what a primitive has at a pixel, and hands it to src/shading.
import type { ReadonlyMat3 } from "gl-matrix";
import {
  isLit,
  normalMapOf,
  normalsOf,
  objectScaleOf,
  readsMaps,
  tangentsOf,
  usesFaceNormals,
  uvsOf,
} from "../frame/attributes.ts";
import { type Encoding, holdsColor } from "../frame/encoding.ts";
import { type Sampler, samplerOf } from "../frame/plain-mipmaps.ts";
import type { Draw } from "../frame/types.ts";
import type { Texture, TextureSlot } from "../scene/types.ts";
import type { Fragment } from "../shading/types.ts";
import {
  cross,
  project,
  scale,
  subtract,
  type Triple,
  transform,
  type Vec3,
  type Vec4,
  withAlpha,
} from "../shading/vector.ts";
import { atCorners, weigh, weightSlopes, weightsAt } from "./interpolate.ts";
import type { Primitive } from "./primitive.ts";
import type { Program, ShadingContext } from "./program.ts";
import type { Stages } from "./stages.ts";
import { sampleTexture, type Vec2 } from "./texture.ts";
import { vectorOf } from "./vertex.ts";

const NO_TEXEL: Vec4 = [1, 1, 1, 1];
const NO_TANGENT: Vec4 = [0, 0, 0, 1];

type Maps = Partial<Record<TextureSlot, { sampler: Sampler; uvs: Float32Array }>>;

export function materialProgram(draw: Draw, { lighting, encoding, lookups }: ShadingContext, stages: Stages): Program {
  const maps = mapsOf(draw, encoding);
  return {
    vertex: (index) => stages.transformVertex(draw.clipFromObject, vectorOf(draw.mesh.positions, index)),
    fragmentShader(primitive, front) {
      const fragmentAt = fragmentsOf(primitive, front, maps);
      return (x, y) => stages.shade(draw.shading, draw.material, lighting, fragmentAt(x, y), lookups);
    },
  };
}

function mapsOf({ material, mesh, shading }: Draw, encoding: Encoding): Maps {
  const slots = readsMaps(shading)
    ? Object.keys(material).filter((key) => key.endsWith("Texture"))
    : ["emissiveTexture", "alphaTexture"];
  const maps: Maps = {};
  for (const slot of ["texture", ...slots] as TextureSlot[]) {
    const texture: Texture | undefined = material[slot];
    if (!texture) continue;
    maps[slot] = {
      sampler: samplerOf(texture, texture.encoding ?? (holdsColor(slot) ? encoding : "linear")),
      uvs: uvsOf(mesh, texture),
    };
  }
  return maps;
}

/** Takes the primitive's attributes to camera space, and gives the function that mixes them at a place in the picture. */
function fragmentsOf(primitive: Primitive, front: boolean, maps: Maps): (x: number, y: number) => Fragment {
  const { draw } = primitive.subject;
  const { mesh, material } = draw;
  const { footprint = 1 } = primitive.subject.pass;
  const positions = atCorners(primitive, (vertex) => project(draw.cameraFromObject, vectorOf(mesh.positions, vertex)));
  const normals = cornerNormals(primitive, positions);
  const tangents = cornerTangents(primitive);
  const { colors: meshColors } = mesh;
  const colors = meshColors && atCorners(primitive, (vertex) => rgbaOf(meshColors, vertex));
  const corner = (i: number) => ({ position: positions[i], normal: normals[i] });
  const corners = [corner(0), corner(1), corner(2)] as const;
  const turnedOver = !front && (material.twoSided || usesFaceNormals(draw));
  const objectScale = material.thickness ? objectScaleOf(draw) : 1;

  return (x, y) => {
    const weights = weightsAt(primitive, x, y);
    function texel(slot: TextureSlot): Vec4 {
      const map = maps[slot];
      if (!map) return NO_TEXEL;
      const uvs = atCorners(primitive, (vertex): Vec2 => [map.uvs[2 * vertex], map.uvs[2 * vertex + 1]]);
      const { across, down } = weightSlopes(primitive, x, y);
      return sampleTexture(
        map.sampler,
        mix2(uvs, weights),
        mix2(uvs, scale(across, footprint)),
        mix2(uvs, scale(down, footprint)),
      );
    }
    const tint = colors ? product(material.color, mix4(colors, weights)) : material.color;
    const color = product(tint, texel("texture"));
    return {
      position: mix3(positions, weights),
      normal: mix3(normals, weights),
      color: maps.alphaTexture ? withAlpha(color, color[3] * texel("alphaTexture")[1]) : color,
      tangent: tangents ? mix4(tangents, weights) : NO_TANGENT,
      turnedOver,
      objectScale,
      corners,
      weights,
      texel,
    };
  };
}

function cornerNormals(primitive: Primitive, positions: Vec3[]): Vec3[] {
  const { draw } = primitive.subject;
  if (isLit(draw) && !usesFaceNormals(draw)) {
    return atCorners(primitive, (vertex) => transformNormal(draw.normalMatrix, vectorOf(normalsOf(draw.mesh), vertex)));
  }
  const [a, b, c] = positions;
  const normal = scale(cross(subtract(b, a), subtract(c, a)), draw.mirrored ? -1 : 1);
  return [normal, normal, normal];
}

function cornerTangents(primitive: Primitive): Vec4[] | undefined {
  const { draw } = primitive.subject;
  const normalMap = normalMapOf(draw);
  if (!normalMap) return undefined;
  return atCorners(primitive, (vertex) => {
    const [x, y, z, handedness] = rgbaOf(tangentsOf(draw.mesh, normalMap), vertex);
    return withAlpha(transform(draw.cameraFromObject, [x, y, z], 0), draw.mirrored ? -handedness : handedness);
  });
}

function transformNormal(m: ReadonlyMat3, n: Vec3): Vec3 {
  const row = (i: number): number => m[i] * n[0] + m[3 + i] * n[1] + m[6 + i] * n[2];
  return [row(0), row(1), row(2)];
}

function rgbaOf(values: Float32Array, vertex: number): Vec4 {
  return [values[4 * vertex], values[4 * vertex + 1], values[4 * vertex + 2], values[4 * vertex + 3]];
}

function product(a: Triple, b: Vec4): Vec4 {
  return [a[0] * b[0], a[1] * b[1], a[2] * b[2], a[3] * b[3]];
}

function mix2(values: Vec2[], weights: Vec3): Vec2 {
  return [weigh(values, weights, 0), weigh(values, weights, 1)];
}

function mix3(values: Triple[], weights: Vec3): Vec3 {
  return [weigh(values, weights, 0), weigh(values, weights, 1), weigh(values, weights, 2)];
}

function mix4(values: Vec4[], weights: Vec3): Vec4 {
  return withAlpha(mix3(values, weights), weigh(values, weights, 3));
}
