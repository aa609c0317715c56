// From a file's elements to scene objects, whose meshes have one index for all of a vertex's attributes.
import type { mat4 } from "gl-matrix";
import { ScanlightError } from "../../errors.ts";
import type { Mesh, SceneObject } from "../../scene/types.ts";
import { materialFor } from "../model/materials.ts";
import type { ReadContext } from "../model/reader.ts";
import { IntList } from "../parsing/list.ts";
import type { Elements, Part } from "./elements.ts";
import { completeNormals } from "./normals.ts";
import { centrePositions } from "./origin.ts";
import { triangulate } from "./triangulate.ts";
import { storeAttribute, Welder } from "./weld.ts";
import { windWithNormals } from "./winding.ts";
import { type Workbench, withWorkbench } from "./workbench.ts";

/** The part of loading that comes before this file's. */
export const PARSING_SHARE = 0.7;

const CORNERS_BEFORE_FIRST = { triangles: 2, lines: 1, points: 0 };

/** For each part, the corners of its primitives. */
function cutIntoPrimitives(elements: Elements, positions: Float32Array, context: ReadContext): IntList[] {
  const { vertices, starts, parts, partIndices } = elements;
  const lists = parts.map(() => new IntList());
  let crossed = 0;
  for (let element = 0; element < partIndices.length; element++) {
    const list = lists[partIndices[element]];
    const { mode } = parts[partIndices[element]];
    const start = starts[element];
    const end = starts[element + 1];
    if (mode === "triangles") {
      if (!triangulate(list, positions, vertices, start, end)) crossed++;
      continue;
    }
    for (let corner = start + CORNERS_BEFORE_FIRST[mode]; corner < end; corner++) {
      if (mode === "lines") list.push(corner - 1);
      list.push(corner);
    }
  }
  if (crossed > 0) context.warn(`faces whose outline crosses itself may be filled wrongly; there are ${crossed}`);
  return lists;
}

/** Leaves out the fields that have no value. */
export function createObject(part: Part, matrix: mat4, attributes: Omit<Mesh, "mode">): SceneObject {
  const present = Object.entries(attributes).filter(([, values]) => values);
  const mesh = { mode: part.mode, ...Object.fromEntries(present) } as Mesh;
  const material = materialFor(mesh, part.material);
  return {
    ...(part.name && { name: part.name }),
    ...(part.groups && { groups: part.groups }),
    matrix: Array.from(matrix),
    mesh,
    material,
  };
}

export function nothingToDraw(context: ReadContext): never {
  throw new ScanlightError(`${context.file}: the file holds no triangles, lines or points`);
}

function countPrimitives({ starts, parts, partIndices }: Elements): number {
  const before = parts.map(({ mode }) => CORNERS_BEFORE_FIRST[mode]);
  let primitives = 0;
  for (let element = 0; element < partIndices.length; element++)
    primitives += Math.max(starts[element + 1] - starts[element] - before[partIndices[element]], 0);
  return primitives;
}

async function buildParts(elements: Elements, context: ReadContext, bench: Workbench): Promise<SceneObject[]> {
  const { vertices, parts, uvs, colors } = elements;
  const { positions, matrix } = centrePositions(elements.positions, vertices);
  await context.progress(PARSING_SHARE);
  const stored = storeAttribute({ values: positions, indices: vertices }, bench);
  bench.kernel.useElements(stored.values, positions.length / 3, stored.indices);
  const normals = completeNormals(elements, bench);
  await context.progress(0.8);
  const lists = cutIntoPrimitives(elements, positions, context);
  const welder = new Welder(bench, stored, { normals, uvs, colors });
  const objects: SceneObject[] = [];
  for (const [index, part] of parts.entries()) {
    if (lists[index].length === 0) continue;
    if (index % 64 === 0) await context.progress(0.9 + (0.1 * index) / parts.length);
    context.spend("objects", 1, context.file);
    const attributes = welder.weld(lists[index].view());
    if (part.material?.texture && part.mode === "triangles" && !attributes.uvs) {
      context.warn("a texture is left out, as its faces have no texture coordinates");
    }
    if (elements.normals && part.mode === "triangles") windWithNormals(attributes);
    objects.push(createObject(part, matrix, attributes));
  }
  return objects;
}

export async function buildObjects(elements: Elements, context: ReadContext): Promise<SceneObject[]> {
  context.spend("primitives", countPrimitives(elements), context.file);
  const objects = await withWorkbench((bench) => buildParts(elements, context, bench));
  return objects.length > 0 ? objects : nothingToDraw(context);
}
