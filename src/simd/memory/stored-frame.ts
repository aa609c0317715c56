// The frame that a mesh's positions are stored in.
import type { mat4 } from "gl-matrix";
import type { Bounds } from "../../scene/types.ts";
import { longestSide } from "./clusters.ts";

/**
 * Float32 arithmetic jitters on a mesh that is far from its origin, and squares overflow or vanish on a huge or tiny
 * one. Such a mesh is centred, and scaled by a power of two: both are exact. Others stay as they are, so that meshes
 * which share a seam round alike.
 */
export function comfortableFrame(bounds: Bounds): mat4 | undefined {
  const { min, max } = bounds;
  const size = longestSide(bounds);
  const centre = [0, 1, 2].map((axis) => Math.fround((min[axis] + max[axis]) / 2));
  const isFar = Math.max(...centre.map(Math.abs)) > 1000 * size;
  if (!isFar && size > 1e-2 && size < 1e6) return undefined;
  const [x, y, z] = isFar ? centre : [0, 0, 0];
  const scale = size > 0 ? nearestPowerOfTwo(size) : 1;
  return [scale, 0, 0, 0, 0, scale, 0, 0, 0, 0, scale, 0, x, y, z, 1];
}

export function nearestPowerOfTwo(value: number): number {
  return 2 ** Math.round(Math.log2(value));
}

export function intoFrame(positions: Float32Array, objectFromStored: mat4): Float32Array {
  const [scale, x, y, z] = [objectFromStored[0], objectFromStored[12], objectFromStored[13], objectFromStored[14]];
  const moved = new Float32Array(positions.length);
  for (let at = 0; at < moved.length; at += 3) {
    moved[at] = (positions[at] - x) / scale;
    moved[at + 1] = (positions[at + 1] - y) / scale;
    moved[at + 2] = (positions[at + 2] - z) / scale;
  }
  return moved;
}
