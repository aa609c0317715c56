// One model part of a package: its resources by id, and its build.
import type { mat4 } from "gl-matrix";
import { checkLimit } from "../../limits.ts";
import { NONE } from "../geometry/elements.ts";
import type { InputFile } from "../input/file.ts";
import { quote, type ReadContext } from "../model/reader.ts";
import { attribute, type XmlElement, type XmlFail, type XmlVisitor } from "../parsing/xml.ts";
import { Geometry } from "./geometry.ts";
import type { Package } from "./package.ts";
import { Properties } from "./properties.ts";
import { toIndex, transformOf } from "./values.ts";

/** A build's item, or an object's component. */
export interface Placement {
  id: number;
  /** In the production extension: the part that holds the object. */
  path?: string;
  matrix: mat4;
}

export interface ModelObject {
  id: number;
  name?: string;
  /** The group and the index of the property of triangles that have none of their own. */
  property: [number, number];
  geometry?: Geometry;
  components: Placement[];
}

export interface ModelPart {
  file: InputFile;
  unit: { name: string; millimetres: number };
  objects: Map<number, ModelObject>;
  properties: Properties;
  build: Placement[];
}

const UNITS = new Map<string, ModelPart["unit"]>([
  ["micron", { name: "micron", millimetres: 0.001 }],
  ["millimeter", { name: "mm", millimetres: 1 }],
  ["centimeter", { name: "cm", millimetres: 10 }],
  ["inch", { name: "in", millimetres: 25.4 }],
  ["foot", { name: "ft", millimetres: 304.8 }],
  ["meter", { name: "m", millimetres: 1000 }],
]);
/** Namespaces whose elements are read, those of the drafts before version 1 among them. */
const READ = /^$|\/3dmanufacturing\/(core|material|2013)\//;
/** Extensions that a file may require: those that are drawn, and those that only tell a printer what to do. */
const ACCEPTED =
  /\/3dmanufacturing\/(core|material|production|beamlattice|slice|trianglesets|toolpath)\/|slic3r|bambulab|ultimaker/;

function checkExtensions(model: XmlElement, fail: XmlFail): void {
  for (const prefix of attribute(model, "requiredextensions")?.match(/\S+/g) ?? []) {
    const uri = model.ns[prefix];
    if (uri && !ACCEPTED.test(uri)) fail(`the model requires an extension that is not supported: ${uri.slice(0, 100)}`);
  }
}

function placements(list: Placement[], name: string, count: () => void, context: ReadContext): XmlVisitor {
  return (element, fail) => {
    if (element.local !== name) return undefined;
    count();
    const id = toIndex(attribute(element, "objectid"), "objectid", fail);
    list.push({ id, path: attribute(element, "path"), matrix: transformOf(element, fail, context) });
  };
}

export async function readModelPart(file: InputFile, source: Package, countElement: () => void): Promise<ModelPart> {
  const { context } = source;
  const properties = new Properties(file, source, countElement);
  const part: ModelPart = { file, unit: { name: "mm", millimetres: 1 }, objects: new Map(), properties, build: [] };
  let things = 0;
  // An object is named once more where it is placed.
  const count = (): void => checkLimit(context.limits, "objects", Math.ceil(++things / 3), source.place(file));

  function visitObject(object: ModelObject): XmlVisitor {
    return (element, fail) => {
      if (element.local === "components") return placements(object.components, "component", count, context);
      if (element.local === "displacementmesh") context.warn("displacement maps are left out");
      if (element.local === "mesh" || element.local === "displacementmesh") {
        object.geometry = new Geometry(context, countElement);
        return object.geometry.visit;
      }
      if (element.local === "booleanshape") {
        context.warn("boolean operations are left out, and only the shape that they start from is drawn");
        placements(object.components, "booleanshape", count, context)(element, fail);
      } else if (element.local === "levelset") context.warn("shapes that are given by a function are left out");
    };
  }

  const visitResource: XmlVisitor = (element, fail) => {
    if (!READ.test(element.uri)) return undefined;
    count();
    if (element.local !== "object") return properties.add(element, fail);
    const [id, pid, pindex] = ["id", "pid", "pindex"].map((name) =>
      toIndex(attribute(element, name), name, fail, name === "id" ? undefined : NONE),
    );
    if (part.objects.has(id)) fail(`two objects have the id ${id}`);
    const name = attribute(element, "name")?.slice(0, 256) || undefined;
    const object: ModelObject = { id, name, property: [pid, Math.max(pindex, 0)], components: [] };
    part.objects.set(id, object);
    return visitObject(object);
  };

  await source.parse(file, (model, fail) => {
    if (model.local !== "model") fail(`expected a <model>, found ${quote(model.name)}`);
    checkExtensions(model, fail);
    const unit = attribute(model, "unit")?.trim().toLowerCase().replace("metre", "meter") || "millimeter";
    part.unit = UNITS.get(unit) ?? fail(`${quote(unit)} is not one of the units ${[...UNITS.keys()].join(", ")}`);
    return ({ local, uri }) => {
      if (!READ.test(uri)) return undefined;
      if (local === "resources") return visitResource;
      if (local === "build") return placements(part.build, "item", count, context);
    };
  });
  return part;
}
