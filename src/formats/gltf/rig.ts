// The nodes, skins and animation clips, as the plain data that poses a scene.
import type { Accessor, Animation, AnimationChannel, Node } from "@gltf-transform/core";
import type { Channel, Rig, RigNode, Skin } from "../../animation/types.ts";
import type { Scene } from "../../scene/types.ts";
import { identityMatrix } from "../../viewing/matrices.ts";
import { quote } from "../model/reader.ts";
import { floatsOf } from "./accessors.ts";
import type { Gltf } from "./document.ts";
import type { Tree } from "./tree.ts";
import { fail, nameOf } from "./types.ts";

const VALUE_SIZES = new Map([
  ["translation", 3],
  ["rotation", 4],
  ["scale", 3],
]);

/** glTF-Transform splits a matrix into three parts, which loses shear and zero scales, so the matrix is kept too. */
function readNode(node: Node, index: number, { json, context }: Gltf, tree: Tree): RigNode {
  const { matrix } = json.nodes[index];
  if (matrix && !(Math.hypot(matrix[3], matrix[7], matrix[11], matrix[15] - 1) < 1e-4)) {
    fail(context, `nodes[${index}].matrix`, "its last row must be 0, 0, 0, 1; matrices are written column by column");
  }
  return {
    parent: tree.parents[index],
    translation: node.getTranslation(),
    rotation: node.getRotation().every(Number.isFinite) ? node.getRotation() : [0, 0, 0, 1],
    scale: node.getScale(),
    matrix: matrix?.map((value, at) => (at % 4 === 3 ? Number(at === 15) : value)),
    weights: json.nodes[index].weights ?? node.getMesh()?.getWeights() ?? [],
  };
}

export function readSkins({ json, root, context }: Gltf): Skin[] {
  return root.listSkins().map((skin, index) => {
    const { joints } = json.skins[index];
    const accessor = skin.getInverseBindMatrices();
    const place = `skins[${index}].inverseBindMatrices`;
    if (accessor && (accessor.getType() !== "MAT4" || accessor.getCount() < joints.length)) {
      fail(context, place, `must hold a MAT4 for each of the ${joints.length} joints`);
    }
    const inverseBindMatrices = joints.map((_, joint) => {
      const matrix = Array.from(accessor ? floatsOf(accessor).subarray(16 * joint, 16 * joint + 16) : identityMatrix());
      if (!matrix.every(Number.isFinite)) fail(context, place, `matrix ${joint} has a NaN or infinite number`);
      [matrix[3], matrix[7], matrix[11], matrix[15]] = [0, 0, 0, 1];
      return matrix;
    });
    return { joints, inverseBindMatrices };
  });
}

/** Channels share their arrays, so each array is looked through once. */
const traits = new WeakMap<Float32Array, { isFinite: boolean; isSorted: boolean }>();

function traitsOf(values: Float32Array): { isFinite: boolean; isSorted: boolean } {
  const known = traits.get(values) ?? {
    isFinite: values.every(Number.isFinite),
    isSorted: values.every((value, at) => at === 0 || value >= values[at - 1]),
  };
  traits.set(values, known);
  return known;
}

/** The channel, or what is wrong with it. */
function readChannel(source: AnimationChannel, node: number, targets: number): Channel | string {
  const path = source.getTargetPath() as Channel["path"];
  const size = path === "weights" ? targets : VALUE_SIZES.get(path);
  if (size === undefined) return `${quote(path)} cannot be animated`;
  const sampler = source.getSampler();
  const interpolation = sampler?.getInterpolation() ?? "LINEAR";
  const [times, values] = [sampler?.getInput(), sampler?.getOutput()].map((data) => floatsOf(data as Accessor));
  const wanted = times.length * size * (interpolation === "CUBICSPLINE" ? 3 : 1);
  if (times.length === 0) return "it has no keys";
  if (values.length !== wanted) return `it has ${values.length} numbers, but its ${times.length} keys take ${wanted}`;
  if (!traitsOf(times).isFinite || !traitsOf(values).isFinite) return "it has a NaN or infinite number";
  return traitsOf(times).isSorted ? { node, path, interpolation, times, values } : "its times are out of order";
}

/** A channel that is damaged is left out with a warning, as the model can be shown without it. */
function readClip(animation: Animation, clip: number, { json, context }: Gltf): Channel[] {
  return animation.listChannels().flatMap((source, index) => {
    const { node, path } = json.animations[clip].channels[index].target;
    // Without a node, the target is given by an extension.
    if (node === undefined) return [];
    const targets = json.meshes[json.nodes[node].mesh ?? -1]?.primitives[0]?.targets?.length ?? 0;
    if (path === "weights" && targets === 0) return [];
    if (path === "weights") context.spend("unpackedBytes", 8 * targets, `${context.file}: animations[${clip}]`);
    const channel = readChannel(source, node, targets);
    if (typeof channel !== "string") return channel;
    context.warn(`animations[${clip}].channels[${index}] is left out: ${channel}`);
    return [];
  });
}

export function readRig(gltf: Gltf, tree: Tree): { rig: Rig; animations: Scene["animations"] } {
  const nodes = gltf.root.listNodes().map((node, index) => readNode(node, index, gltf, tree));
  const clips = gltf.root.listAnimations().map((animation, index) => readClip(animation, index, gltf));
  const animations = clips.map((channels, index) => ({
    name: nameOf(gltf.json.animations[index]) ?? `Clip ${index}`,
    duration: channels.reduce((end, { times }) => Math.max(end, times[times.length - 1]), 0),
  }));
  return { rig: { nodes, order: tree.order, clips }, animations };
}

/** The nodes that some clip changes, and all below them. */
export function movingNodes({ nodes, order, clips }: Rig): Set<number> {
  const moving = new Set(clips.flat().map(({ node }) => node));
  for (const node of order) if (moving.has(nodes[node].parent ?? -1)) moving.add(node);
  return moving;
}
