// Geometry as OBJ and PLY files hold it: faces of any size, whose corners may differ in anything but position.
import type { Material, Mesh } from "../../scene/types.ts";

export { FLAT, NONE, SMOOTH_UNLESS_CREASED } from "../kernels/meshes/layout.ts";

export interface Attribute {
  values: Float32Array;
  /** For each corner, or `NONE`. */
  indices: Int32Array;
}

/** What becomes one object. */
export interface Part {
  name?: string;
  groups?: string[];
  mode: Mesh["mode"];
  material?: Partial<Material>;
}

/** An element is a face, a chain of lines or a set of points. */
export interface Elements {
  positions: Float64Array;
  /** For each corner. */
  vertices: Int32Array;
  /** Each element's first corner, and last the number of corners. */
  starts: Int32Array;
  parts: Part[];
  /** For each element. */
  partIndices: Int32Array;
  /** For each element. Left out: `SMOOTH_UNLESS_CREASED`. */
  smoothing?: Int32Array;
  normals?: Attribute;
  /** v = 0 is the top of the image. */
  uvs?: Attribute;
  /** Linear RGBA. */
  colors?: Attribute;
}

/** 0, 1, 2 and so on. */
export function countUp(length: number): Int32Array {
  const numbers = new Int32Array(length);
  for (let index = 0; index < length; index++) numbers[index] = index;
  return numbers;
}
