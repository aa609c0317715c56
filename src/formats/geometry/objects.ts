// From a file's elements to scene objects, whose meshes have one index for all of a vertex's attributes.
import type { mat4 } from "gl-matrix";
import { ScanlightError } from "../../errors.ts";
import { CORNERS_PER_PRIMITIVE } from "../../scene/bounds.ts";
import type { Mesh, SceneObject } from "../../scene/types.ts";
import { materialFor } from "../model/materials.ts";
import type { ReadContext } from "../model/reader.ts";
import type { Elements, Part } from "./elements.ts";
import { completeNormals } from "./normals.ts";
import { centrePositions } from "./origin.ts";
import { countPrimitives, cutIntoPrimitives } from "./primitives.ts";
import { Welder } from "./weld.ts";
import { type Workbench, withWorkbench } from "./workbench.ts";

/** The part of loading that comes before this file's. */
export const PARSING_SHARE = 0.7;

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

async function buildParts(elements: Elements, context: ReadContext, bench: Workbench): Promise<SceneObject[]> {
  const { vertices, starts, parts, partIndices } = elements;
  const { positions: values, matrix } = centrePositions(elements.positions, vertices);
  const positions = bench.storeAttribute({ values, indices: vertices });
  const sizes = Int32Array.from(parts, ({ mode }) => CORNERS_PER_PRIMITIVE[mode]);
  const lists = [starts, partIndices, sizes].map((list) => bench.store(list));
  bench.kernel.useElements(positions.values, values.length / 3, positions.indices, ...lists);
  const counts = countPrimitives(elements, bench);
  context.spend(
    "primitives",
    counts.primitives.reduce((sum, count) => sum + count, 0),
    context.file,
  );

  await context.progress(PARSING_SHARE);
  const normals = completeNormals(elements, bench);
  await context.progress(0.8);
  const corners = cutIntoPrimitives(elements, counts, bench, context);
  const [uvs, colors] = [elements.uvs, elements.colors].map((given) => given && bench.storeAttribute(given));
  const welder = new Welder(bench, { positions, normals, uvs, colors });
  const objects: SceneObject[] = [];
  for (const [index, part] of parts.entries()) {
    if (corners[index].length === 0) continue;
    if (index % 64 === 0) await context.progress(0.9 + (0.1 * index) / parts.length);
    context.spend("objects", 1, context.file);
    const attributes = welder.weld(corners[index], elements.normals !== undefined && part.mode === "triangles");
    if (part.material?.texture && part.mode === "triangles" && !attributes.uvs) {
      context.warn("a texture is left out, as its faces have no texture coordinates");
    }
    objects.push(createObject(part, matrix, attributes));
  }
  return objects;
}

export async function buildObjects(elements: Elements, context: ReadContext): Promise<SceneObject[]> {
  const objects = await withWorkbench((bench) => buildParts(elements, context, bench));
  return objects.length > 0 ? objects : nothingToDraw(context);
}
