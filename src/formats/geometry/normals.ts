// Normals for the corners that a file gives none: smooth within a smoothing group, or else across gentle edges only,
// so that a cube keeps its edges and a scanned statue shows no facets.
import { DoubleList } from "../parsing/list.ts";
import { type Attribute, type Elements, FLAT, faceNormal, NONE, SMOOTH_UNLESS_CREASED } from "./elements.ts";

/** Below the 45 degrees of a chamfer, and above the 36 of a ten-sided cylinder. */
const CREASE_COSINE = Math.cos((40 * Math.PI) / 180);
/** Faces at a vertex are compared in pairs, and a set of them is kept in the bits of one integer. */
const MOST_COMPARED = 32;

/** Drops normals that have no direction, so that they are computed like missing ones. */
function usableNormals({ values, indices }: Attribute): Attribute {
  const usable = new Uint8Array(values.length / 3);
  for (let at = 0; at < values.length; at += 3) {
    const length = Math.sqrt(values[at] ** 2 + values[at + 1] ** 2 + values[at + 2] ** 2);
    if (!(length > 0 && length < Infinity)) continue;
    usable[at / 3] = 1;
    for (let axis = 0; axis < 3; axis++) values[at + axis] /= length;
  }
  return { values, indices: usable.includes(0) ? indices.map((index) => (usable[index] ? index : NONE)) : indices };
}

/** A face counts by its angle at the vertex, so that the result does not depend on how a surface was cut up. */
function cornerAngle(positions: Float32Array, before: number, vertex: number, after: number): number {
  const [x, y, z] = [positions[3 * vertex], positions[3 * vertex + 1], positions[3 * vertex + 2]];
  const [ax, ay, az] = [positions[3 * before] - x, positions[3 * before + 1] - y, positions[3 * before + 2] - z];
  const [bx, by, bz] = [positions[3 * after] - x, positions[3 * after + 1] - y, positions[3 * after + 2] - z];
  const dot = ax * bx + ay * by + az * bz;
  // Engines differ in the last digit of Math.acos. This is within 4% of it, and the same everywhere.
  const cosine = Math.min(Math.abs(dot) / Math.sqrt((ax * ax + ay * ay + az * az) * (bx * bx + by * by + bz * bz)), 1);
  const acute = Math.sqrt(1 - cosine) * (Math.PI / 2 - 0.17 * cosine);
  return (dot < 0 ? Math.PI - acute : acute) || 1e-3;
}

/** The file's normals together with computed ones. Nothing when every face is flat and has none. */
export function completeNormals(elements: Elements, positions: Float32Array): Attribute | undefined {
  const { vertices, starts, parts, partIndices, smoothing } = elements;
  const given = elements.normals && usableNormals(elements.normals);
  if (given ? !given.indices.includes(NONE) : smoothing?.every((group) => group === FLAT)) return given;
  if (!parts.some(({ mode }) => mode === "triangles")) return given;
  const indices = given?.indices.slice() ?? new Int32Array(vertices.length).fill(NONE);

  // Link the corners that need a normal into one list for each vertex.
  const firstCorner = new Int32Array(positions.length / 3).fill(NONE);
  const nextCorner = new Int32Array(vertices.length);
  const faceOf = new Int32Array(vertices.length);
  const weights = new Float32Array(vertices.length);
  const faceNormals = new Float32Array(3 * partIndices.length);
  const sum = new Float64Array(3);
  for (let face = 0; face < partIndices.length; face++) {
    if (parts[partIndices[face]].mode !== "triangles") continue;
    const start = starts[face];
    const end = starts[face + 1];
    faceNormal(sum, positions, vertices, start, end);
    const length = Math.sqrt(sum[0] ** 2 + sum[1] ** 2 + sum[2] ** 2);
    for (let axis = 0; axis < 3; axis++) faceNormals[3 * face + axis] = sum[axis] / length || 0;
    for (let corner = start; corner < end; corner++) {
      if (indices[corner] !== NONE) continue;
      const vertex = vertices[corner];
      const before = vertices[corner > start ? corner - 1 : end - 1];
      weights[corner] = cornerAngle(positions, before, vertex, vertices[corner + 1 < end ? corner + 1 : start]);
      faceOf[corner] = face;
      nextCorner[corner] = firstCorner[vertex];
      firstCorner[vertex] = corner;
    }
  }

  const normals = new DoubleList();
  for (const value of given?.values ?? []) normals.push(value);
  const groupOf = (corner: number): number => (smoothing ? smoothing[faceOf[corner]] : SMOOTH_UNLESS_CREASED);

  function areSmooth(corner: number, other: number): boolean {
    const group = groupOf(corner);
    if (group === FLAT || group !== groupOf(other)) return false;
    if (group !== SMOOTH_UNLESS_CREASED) return true;
    const a = 3 * faceOf[corner];
    const b = 3 * faceOf[other];
    const n = faceNormals;
    return n[a] * n[b] + n[a + 1] * n[b + 1] + n[a + 2] * n[b + 2] > CREASE_COSINE;
  }

  /** Adds the mean normal of those corners whose bit is in `members`, and gives its index. */
  function addMean(corners: number[], count: number, members: number, own: number): number {
    let [x, y, z] = [0, 0, 0];
    for (let index = 0; index < count; index++) {
      if (!((members >> index) & 1)) continue;
      const corner = corners[index];
      const at = 3 * faceOf[corner];
      x += weights[corner] * faceNormals[at];
      y += weights[corner] * faceNormals[at + 1];
      z += weights[corner] * faceNormals[at + 2];
    }
    const length = Math.sqrt(x * x + y * y + z * z);
    // The two sides of a sheet cancel, and a face without area has no normal at all.
    if (length < 1e-6 && count > 1) return addMean([own], 1, 1, own);
    normals.push(x / length || 0);
    normals.push(y / length || 0);
    normals.push(length > 0 ? z / length : 1);
    return normals.length / 3 - 1;
  }

  const memberSets = new Int32Array(MOST_COMPARED);
  function smoothFew(corners: number[], count: number): void {
    for (let index = 0; index < count; index++) {
      memberSets[index] = 1 << index;
      for (let other = 0; other < index; other++) {
        if (!areSmooth(corners[index], corners[other])) continue;
        memberSets[index] |= 1 << other;
        memberSets[other] |= 1 << index;
      }
    }
    for (let index = 0; index < count; index++) {
      let twin = 0;
      while (memberSets[twin] !== memberSets[index]) twin++;
      const corner = corners[index];
      indices[corner] = twin < index ? indices[corners[twin]] : addMean(corners, count, memberSets[index], corner);
    }
  }

  /** At a pole or the tip of a cone, a corner is smooth with its smoothing group or else keeps its face's normal. */
  function smoothMany(corners: number[]): void {
    const sets = new Map<number, number[]>();
    for (const corner of corners) {
      const key = groupOf(corner) > 0 ? groupOf(corner) : -1 - corner;
      if (!sets.get(key)?.push(corner)) sets.set(key, [corner]);
    }
    for (const set of sets.values()) {
      const index = addMean(set, set.length, -1, set[0]);
      for (const corner of set) indices[corner] = index;
    }
  }

  const around: number[] = [];
  for (let vertex = 0; vertex < firstCorner.length; vertex++) {
    let count = 0;
    for (let corner = firstCorner[vertex]; corner !== NONE; corner = nextCorner[corner]) around[count++] = corner;
    if (count <= MOST_COMPARED) smoothFew(around, count);
    else smoothMany(around.slice(0, count));
  }
  return { values: new Float32Array(normals.view()), indices };
}
