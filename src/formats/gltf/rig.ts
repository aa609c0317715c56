// The nodes, skins and animation clips, as the plain data that poses a scene.
import { mat4, quat } from "gl-matrix";
import type { Rig, RigNode, Skin } from "../../animation/types.ts";
import type { Scene } from "../../scene/types.ts";
import { identityMatrix } from "../../viewing/matrices.ts";
import { floatsOf } from "./accessors.ts";
import { readClip } from "./clips.ts";
import { VISIBILITY } from "./extensions.ts";
import { restingProperties } from "./pointers.ts";
import type { Tree } from "./tree.ts";
import { fail, nameOf, type Source } from "./types.ts";

/** Nothing writes to a rig, so its nodes share these. */
const AT_REST = { translation: [0, 0, 0], rotation: [0, 0, 0, 1], scale: [1, 1, 1], weights: [] };

function readNode({ json, context }: Source, index: number, tree: Tree): RigNode {
  const { matrix, translation, rotation, scale, weights, mesh, extensions } = json.nodes[index];
  if (matrix && !(Math.hypot(matrix[3], matrix[7], matrix[11], matrix[15] - 1) < 1e-4)) {
    fail(context, `nodes[${index}].matrix`, "its last row must be 0, 0, 0, 1; matrices are written column by column");
  }
  return {
    parent: tree.parents[index],
    translation: translation ?? AT_REST.translation,
    rotation: rotation ?? AT_REST.rotation,
    scale: scale ?? AT_REST.scale,
    matrix: matrix?.map((value, at) => (at % 4 === 3 ? Number(at === 15) : value)),
    weights: weights ?? json.meshes[mesh ?? -1]?.weights ?? AT_REST.weights,
    visible: Object(extensions?.[VISIBILITY]).visible === false ? [0] : undefined,
  };
}

/** A node with a matrix should not be animated. If it is, what the channels leave alone comes from the matrix. */
function splitMatrix(node: RigNode): void {
  if (!node.matrix) return;
  const { matrix } = node;
  const scale = mat4.getScaling([], matrix);
  if (mat4.determinant(matrix) < 0) scale[0] = -scale[0];
  const turn = mat4.getRotation([], mat4.scale([], matrix, [1 / scale[0], 1 / scale[1], 1 / scale[2]]));
  const rotation = Number.isFinite(quat.length(turn)) ? turn : AT_REST.rotation;
  Object.assign(node, { translation: mat4.getTranslation([], matrix), rotation, scale });
}

export function readSkins(source: Source): Skin[] {
  const { json, context } = source;
  return json.skins.map(({ joints, inverseBindMatrices: given = -1 }, index) => {
    const accessor = json.accessors[given];
    const place = `skins[${index}].inverseBindMatrices`;
    if (accessor && (accessor.type !== "MAT4" || accessor.count < joints.length)) {
      fail(context, place, `must hold a MAT4 for each of the ${joints.length} joints`);
    }
    const inverseBindMatrices = joints.map((_, joint) => {
      const matrix = Array.from(
        accessor ? floatsOf(source, accessor).subarray(16 * joint, 16 * joint + 16) : identityMatrix(),
      );
      if (!matrix.every(Number.isFinite)) fail(context, place, `matrix ${joint} has a NaN or infinite number`);
      [matrix[3], matrix[7], matrix[11], matrix[15]] = [0, 0, 0, 1];
      return matrix;
    });
    return { joints, inverseBindMatrices };
  });
}

export function readRig(source: Source, tree: Tree): { rig: Rig; animations: Scene["animations"] } {
  const { json } = source;
  const nodes = json.nodes.map((_, index) => readNode(source, index, tree));
  const all = json.animations.map((_, index) => readClip(source, index));
  const animations = all.map((channels, index) => ({
    name: nameOf(json.animations[index]) ?? `Clip ${index}`,
    duration: channels.reduce((end, { times }) => Math.max(end, times[times.length - 1]), 0),
  }));
  const clips = all.map((channels) => channels.filter((channel) => "node" in channel));
  const propertyClips = all.map((channels) => channels.filter((channel) => "list" in channel));
  for (const { node } of clips.flat()) splitMatrix(nodes[node]);
  const properties = restingProperties(json, propertyClips.flat());
  return { rig: { nodes, order: tree.order, clips, propertyClips, properties }, animations };
}

/** The nodes that some clip changes, and all below them. */
export function movingNodes({ nodes, order, clips }: Rig): Set<number> {
  const moving = new Set(clips.flat().map(({ node }) => node));
  for (const node of order) if (moving.has(nodes[node].parent ?? -1)) moving.add(node);
  return moving;
}
