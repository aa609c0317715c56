// Poses the node tree.
import { mat4, quat, type ReadonlyQuat, type ReadonlyVec3 } from "gl-matrix";
import { identityMatrix } from "../viewing/matrices.ts";
import { sampleChannel } from "./sample.ts";
import type { Channel, Rig } from "./types.ts";

export interface PosedNode {
  /** World from node. */
  world: mat4;
  weights: number[];
  isVisible: boolean;
}

const UNIT = new Float64Array(4);

/** Scales, then turns, then moves. The rotation need not be of unit length. */
export function composeMatrix(translation: ReadonlyVec3, rotation: ReadonlyQuat, scale: ReadonlyVec3): mat4 {
  const unit = quat.normalize(UNIT, rotation);
  return mat4.fromRotationTranslationScale(identityMatrix(), unit, translation, scale);
}

export function poseNodes(rig: Rig, channels: Channel[], seconds: number): PosedNode[] {
  const nodes = [...rig.nodes];
  for (const channel of channels) {
    const node = { ...nodes[channel.node], [channel.path]: sampleChannel(channel, seconds) };
    if (channel.path !== "weights" && channel.path !== "visible") node.matrix = undefined;
    nodes[channel.node] = node;
  }
  const posed = new Array<PosedNode>(nodes.length);
  for (const index of rig.order) {
    const { parent, matrix, translation, rotation, scale, weights, visible } = nodes[index];
    const local = matrix ?? composeMatrix(translation, rotation, scale);
    const above = parent === undefined ? undefined : posed[parent];
    const isVisible = visible?.[0] !== 0 && (above?.isVisible ?? true);
    posed[index] = { world: above ? mat4.multiply(identityMatrix(), above.world, local) : local, weights, isVisible };
  }
  return posed;
}
