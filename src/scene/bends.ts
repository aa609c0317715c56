// A bent mesh is a mesh at rest, and how it is morphed and skinned. It reads like any other mesh, but its vertices are
// worked out only if they are read. Drawing goes by the bend instead, and leaves that work to the kernel.
import type { Bounds, Mesh } from "./types.ts";

/** The attributes that bend. */
export type Shape = Omit<Mesh, "mode" | "indices">;

/** Four of a skin's joints for each vertex, and how much each pulls on it. */
export interface Influences {
  joints: Float32Array;
  weights: Float32Array;
}

export interface Pose {
  /** Offsets from the mesh at rest. A tangent's has three numbers. */
  targets: Partial<Shape>[];
  /** How much of each target to add. */
  weights: number[];
  influences: Influences[];
  /** Object from mesh for each joint, 16 numbers each. Left out: there is no skin. */
  palette?: Float64Array;
  /** Normals turn by the joints' matrix itself, as in three.js, and not by its inverse transpose. */
  plainNormals?: boolean;
}

export interface Bend extends Pose {
  rest: Mesh;
  /** Holds the bent mesh, with room to spare. */
  bounds: Bounds;
}

export const BENDS = new WeakMap<Mesh, Bend>();

/** For whatever asks how many vertices a mesh has, or which attributes, and not where they are. */
export function atRest(mesh: Mesh): Mesh {
  return BENDS.get(mesh)?.rest ?? mesh;
}
