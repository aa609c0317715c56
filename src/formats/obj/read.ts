// Wavefront OBJ, with its MTL files.
import { type Attribute, countUp, type Elements, NONE } from "../geometry/elements.ts";
import { buildObjects } from "../geometry/objects.ts";
import { linearFromSrgb } from "../model/materials.ts";
import type { Model, ReadContext } from "../model/reader.ts";
import { flipUvs } from "../model/textures.ts";
import { guessUp } from "../model/up-axis.ts";
import { asciiCompatible } from "../parsing/text.ts";
import { guessObj } from "./guesses.ts";
import { readMaterials } from "./materials.ts";
import { ObjParser } from "./parse.ts";

function vertexColors(obj: ObjParser, vertices: Int32Array, context: ReadContext): Attribute | undefined {
  const rows = obj.colors.view();
  if (rows.length === 0) return undefined;
  const brightest = rows.reduce((most, value, at) => (at % 4 !== 0 && value > most ? value : most), 0);
  if (guessObj("zero-colors", brightest, context)) return undefined;
  const range = brightest > 2 ? 255 : 1;
  const values = new Float32Array(rows.length).fill(1);
  const colorOfVertex = new Int32Array(obj.positions.count).fill(NONE);
  for (let at = 0; at < rows.length; at += 4) {
    colorOfVertex[rows[at]] = at / 4;
    for (let channel = 0; channel < 3; channel++) values[at + channel] = linearFromSrgb(rows[at + 1 + channel] / range);
  }
  return { values, indices: vertices.map((vertex) => colorOfVertex[vertex]) };
}

/** A file of vertices and nothing else is a point cloud. */
function pointCloud(obj: ObjParser): Elements {
  const vertices = countUp(obj.positions.count);
  const normals = { values: new Float32Array(obj.normals.values.view()), indices: vertices };
  return {
    positions: obj.positions.values.view(),
    vertices,
    starts: Int32Array.of(0, vertices.length),
    parts: [{ mode: "points" }],
    partIndices: Int32Array.of(0),
    normals: obj.normals.count === vertices.length ? normals : undefined,
  };
}

async function listedElements(obj: ObjParser, context: ReadContext): Promise<Elements> {
  const { positions, normals, uvs } = obj;
  const used = new Set(obj.parts.flatMap(({ material }) => material ?? []));
  const materials = await readMaterials(obj.libraries, used, context);
  return {
    positions: positions.values.view(),
    vertices: positions.indices.view(),
    starts: obj.starts.view(),
    parts: obj.parts.map((part) => ({
      ...part,
      material: part.material === undefined ? undefined : materials.get(part.material),
    })),
    partIndices: obj.partIndices.view(),
    smoothing: obj.smoothing.view(),
    normals:
      normals.count > 0
        ? { values: new Float32Array(normals.values.view()), indices: normals.indices.view() }
        : undefined,
    uvs: uvs.count > 0 ? { values: flipUvs(uvs.values.view()), indices: uvs.indices.view() } : undefined,
  };
}

export async function readObj(bytes: Uint8Array, context: ReadContext): Promise<Model> {
  const obj = new ObjParser(asciiCompatible(bytes), context);
  await obj.parse();
  const isCloud = obj.parts.length === 0;
  if (isCloud && obj.positions.count > 0) context.warn("the file has no faces, so its vertices are drawn as points");
  const elements = isCloud ? pointCloud(obj) : await listedElements(obj, context);
  const objects = await buildObjects({ ...elements, colors: vertexColors(obj, elements.vertices, context) }, context);
  return { objects, up: guessUp(bytes, objects) };
}
