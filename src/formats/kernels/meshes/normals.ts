// Normals for the corners that a file gives none: smooth within a smoothing group, or else across gentle edges only,
// so that a cube keeps its edges and a scanned statue shows no facets.
import { areaOf, partIndices, partSizes, starts, step, vertexCount, vertices } from "./elements";
import { FLAT, NONE, SMOOTH_UNLESS_CREASED } from "./layout";
import { extend, Floats, Ints, reserveInts, reserveUnset } from "./memory";

/** Of 40 degrees: below the 45 of a chamfer, and above the 36 of a ten-sided cylinder. */
const CREASE_COSINE = 0.766044443118978;
/** Faces at a vertex are compared in pairs, and a set of them is kept in the bits of one integer. */
const MOST_COMPARED = 32;

/** The weighted normals of some of the corners at a vertex. */
@unmanaged
class Sum {
  x: f64;
  y: f64;
  z: f64;
  count: i32;
  /** The vertex that it is for, and the normal that came of it, or NONE. */
  vertex: i32;
  normal: i32;
  _padding: i32;
}

let groups = changetype<Ints>(0);
/** For each corner, its normal. One that waits for it has the next such corner at its vertex instead, or NONE. */
let indices = changetype<Ints>(0);
let firstCorners = changetype<Ints>(0);
let faceOf = changetype<Ints>(0);
let faceNormals = changetype<Floats>(0);
/** A Sum for each smoothing group. Group 0 needs none, so its Sum is free for any use. */
let sums: usize = 0;
let normalCount = 0;

/** The corners at one vertex, their weights, and for each the set of those that it is smooth with. */
const around = changetype<Ints>(memory.data(4 * MOST_COMPARED, 4));
const weights = changetype<Floats>(memory.data(4 * MOST_COMPARED, 4));
const memberSets = changetype<Ints>(memory.data(4 * MOST_COMPARED, 4));

/** New normals are numbered from `given` on. They go to the top of the memory, one after another. */
export function beginNormals(ownGroups: Ints, faces: i32, ownIndices: Ints, given: i32): void {
  groups = ownGroups;
  indices = ownIndices;
  normalCount = given;
  let lastGroup = 0;
  for (let face = 0; face < faces; face++) lastGroup = max(lastGroup, groups[face]);
  sums = changetype<usize>(reserveUnset((lastGroup + 1) * i32(offsetof<Sum>() / 4)));
  firstCorners = reserveUnset(vertexCount);
  faceOf = reserveInts(starts[faces]);
  faceNormals = changetype<Floats>(reserveInts(3 * faces));
}

/** Links the corners of some faces that need a normal into one list for each vertex. */
export function linkCorners(first: i32, end: i32): void {
  for (let face = first; face < end; face++) {
    if (partSizes[partIndices[face]] < 3) continue;
    findFaceNormal(face);
    for (let corner = starts[face]; corner < starts[face + 1]; corner++) {
      if (indices[corner] !== NONE) continue;
      faceOf[corner] = face;
      indices[corner] = firstCorners[vertices[corner]];
      firstCorners[vertices[corner]] = corner;
    }
  }
}

function findFaceNormal(face: i32): void {
  const area = areaOf(face);
  const length = sqrt(area[0] * area[0] + area[1] * area[1] + area[2] * area[2]);
  for (let axis = 0; axis < 3; axis++) faceNormals[3 * face + axis] = f32(area[axis] / length || 0);
}

/** A face counts by its angle at the vertex, so that the result does not depend on how a surface was cut up. */
function weightOf(corner: i32): f32 {
  const start = starts[faceOf[corner]];
  const end = starts[faceOf[corner] + 1];
  const before = corner > start ? corner - 1 : end - 1;
  const after = corner + 1 < end ? corner + 1 : start;
  const ax = step(corner, before, 0);
  const ay = step(corner, before, 1);
  const az = step(corner, before, 2);
  const bx = step(corner, after, 0);
  const by = step(corner, after, 1);
  const bz = step(corner, after, 2);
  const dot = ax * bx + ay * by + az * bz;
  // This is within 4% of the arc cosine.
  const cosine = min(abs(dot) / sqrt((ax * ax + ay * ay + az * az) * (bx * bx + by * by + bz * bz)), 1);
  const acute = sqrt(1 - cosine) * (Math.PI / 2 - 0.17 * cosine);
  return f32((dot < 0 ? Math.PI - acute : acute) || 1e-3);
}

/** Gives the corners at some vertices their normals, and tells how many normals there now are. */
export function smoothVertices(first: i32, end: i32): i32 {
  for (let vertex = first; vertex < end; vertex++) {
    let count = 0;
    let corner = firstCorners[vertex];
    for (; corner !== NONE && count < MOST_COMPARED; corner = indices[corner]) around[count++] = corner;
    if (corner === NONE) smoothFew(count);
    else smoothMany(vertex);
  }
  return normalCount;
}

function smoothFew(count: i32): void {
  for (let index = 0; index < count; index++) {
    weights[index] = weightOf(around[index]);
    memberSets[index] = 1 << index;
    for (let other = 0; other < index; other++) {
      if (!areSmooth(faceOf[around[index]], faceOf[around[other]])) continue;
      memberSets[index] |= 1 << other;
      memberSets[other] |= 1 << index;
    }
  }
  for (let index = 0; index < count; index++) {
    let twin = 0;
    while (memberSets[twin] !== memberSets[index]) twin++;
    indices[around[index]] = twin < index ? indices[around[twin]] : addMeanOfSet(memberSets[index], around[index]);
  }
}

function areSmooth(face: i32, other: i32): bool {
  const group = groups[face];
  if (group === FLAT || group !== groups[other]) return false;
  if (group !== SMOOTH_UNLESS_CREASED) return true;
  const x = f64(faceNormals[3 * face]) * faceNormals[3 * other];
  const y = f64(faceNormals[3 * face + 1]) * faceNormals[3 * other + 1];
  return x + y + f64(faceNormals[3 * face + 2]) * faceNormals[3 * other + 2] > CREASE_COSINE;
}

function addMeanOfSet(members: i32, own: i32): i32 {
  const sum = cleared(sumOf(0));
  for (let rest = members; rest; rest &= rest - 1) include(sum, around[ctz(rest)], weights[ctz(rest)]);
  return addMean(sum, own);
}

/** At a pole or the tip of a cone, a corner is smooth with its smoothing group or else keeps its face's normal. */
function smoothMany(vertex: i32): void {
  for (let corner = firstCorners[vertex]; corner !== NONE; corner = indices[corner]) {
    if (groups[faceOf[corner]] <= 0) continue;
    const sum = sumOf(groups[faceOf[corner]]);
    if (sum.vertex !== vertex) cleared(sum).vertex = vertex;
    include(sum, corner, weightOf(corner));
  }
  for (let corner = firstCorners[vertex], next = NONE; corner !== NONE; corner = next) {
    const group = groups[faceOf[corner]];
    const sum = group > 0 ? sumOf(group) : alone(corner);
    if (sum.normal === NONE) sum.normal = addMean(sum, corner);
    next = indices[corner];
    indices[corner] = sum.normal;
  }
}

function sumOf(group: i32): Sum {
  return changetype<Sum>(sums + usize(group) * offsetof<Sum>());
}

function cleared(sum: Sum): Sum {
  sum.x = sum.y = sum.z = 0;
  sum.count = 0;
  sum.normal = NONE;
  return sum;
}

function alone(corner: i32): Sum {
  return include(cleared(sumOf(0)), corner, weightOf(corner));
}

function include(sum: Sum, corner: i32, weight: f64): Sum {
  sum.x += weight * faceNormals[3 * faceOf[corner]];
  sum.y += weight * faceNormals[3 * faceOf[corner] + 1];
  sum.z += weight * faceNormals[3 * faceOf[corner] + 2];
  sum.count++;
  return sum;
}

/** Adds a normal along the sum, and gives its index. */
function addMean(sum: Sum, own: i32): i32 {
  const length = sqrt(sum.x * sum.x + sum.y * sum.y + sum.z * sum.z);
  // The two sides of a sheet cancel, and a face without area has no normal at all.
  if (length < 1e-6 && sum.count > 1) return addMean(alone(own), own);
  const normal = changetype<Floats>(extend(12));
  normal[0] = f32(sum.x / length || 0);
  normal[1] = f32(sum.y / length || 0);
  normal[2] = f32(length > 0 ? sum.z / length : 1);
  return normalCount++;
}
