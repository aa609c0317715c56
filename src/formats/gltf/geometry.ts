// One glTF primitive as a mesh, with what skins and morphs it.
import type { GLTF } from "@gltf-transform/core";
import type { Deformation } from "../../animation/types.ts";
import type { Influences } from "../../scene/bends.ts";
import { findStrayIndex } from "../../scene/bounds.loops.ts";
import { CORNERS_PER_PRIMITIVE } from "../../scene/bounds.ts";
import type { Mesh } from "../../scene/types.ts";
import { allocate, ELEMENT_SIZES, floatsOf, valuesOf } from "./accessors.ts";
import { readVertexColors } from "./colors.ts";
import { guessGltf } from "./guesses.ts";
import type { Look } from "./materials.ts";
import { uvSetOf } from "./textures.ts";
import { compact, gather, TOPOLOGIES } from "./topology.ts";
import { fail, type Source } from "./types.ts";

export interface Geometry extends Pick<Deformation, "targets" | "influences"> {
  mesh: Mesh;
}

type Primitive = GLTF.IMeshPrimitive;
type Attributes = Primitive["attributes"];

const UNSIGNED = [5121, 5123, 5125];
const TRIANGLES = 4;

/** Known before anything is allocated. */
export function countPrimitives({ json }: Source, { attributes, indices, mode = TRIANGLES }: Primitive): number {
  if (attributes.POSITION === undefined) return 0;
  return TOPOLOGIES[mode].count(json.accessors[indices ?? attributes.POSITION].count);
}

function readIndices(source: Source, primitive: Primitive, vertices: number, place: string): Mesh["indices"] {
  const { json, context } = source;
  const accessor = json.accessors[primitive.indices ?? -1];
  const isSigned = accessor && !UNSIGNED.includes(accessor.componentType);
  if (accessor && (accessor.type !== "SCALAR" || (isSigned && !guessGltf("signed-indices", place, context)))) {
    fail(context, `${place}.indices`, "its accessor must hold unsigned whole numbers, of type SCALAR");
  }
  const given = accessor && valuesOf(source, accessor);
  const corners = given?.length ?? vertices;
  const { mode, corner } = TOPOLOGIES[primitive.mode ?? TRIANGLES];
  const size = CORNERS_PER_PRIMITIVE[mode];
  const length = size * countPrimitives(source, primitive);
  if (length < corners) context.warn(`${place}: its last corners do not make up one of its ${mode}, and are left out`);
  if (!given && !corner && length === corners) return undefined;
  const fromOf = (at: number): number => (corner ? corner(Math.floor(at / size), at % size, corners) : at);
  const { buffer, byteOffset } = allocate(source, 4 * length);
  const indices = new Uint32Array(buffer, byteOffset, length);
  if (!corner && given) indices.set(length < corners ? given.subarray(0, length) : given);
  else for (let at = 0; at < length; at++) indices[at] = given ? given[fromOf(at)] : fromOf(at);
  const stray = findStrayIndex(indices, vertices);
  if (stray < 0) return indices;
  const problem = `${given?.[fromOf(stray)]} is out of range; the vertex count is ${vertices}`;
  return fail(context, `${place}.indices[${fromOf(stray)}]`, problem);
}

/** The primitive must not be empty. */
export function readGeometry(source: Source, primitive: Primitive, look: Look, place: string): Geometry {
  const { json, context } = source;
  const { attributes } = primitive;
  const { mode } = TOPOLOGIES[primitive.mode ?? TRIANGLES];
  const vertices = json.accessors[attributes.POSITION].count;
  const indices = readIndices(source, primitive, vertices, place);
  /** The file's vertex for each of the mesh's, if they differ. */
  const used = indices && indices.length < vertices ? compact(indices) : undefined;

  /** A vertex has `size` numbers in the result. A colour may lack its alpha, which is then `alpha`. */
  function read(from: Attributes, name: string, size: number, alpha?: number): Float32Array | undefined {
    if (from[name] === undefined) return undefined;
    const accessor = json.accessors[from[name]];
    const { type, count } = accessor;
    const where = (): string => `${place}.${from === attributes ? "attributes" : "targets"}.${name}`;
    if (type === "MAT2" || (ELEMENT_SIZES[type] !== size && (alpha === undefined || type !== "VEC3"))) {
      fail(context, where(), `must be VEC${size}${alpha === undefined ? "" : " or VEC3"}, not ${type}`);
    }
    if (count !== vertices) fail(context, where(), `has ${count} elements, but POSITION has ${vertices}`);
    return gather(floatsOf(source, accessor), ELEMENT_SIZES[type], size, used, alpha);
  }

  /** A file may name one accessor as any number of targets or sets of joints, and each is work for every pose. */
  function spendOn(numbersPerVertex: number): void {
    context.spend("unpackedBytes", 4 * numbersPerVertex * (used?.length ?? vertices), `${context.file}: ${place}`);
  }

  const [first, second] = look.uvNames;
  for (const info of look.maps.values()) {
    const set = uvSetOf(info);
    if (attributes[`TEXCOORD_${set}`] === undefined)
      context.warn(`${place}: has no TEXCOORD_${set} for its maps to read`);
  }
  // Converters write zeros for the normals and tangents that their input lacked.
  const stated = read(attributes, "NORMAL", 3);
  const normals = stated?.some(Boolean) ? stated : undefined;
  const tangents = normals && read(attributes, "TANGENT", 4);
  const colors = read(attributes, "COLOR_0", 4, 1);
  const isRecolored = primitive.targets?.some(({ COLOR_0 }) => COLOR_0 !== undefined);
  const mesh: Mesh = {
    mode,
    positions: read(attributes, "POSITION", 3) as Float32Array,
    indices,
    normals,
    tangents: tangents?.some((value, at) => at % 4 < 3 && value) ? tangents : undefined,
    colors:
      colors && !isRecolored ? readVertexColors(source, colors, json.accessors[attributes.COLOR_0], look) : colors,
    uvs: read(attributes, first, 2),
    uvs1: read(attributes, second, 2),
  };

  const targets = (primitive.targets ?? []).map((target) => {
    spendOn(3);
    const [positions, normals, tangents] = ["POSITION", "NORMAL", "TANGENT"].map((name) => read(target, name, 3));
    const [uvs, uvs1] = [first, second].map((name) => read(target, name, 2));
    return { positions, normals, tangents, colors: read(target, "COLOR_0", 4, 0), uvs, uvs1 };
  });
  const influences: Influences[] = [];
  for (let set = 0; attributes[set ? `JOINTS_${set}` : "JOINTS_0"] !== undefined; set++) {
    if (set > 0) spendOn(8);
    const joints = read(attributes, `JOINTS_${set}`, 4) as Float32Array;
    const weights =
      read(attributes, `WEIGHTS_${set}`, 4) ?? fail(context, place, `has JOINTS_${set} but no WEIGHTS_${set}`);
    influences.push({ joints, weights });
  }
  return { mesh, targets, influences };
}
