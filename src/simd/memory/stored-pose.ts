// Writes the pose of a bent mesh into its Shape record.
import type { mat4 } from "gl-matrix";
import type { Pose } from "../../scene/bends.ts";
import { identityMatrix } from "../../viewing/matrices.ts";
import { Attributes, Influence, Shape, Target } from "../mesh-layout.ts";
import type { Workshop } from "./workshop.ts";

/** `store` gives the address of a lasting copy of an array, or 0 for none. */
export function writePose(
  { heap, arena }: Workshop,
  shape: number,
  pose: Pose,
  objectFromStored: mat4 | undefined,
  store: (values?: Float32Array) => number,
): void {
  const { targets, weights, influences } = pose;
  let at = arena.take(targets.length * Target.SIZE + influences.length * Influence.SIZE);
  heap.setInt(shape + Shape.TARGETS, at);
  for (const [index, { positions, normals, tangents }] of targets.entries()) {
    if (!weights[index]) continue;
    heap.setInt(at + Target.OFFSETS + Attributes.POSITIONS, store(positions));
    heap.setInt(at + Target.OFFSETS + Attributes.NORMALS, store(normals));
    heap.setInt(at + Target.OFFSETS + Attributes.TANGENTS, store(tangents));
    heap.setFloat(at + Target.WEIGHT, weights[index]);
    at += Target.SIZE;
  }
  heap.setInt(shape + Shape.TARGETS_END, at);
  heap.setInt(shape + Shape.INFLUENCES, at);
  for (const set of pose.palette ? influences : []) {
    heap.setInt(at + Influence.JOINTS, store(set.joints));
    heap.setInt(at + Influence.WEIGHTS, store(set.weights));
    at += Influence.SIZE;
  }
  heap.setInt(shape + Shape.INFLUENCES_END, at);

  // The joints also take the vertices into the stored frame. Without a skin, all of them follow one joint for that.
  const palette = pose.palette ?? (objectFromStored && identityMatrix());
  if (!palette) return;
  const frame = objectFromStored ?? identityMatrix();
  const matrices = arena.take(4 * palette.length);
  for (let k = 0; k < palette.length; k++) {
    const value =
      (k & 3) === 3 ? Number((k & 15) === 15) : (palette[k] - ((k & 15) < 12 ? 0 : frame[k & 15])) / frame[0];
    heap.setFloat(matrices + 4 * k, value);
  }
  heap.setInt(shape + Shape.PALETTE, matrices);
  heap.setInt(shape + Shape.LAST_JOINT, palette.length / 16 - 1);
  heap.setInt(shape + Shape.PLAIN_NORMALS, pose.plainNormals ? 1 : 0);
}
