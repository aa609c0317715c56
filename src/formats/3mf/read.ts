// 3MF: the core, with the materials and production extensions. Its build is unfolded into objects that share meshes.
import type { mat4 } from "gl-matrix";
import { ScanlightError } from "../../errors.ts";
import { checkLimit } from "../../limits.ts";
import { primitiveCount } from "../../scene/bounds.ts";
import type { SceneObject } from "../../scene/types.ts";
import { identityMatrix, matrixProduct } from "../../viewing/matrices.ts";
import { scalingMatrix } from "../../viewing/transforms.ts";
import type { InputFile } from "../input/file.ts";
import { MOST_GROUPS, type Model, quote, type ReadContext } from "../model/reader.ts";
import { elementCounter } from "./geometry.ts";
import { guess3mf } from "./guesses.ts";
import { type ModelObject, type ModelPart, type Placement, readModelPart } from "./model.ts";
import { meshObjects } from "./objects.ts";
import { Package } from "./package.ts";
import { type ObjectSettings, readSlicerSettings } from "./slicers.ts";
import { Textures } from "./textures.ts";

/** What an object takes from those that hold it. */
interface Holder {
  part: ModelPart;
  matrix: mat4;
  groups: string[];
  settings?: ObjectSettings;
}

function buildOf({ build, objects }: ModelPart, context: ReadContext): Placement[] {
  if (!guess3mf("unbuilt-objects", { items: build.length, objects: objects.size }, context)) return build;
  const components = new Set(
    [...objects.values()].flatMap((object) => object.components.flatMap(({ id, path }) => (path ? [] : id))),
  );
  return [...objects.keys()].filter((id) => !components.has(id)).map((id) => ({ id, matrix: identityMatrix() }));
}

export async function read3mf(bytes: Uint8Array, context: ReadContext): Promise<Model> {
  const source = new Package(bytes, context);
  const count = elementCounter(context);
  const root = await readModelPart(await source.rootModel(), source, count);
  const slicer = await readSlicerSettings(source);
  const looks = slicer.filaments.map((color, index) => color && { color, material: `filament ${index + 1}` });
  const textures = new Textures(source);
  const parts = new Map<InputFile, ModelPart>([[root.file, root]]);
  const built = new Map<ModelObject, Map<number | undefined, SceneObject[]>>();
  const inside = new Set<ModelObject>();
  const objects: SceneObject[] = [];
  let placements = 0;

  function fail({ file }: ModelPart, problem: string): never {
    throw new ScanlightError(`${source.place(file)}: ${problem}`);
  }

  async function partAt(path: string, from: ModelPart): Promise<ModelPart> {
    const file = (await source.find(path, from.file)) ?? fail(from, `the part ${quote(path)} is not in the package`);
    if (!parts.has(file)) parts.set(file, await readModelPart(file, source, count));
    return parts.get(file) as ModelPart;
  }

  /** Building a mesh counts it against the limits, and each further instance is counted here. */
  async function meshesOf(
    object: ModelObject,
    part: ModelPart,
    filament?: number,
    volumes: ObjectSettings["volumes"] = [],
  ): Promise<SceneObject[]> {
    const { geometry } = object;
    const known = built.get(object) ?? new Map<number | undefined, SceneObject[]>();
    built.set(object, known);
    for (const { mesh } of known.get(filament) ?? []) {
      context.spend("objects", 1, context.file);
      context.spend("primitives", primitiveCount(mesh), context.file);
    }
    if (geometry && !known.has(filament)) {
      known.set(
        filament,
        await meshObjects({ ...object, geometry }, part.properties, textures, { filament, volumes, looks }, context),
      );
    }
    return known.get(filament) ?? [];
  }

  async function place({ id, path, matrix: own }: Placement, holder: Holder): Promise<void> {
    // Assemblies that hold nothing to draw can still multiply.
    checkLimit(context.limits, "objects", Math.ceil(++placements / 2), context.file);
    checkLimit(context.limits, "nesting", inside.size + 1, context.file);
    if (placements % 1024 === 0) await context.progress(0.9);
    const part = path ? await partAt(path, holder.part) : holder.part;
    const object = part.objects.get(id) ?? fail(part, `there is no object with the id ${id}`);
    if (inside.has(object)) fail(part, `object ${id} is a component of itself`);
    const settings = inside.size === 0 ? slicer.objects.get(id) : undefined;
    const setting = settings ?? holder.settings?.parts.get(id);
    if (setting?.kind !== undefined && guess3mf("slicer-helpers", setting.kind, context)) return;

    const scale = part.unit.millimetres / holder.part.unit.millimetres;
    const matrix = matrixProduct(holder.matrix, own, scalingMatrix([scale, scale, scale]));
    const name = setting?.name || object.name;
    const groups =
      name && name !== holder.groups.at(-1) && holder.groups.length < MOST_GROUPS
        ? [...holder.groups, name]
        : holder.groups;
    for (const each of await meshesOf(
      object,
      part,
      setting?.filament ?? holder.settings?.filament,
      settings?.volumes,
    )) {
      const names = each.name ? [...groups, each.name] : groups;
      const placed = { ...each, name: names.at(-1) ?? `object ${id}`, matrix: matrixProduct(matrix, each.matrix) };
      objects.push(names.length > 1 ? { ...placed, groups: names.slice(0, -1) } : placed);
    }
    inside.add(object);
    for (const component of object.components)
      await place(component, { part, matrix, groups, settings: settings ?? holder.settings });
    inside.delete(object);
  }

  for (const item of buildOf(root, context)) await place(item, { part: root, matrix: identityMatrix(), groups: [] });
  if (objects.length === 0) {
    const isSliced = await source.find("Metadata/plate_1.gcode");
    fail(
      root,
      isSliced ? "the file holds only sliced G-code; save the project with its models" : "the build holds no triangles",
    );
  }
  return { objects, up: [0, 0, 1], unit: root.unit.name };
}
