// Wavefront OBJ, with its MTL files.
import type { Material } from "../../scene/types.ts";
import { countUp, type Elements, type Part } from "../geometry/elements.ts";
import { buildObjects } from "../geometry/objects.ts";
import { withWorkbench } from "../geometry/workbench.ts";
import type { Model, ReadContext } from "../model/reader.ts";
import { flipUvs, ImageLoader } from "../model/textures.ts";
import { guessUp, openingOf } from "../model/up-axis.ts";
import { asciiCompatible } from "../parsing/text.ts";
import { paintRows, vertexColors } from "./colors.ts";
import { guessObj } from "./guesses.ts";
import { findMaterials } from "./libraries.ts";
import { toMaterial } from "./materials.ts";
import type { MtlMaterial } from "./mtl.ts";
import { OpacityMaps } from "./opacity.ts";
import { ObjParser, type ObjPart } from "./parse.ts";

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

/** A group is a part within its object, unless it only repeats the object's name. */
function namesOf({ object, group }: ObjPart): Pick<Part, "name" | "groups"> {
  if (!object) return { name: group };
  return group === "" || group === "default" || group.startsWith(object)
    ? { name: object }
    : { name: group, groups: [object] };
}

/** Only the maps of materials that are in use are read. */
async function readParts(obj: ObjParser, opening: string, context: ReadContext): Promise<Part[]> {
  const found = await findMaterials(
    obj.libraries,
    [...new Set(obj.parts.flatMap(({ material }) => material ?? []))],
    context,
  );
  const used = [...new Set(found.values())];
  const allOpaque = guessObj(
    "zero-opacity",
    used.map(({ d }) => d),
    context,
  );
  const [images, opacityMaps] = [new ImageLoader(opening), new OpacityMaps()];
  const materials = new Map<MtlMaterial | undefined, Partial<Material>>();
  for (const mtl of used)
    materials.set(mtl, await toMaterial(allOpaque && mtl.d === 0 ? { ...mtl, d: 1 } : mtl, images, opacityMaps));
  const leftOut = new Set(used.flatMap((mtl) => [...mtl.leftOut]));
  if (leftOut.size > 0) context.warn(`these statements of its materials are left out: ${[...leftOut].join(", ")}`);

  // An image that nothing names takes the place of a missing one, or else covers a model that has no hue of its own.
  const wanting = used.filter(({ map_kd }) => map_kd);
  const isOneMap = new Set(wanting.map(({ map_kd }) => map_kd?.file)).size === 1;
  const hasPlace =
    obj.uvs.count > 0 &&
    obj.colors.length === 0 &&
    (isOneMap || (used.length < 2 && used.every(({ kd = [] }) => new Set(kd).size < 2)));
  const lone = await images.loneImage(hasPlace, context);
  if (lone) {
    const { image, alpha } = opacityMaps.combine(lone, undefined, context);
    for (const mtl of isOneMap ? wanting : [...used, undefined]) {
      const { color = [1, 1, 1, 1], ...own } = materials.get(mtl) ?? {};
      const texture = images.textureOf(image, context);
      materials.set(mtl, { ...own, color: [1, 1, 1, color[3]], texture, alpha: color[3] < 1 ? "blend" : alpha });
    }
  }
  return obj.parts.map((part) => ({
    ...namesOf(part),
    mode: part.mode,
    material: materials.get(part.material && found.get(part.material)),
  }));
}

function listedElements(obj: ObjParser, parts: Part[]): Elements {
  const { positions, normals, uvs } = obj;
  return {
    positions: positions.values.view(),
    vertices: positions.indices.view(),
    starts: obj.starts.view(),
    parts,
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
  const text = asciiCompatible(bytes);
  const opening = openingOf(text);
  const obj = new ObjParser(text, context);
  await withWorkbench((bench) => obj.parse(bench));
  const isCloud = obj.parts.length === 0;
  if (isCloud && obj.positions.count > 0) context.warn("the file has no faces, so its vertices are drawn as points");
  const elements = isCloud ? pointCloud(obj) : listedElements(obj, await readParts(obj, opening, context));
  const isPainted = obj.colors.length === 0 && /ZBrush|#MRGB/i.test(opening);
  const rows = isPainted ? paintRows(text, obj.positions.count) : obj.colors.view();
  const colors = vertexColors(
    rows,
    obj,
    elements.vertices,
    elements.parts.some(({ material }) => material),
    context,
  );
  const objects = await buildObjects({ ...elements, colors }, context);
  return { objects, up: guessUp(opening, objects, context) };
}
