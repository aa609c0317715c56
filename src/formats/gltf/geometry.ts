// One glTF primitive as a mesh, with what skins and morphs it.
import type { Accessor, Primitive, PrimitiveTarget } from "@gltf-transform/core";
import type { Deformation, Influences } from "../../animation/types.ts";
import { CORNERS_PER_PRIMITIVE } from "../../scene/bounds.ts";
import type { Mesh } from "../../scene/types.ts";
import type { ReadContext } from "../model/reader.ts";
import { floatsOf } from "./accessors.ts";
import { compact, gather, TOPOLOGIES } from "./topology.ts";
import { fail } from "./types.ts";

export interface Geometry extends Pick<Deformation, "targets" | "influences"> {
  mesh: Mesh;
}

const UNSIGNED = [5121, 5123, 5125];

/** Known before anything is allocated. */
export function countPrimitives(primitive: Primitive): number {
  const positions = primitive.getAttribute("POSITION");
  return positions ? TOPOLOGIES[primitive.getMode()].count((primitive.getIndices() ?? positions).getCount()) : 0;
}

function readIndices(primitive: Primitive, vertices: number, place: string, context: ReadContext): Mesh["indices"] {
  const accessor = primitive.getIndices();
  if (accessor && (accessor.getType() !== "SCALAR" || !UNSIGNED.includes(accessor.getComponentType()))) {
    fail(context, `${place}.indices`, "its accessor must hold unsigned whole numbers, of type SCALAR");
  }
  const given = accessor?.getArray();
  const corners = given?.length ?? vertices;
  const { mode, corner } = TOPOLOGIES[primitive.getMode()];
  const size = CORNERS_PER_PRIMITIVE[mode];
  const length = size * countPrimitives(primitive);
  if (length < corners) context.warn(`${place}: its last corners do not make up one of its ${mode}, and are left out`);
  if (!given && !corner && length === corners) return undefined;
  const indices = new Uint32Array(length);
  for (let at = 0; at < length; at++) {
    const from = corner ? corner(Math.floor(at / size), at % size, corners) : at;
    indices[at] = given ? given[from] : from;
    if (indices[at] >= vertices) {
      fail(context, `${place}.indices[${from}]`, `${indices[at]} is out of range; the vertex count is ${vertices}`);
    }
  }
  return indices;
}

/** `uvSets` are the file's numbers for the sets that become `uvs` and `uvs1`. The primitive must not be empty. */
export function readGeometry(primitive: Primitive, uvSets: number[], place: string, context: ReadContext): Geometry {
  const vertices = (primitive.getAttribute("POSITION") as Accessor).getCount();
  const indices = readIndices(primitive, vertices, place, context);
  const used = indices && indices.length < vertices ? compact(indices) : undefined;

  /** `sizes` are how many numbers a vertex may have in the file. The result has the first of them. */
  function read(from: Primitive | PrimitiveTarget, name: string, ...sizes: number[]): Float32Array | undefined {
    const accessor = from.getAttribute(name);
    if (!accessor) return undefined;
    const where = `${place}.${from === primitive ? "attributes" : "targets"}.${name}`;
    const [type, count] = [accessor.getType(), accessor.getCount()];
    const types = sizes.map((size) => `VEC${size}`);
    if (!types.includes(type)) fail(context, where, `must be ${types.join(" or ")}, not ${type}`);
    if (count !== vertices) fail(context, where, `has ${count} elements, but POSITION has ${vertices}`);
    return gather(floatsOf(accessor), accessor.getElementSize(), sizes[0], used);
  }

  /** A file may name one accessor as any number of targets or sets of joints, and each is work for every pose. */
  function spendOn(numbersPerVertex: number): void {
    context.spend("unpackedBytes", 4 * numbersPerVertex * (used?.length ?? vertices), `${context.file}: ${place}`);
  }

  const stated = read(primitive, "NORMAL", 3);
  // Converters write zeros for the normals that their input lacked.
  const normals = stated?.some(Boolean) ? stated : undefined;
  const mesh: Mesh = {
    mode: TOPOLOGIES[primitive.getMode()].mode,
    positions: read(primitive, "POSITION", 3) as Float32Array,
    indices,
    normals,
    tangents: normals && read(primitive, "TANGENT", 4),
    colors: read(primitive, "COLOR_0", 4, 3),
    uvs: read(primitive, `TEXCOORD_${uvSets[0]}`, 2),
    uvs1: read(primitive, `TEXCOORD_${uvSets[1]}`, 2),
  };

  const targets = primitive.listTargets().map((target) => {
    spendOn(3);
    const [positions, normals, tangents] = ["POSITION", "NORMAL", "TANGENT"].map((name) => read(target, name, 3));
    return { positions, normals, tangents };
  });
  const influences: Influences[] = [];
  for (let set = 0; primitive.getAttribute(`JOINTS_${set}`); set++) {
    if (set > 0) spendOn(8);
    const joints = read(primitive, `JOINTS_${set}`, 4) as Float32Array;
    const weights =
      read(primitive, `WEIGHTS_${set}`, 4) ?? fail(context, place, `has JOINTS_${set} but no WEIGHTS_${set}`);
    influences.push({ joints, weights });
  }
  return { mesh, targets, influences };
}
