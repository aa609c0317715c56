// Stage 9 for the built-in materials: gathers what a primitive has at a pixel, and hands it to src/shading.
import type { ReadonlyMat3 } from "gl-matrix";
import { needsFinish } from "../frame/atmosphere.ts";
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
import type { Material, Texture, TextureSlot } from "../scene/types.ts";
import { shade } from "../shading/shade.ts";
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
import { atCorners, mixVectors, weigh, weightsAt, weightsForSlopes } from "./interpolate.ts";
import type { Primitive } from "./primitive.ts";
import type { Program, ShadingContext } from "./program.ts";
import type { Stages } from "./stages.ts";
import { sampleTexture, type Vec2 } from "./texture.ts";
import { vectorOf } from "./vertex.ts";

const NO_TEXEL: Vec4 = [1, 1, 1, 1];
const NO_TANGENT: Vec4 = [0, 0, 0, 1];
/** In pixels. */
const STEP = 1 / 1024;

interface SampledMap {
  sampler: Sampler;
  uvs: Float32Array;
}
type Maps = Map<TextureSlot, SampledMap>;

export function materialProgram(draw: Draw, { lighting, encoding, lookups }: ShadingContext, stages: Stages): Program {
  const { shading, mesh } = draw;
  const maps = mapsOf(draw, encoding);
  const material = withTypedColors(draw.material);
  const vertex: Program["vertex"] = (index) =>
    stages.transformVertex(draw.clipFromObject, vectorOf(mesh.positions, index));
  const hasOneColor =
    shading === "unlit" && !mesh.colors && maps.size === 0 && !needsFinish(shading, material, lighting);
  if (hasOneColor && stages.shade === shade) {
    const color = withAlpha(material.color, material.color[3]);
    const shader = (): Vec4 => color;
    return { vertex, fragmentShader: () => shader };
  }
  return {
    vertex,
    fragmentShader(primitive, front) {
      const fragmentAt = fragmentsOf(primitive, front, material, maps);
      return (x, y) => stages.shade(shading, material, lighting, fragmentAt(x, y), lookups);
    },
  };
}

/** A scene's arrays may hold boxed numbers. Once the vector functions have met one, V8 boxes all of theirs, at half the speed. */
function withTypedColors(material: Material): Material {
  const [color, specular, emissive] = [material.color, material.specular, material.emissive].map(
    (values) => new Float64Array(values),
  );
  return { ...material, color, specular, emissive };
}

function mapsOf({ material, mesh, shading }: Draw, encoding: Encoding): Maps {
  const slots = readsMaps(shading)
    ? Object.keys(material).filter((key) => key.endsWith("Texture"))
    : ["emissiveTexture", "alphaTexture"];
  const maps: Maps = new Map();
  for (const slot of ["texture", ...slots] as TextureSlot[]) {
    const texture: Texture | undefined = material[slot];
    if (!texture) continue;
    maps.set(slot, {
      sampler: samplerOf(texture, texture.encoding ?? (holdsColor(slot) ? encoding : "linear")),
      uvs: uvsOf(mesh, texture),
    });
  }
  return maps;
}

/** Takes the primitive's attributes to camera space, and gives the function that mixes them at a place in the picture. */
function fragmentsOf(
  primitive: Primitive,
  front: boolean,
  material: Material,
  maps: Maps,
): (x: number, y: number) => Fragment {
  const { draw } = primitive.subject;
  const { mesh } = draw;
  const positions = atCorners(primitive, (vertex) => project(draw.cameraFromObject, vectorOf(mesh.positions, vertex)));
  const normals = cornerNormals(primitive, positions);
  const normalMap = normalMapOf(draw);
  const tangents = normalMap && tangentsOf(mesh, normalMap);
  const corner = (i: number) => ({ position: positions[i], normal: normals[i] });
  const corners = [corner(0), corner(1), corner(2)] as const;
  const turnedOver = !front && (material.twoSided || usesFaceNormals(draw));
  const ownColor = withAlpha(material.color, material.color[3]);
  const objectScale = material.thickness ? objectScaleOf(draw) : 1;

  return (x, y) => {
    const weights = weightsAt(primitive, x, y);
    const texel = maps.size > 0 ? texelsAt(maps, primitive, weights, x, y) : noTexel;
    const tint = mesh.colors ? product(material.color, mix4(mesh.colors, primitive, weights)) : ownColor;
    const color = material.texture ? product(tint, texel("texture")) : tint;
    return {
      position: mixVectors(positions, weights),
      normal: mixVectors(normals, weights),
      color: material.alphaTexture ? withAlpha(color, color[3] * texel("alphaTexture")[1]) : color,
      tangent: tangents ? tangentAt(tangents, primitive, weights) : NO_TANGENT,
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

function tangentAt(tangents: Float32Array, primitive: Primitive, weights: Vec3): Vec4 {
  const { cameraFromObject, mirrored } = primitive.subject.draw;
  const tangent = mix4(tangents, primitive, weights);
  return withAlpha(transform(cameraFromObject, tangent, 0), mirrored ? -tangent[3] : tangent[3]);
}

function noTexel(): Vec4 {
  return NO_TEXEL;
}

function texelsAt(maps: Maps, primitive: Primitive, weights: Vec3, x: number, y: number): Fragment["texel"] {
  return (slot) => {
    const map = maps.get(slot);
    return map ? readMap(map, primitive, weights, x, y) : NO_TEXEL;
  };
}

/** A texture's filter must know how fast the coordinates change, which a small step each way tells. */
function readMap({ sampler, uvs }: SampledMap, primitive: Primitive, weights: Vec3, x: number, y: number): Vec4 {
  const steps = (primitive.subject.pass.footprint ?? 1) / STEP;
  const here = weightsForSlopes(primitive, x, y);
  const across = mix2(uvs, primitive, change(here, weightsForSlopes(primitive, x + STEP, y), steps));
  const down = mix2(uvs, primitive, change(here, weightsForSlopes(primitive, x, y + STEP), steps));
  return sampleTexture(sampler, mix2(uvs, primitive, weights), across, down);
}

function change(from: Vec3, to: Vec3, factor: number): Vec3 {
  return [(to[0] - from[0]) * factor, (to[1] - from[1]) * factor, (to[2] - from[2]) * factor];
}

function transformNormal(m: ReadonlyMat3, n: Vec3): Vec3 {
  const row = (i: number): number => m[i] * n[0] + m[3 + i] * n[1] + m[6 + i] * n[2];
  return [row(0), row(1), row(2)];
}

function product(a: Triple, b: Vec4): Vec4 {
  return [a[0] * b[0], a[1] * b[1], a[2] * b[2], a[3] * b[3]];
}

function mix2(values: Float32Array, primitive: Primitive, weights: Vec3): Vec2 {
  return [weigh(values, 2, 0, primitive, weights), weigh(values, 2, 1, primitive, weights)];
}

function mix4(values: Float32Array, primitive: Primitive, weights: Vec3): Vec4 {
  const mixed = (k: number): number => weigh(values, 4, k, primitive, weights);
  return [mixed(0), mixed(1), mixed(2), mixed(3)];
}
