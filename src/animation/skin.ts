// Linear blend skinning: a vertex moves by the weighted mean of its joints' matrices.
import { mat4 } from "gl-matrix";
import type { Influences, Shape } from "../scene/bends.ts";
import { matrixProduct } from "../viewing/matrices.ts";
import { scalingMatrix, translationMatrix } from "../viewing/transforms.ts";
import type { PosedNode } from "./nodes.ts";
import type { Skin } from "./types.ts";

export interface PosedSkin {
  /** World from object. */
  matrix: mat4;
  /** Object from mesh for each joint, 16 numbers each. */
  palette: Float64Array;
}

export interface PosedJoints {
  /** World from mesh for each joint. */
  worlds: mat4[];
  /** The same for every mesh that is not mirrored, and then for every one that is. */
  placed: PosedSkin[];
}

export function poseJoints({ joints, inverseBindMatrices }: Skin, nodes: PosedNode[]): PosedJoints {
  return {
    worlds: joints.map((joint, index) => matrixProduct(nodes[joint].world, inverseBindMatrices[index])),
    placed: [],
  };
}

const knownPulls = new WeakMap<Influences[], number[]>();

/** The sum of each joint's weights. */
function pullsOf(influences: Influences[], count: number): number[] {
  const pulls = new Array<number>(count).fill(0);
  for (const { joints, weights } of influences) {
    for (let at = 0; at < joints.length; at++) if (weights[at] > 0) pulls[joints[at]] += weights[at];
  }
  return pulls;
}

/** A mesh is mirrored if most of it follows joints that are. */
function isMirrored({ worlds }: PosedJoints, influences: Influences[]): boolean {
  const signs = worlds.map((world) => Math.sign(mat4.determinant(world)));
  if (!signs.includes(-1)) return false;
  const pulls = knownPulls.get(influences) ?? pullsOf(influences, worlds.length);
  knownPulls.set(influences, pulls);
  return signs.reduce((sum, sign, joint) => sum + sign * (pulls[joint] ?? 0), 0) < -1e-3;
}

/**
 * The joints alone place a skinned mesh. Its object still gets a matrix: one that moves with the first joint, so that
 * the Float32 positions stay small, and that mirrors if the mesh is mirrored, so that the front faces stay in front.
 */
export function placeSkin(joints: PosedJoints, influences: Influences[]): PosedSkin {
  const { worlds, placed } = joints;
  const side = Number(isMirrored(joints, influences));
  if (placed[side]) return placed[side];
  const origin = Array.from(worlds[0]).slice(12, 15);
  const mirror = scalingMatrix([side ? -1 : 1, 1, 1]);
  const objectFromWorld = matrixProduct(mirror, translationMatrix(origin.map((value) => -value)));
  const palette = new Float64Array(16 * worlds.length);
  for (const [index, world] of worlds.entries()) palette.set(matrixProduct(objectFromWorld, world), 16 * index);
  placed[side] = { matrix: matrixProduct(translationMatrix(origin), mirror), palette };
  return placed[side];
}

/** Weights that do not add up to 1 are scaled until they do, and a vertex with none follows the first joint. */
function blendJoints(m: Float64Array, palette: Float64Array, influences: Influences[], vertex: number): void {
  m.fill(0);
  for (const { joints, weights } of influences) {
    for (let at = 4 * vertex; at < 4 * vertex + 4; at++) {
      const [weight, joint] = [weights[at], 16 * joints[at]];
      if (weight !== 0) for (let k = 0; k < 16; k++) m[k] += weight * palette[joint + k];
    }
  }
  // Every matrix ends in 1, so the last number of the sum is the sum of the weights.
  const total = m[15];
  for (let k = 0; k < 15; k++) m[k] = total === 0 ? palette[k] : m[k] / total;
}

/** The inverse transpose but for a positive factor: its columns are cross products of the columns of `m`. */
function normalMatrix(out: Float64Array, m: Float64Array): void {
  for (let column = 0; column < 3; column++) {
    const [a, b] = [4 * ((column + 1) % 3), 4 * ((column + 2) % 3)];
    out[4 * column] = m[a + 1] * m[b + 2] - m[a + 2] * m[b + 1];
    out[4 * column + 1] = m[a + 2] * m[b] - m[a] * m[b + 2];
    out[4 * column + 2] = m[a] * m[b + 1] - m[a + 1] * m[b];
  }
  const determinant = m[0] * out[0] + m[1] * out[1] + m[2] * out[2];
  if (determinant < 0) for (let k = 0; k < 11; k++) out[k] = -out[k];
}

/** Turns the direction at `values[at]` by `m`, and gives it unit length. */
function turn(values: Float32Array, at: number, m: Float64Array): void {
  const x = m[0] * values[at] + m[4] * values[at + 1] + m[8] * values[at + 2];
  const y = m[1] * values[at] + m[5] * values[at + 1] + m[9] * values[at + 2];
  const z = m[2] * values[at] + m[6] * values[at + 1] + m[10] * values[at + 2];
  const length = Math.sqrt(x * x + y * y + z * z) || 1;
  values[at] = x / length;
  values[at + 1] = y / length;
  values[at + 2] = z / length;
}

export function skinShape(shape: Shape, influences: Influences[], palette: Float64Array, plainNormals = false): Shape {
  const p = shape.positions;
  const [positions, normals, tangents] = [new Float32Array(p.length), shape.normals?.slice(), shape.tangents?.slice()];
  const [m, forNormals] = [new Float64Array(16), new Float64Array(16)];
  for (let vertex = 0, at = 0; at < p.length; vertex++, at += 3) {
    blendJoints(m, palette, influences, vertex);
    for (let k = 0; k < 3; k++)
      positions[at + k] = m[k] * p[at] + m[k + 4] * p[at + 1] + m[k + 8] * p[at + 2] + m[k + 12];
    if (tangents) turn(tangents, 4 * vertex, m);
    if (!normals) continue;
    if (!plainNormals) normalMatrix(forNormals, m);
    turn(normals, at, plainNormals ? m : forNormals);
  }
  return { positions, normals, tangents };
}
