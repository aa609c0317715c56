// From a file's elements to scene objects, whose meshes have one index for all of a vertex's attributes.
import type { mat4 } from "gl-matrix";
import { ScanlightError } from "../../errors.ts";
import type { Mesh, SceneObject } from "../../scene/types.ts";
import { materialFor, NEUTRAL } from "../model/materials.ts";
import type { ReadContext } from "../model/reader.ts";
import { IntList } from "../parsing/list.ts";
import { type Attribute, type Elements, NONE, type Part } from "./elements.ts";
import { completeNormals } from "./normals.ts";
import { centrePositions } from "./origin.ts";
import { triangulate } from "./triangulate.ts";
import { windWithNormals } from "./winding.ts";

/** How many copies of a vertex are searched for a match. Missing one costs only a further copy. */
const MOST_COPIES_SEARCHED = 8;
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

/** The attribute's values at `corners`, with `fallback` where one has none. Nothing if none has. */
function gather(attribute: Attribute | undefined, corners: Int32Array, fallback: number[]): Float32Array | undefined {
  if (!attribute) return undefined;
  const { values, indices } = attribute;
  const size = fallback.length;
  const gathered = new Float32Array(size * corners.length);
  let found = false;
  for (let vertex = 0; vertex < corners.length; vertex++) {
    const index = indices[corners[vertex]];
    found ||= index !== NONE;
    for (let k = 0; k < size; k++)
      gathered[size * vertex + k] = index === NONE ? fallback[k] : values[size * index + k];
  }
  return found ? gathered : undefined;
}

/**
 * Gives corners that agree in everything one vertex. Returns each corner's vertex, and a corner for each vertex.
 * `newestCopy` is scratch space, with `NONE` for each of the file's vertices before and after.
 */
function weld(corners: Int32Array, channels: Int32Array[], newestCopy: Int32Array): [Uint32Array, Int32Array] {
  const [vertices, second = vertices, third = vertices, fourth = vertices] = channels;
  const indices = new Uint32Array(corners.length);
  const kept = new IntList();
  const olderCopy = new IntList();
  for (let at = 0; at < corners.length; at++) {
    const corner = corners[at];
    let copy = newestCopy[vertices[corner]];
    for (let searched = 1; copy !== NONE; searched++) {
      const other = kept.values[copy];
      if (second[other] === second[corner] && third[other] === third[corner] && fourth[other] === fourth[corner]) break;
      copy = searched < MOST_COPIES_SEARCHED ? olderCopy.values[copy] : NONE;
    }
    if (copy === NONE) {
      copy = kept.length;
      kept.push(corner);
      olderCopy.push(newestCopy[vertices[corner]]);
      newestCopy[vertices[corner]] = copy;
    }
    indices[at] = copy;
  }
  for (let copy = 0; copy < kept.length; copy++) newestCopy[vertices[kept.values[copy]]] = NONE;
  return [indices, kept.view()];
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

export async function buildObjects(elements: Elements, context: ReadContext): Promise<SceneObject[]> {
  const { vertices, starts, parts, partIndices, uvs, colors } = elements;
  let primitives = 0;
  for (let element = 0; element < partIndices.length; element++) {
    const { mode } = parts[partIndices[element]];
    primitives += Math.max(starts[element + 1] - starts[element] - CORNERS_BEFORE_FIRST[mode], 0);
  }
  context.spend("primitives", primitives, context.file);

  const { positions, matrix } = centrePositions(elements.positions, vertices);
  await context.progress(PARSING_SHARE);
  const normals = completeNormals(elements, positions);
  await context.progress(0.8);
  const lists = cutIntoPrimitives(elements, positions, context);
  const channels = [vertices, ...[normals, uvs, colors].flatMap((attribute) => (attribute ? [attribute.indices] : []))];
  const newestCopy = new Int32Array(positions.length / 3).fill(NONE);
  const objects: SceneObject[] = [];
  for (const [index, part] of parts.entries()) {
    if (lists[index].length === 0) continue;
    if (index % 64 === 0) await context.progress(0.9 + (0.1 * index) / parts.length);
    context.spend("objects", 1, context.file);
    const [indices, kept] = weld(lists[index].view(), channels, newestCopy);
    const attributes = {
      positions: gather({ values: positions, indices: vertices }, kept, [0, 0, 0]) as Float32Array,
      indices,
      normals: gather(normals, kept, [0, 0, 1]),
      uvs: gather(uvs, kept, [0, 0]),
      colors: gather(colors, kept, [...NEUTRAL, 1]),
    };
    if (part.material?.texture && part.mode === "triangles" && !attributes.uvs) {
      context.warn("a texture is left out, as its faces have no texture coordinates");
    }
    if (elements.normals && part.mode === "triangles") windWithNormals(attributes);
    objects.push(createObject(part, matrix, attributes));
  }
  return objects.length > 0 ? objects : nothingToDraw(context);
}
