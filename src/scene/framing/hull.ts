// A few hundred points that enclose a scene closely, so that framing reads the vertices only once.
import { mat4, type ReadonlyVec3, vec3 } from "gl-matrix";
import { cameraMatrix } from "../../viewing/camera.ts";
import {
  boundsOfBox,
  cornerCount,
  EMPTY_BOX,
  emptyBounds,
  includeBox,
  measureCorners,
  meshBounds,
  usedVertices,
  type Vertices,
} from "../bounds.ts";
import type { Mesh, SceneObject } from "../types.ts";
import { growSlices } from "./framing.loops.ts";

export interface Hull {
  /** The middle of the scene, in world space. */
  centre: vec3;
  /** Of a sphere about `centre` that holds everything. Never 0. */
  radius: number;
  /** Relative to `centre`, along the camera's axes: x, y and z of four corners of the box around each slice of depth. */
  points: Float64Array;
}

const SLICES = 128;
/** Beyond this many corners, counting every instance, each object's box stands in for its vertices. */
const MOST_CORNERS = 20_000_000;

/** Neighbours in a file are mostly neighbours in space, so the boxes around runs of corners hug a large mesh. */
const RUN_LENGTH = 256;
const isLarge = (mesh: Vertices): boolean => cornerCount(mesh) > 1_000_000;

/** The corners of a small mesh's box, or of the boxes of a large one's runs. */
function boxVertices(mesh: Mesh): Vertices {
  const corners = cornerCount(mesh);
  const runs = isLarge(mesh) ? Math.ceil(corners / RUN_LENGTH) : 1;
  const positions = new Float32Array(24 * runs);
  for (let run = 0, at = 0; run < runs; run++) {
    const start = run * RUN_LENGTH;
    const { min, max } =
      runs > 1 ? measureCorners(mesh, start, Math.min(start + RUN_LENGTH, corners)).bounds : meshBounds(mesh);
    for (let corner = 0; corner < 8; corner++) {
      for (let k = 0; k < 3; k++) positions[at++] = corner & (1 << k) ? max[k] : min[k];
    }
  }
  return { positions };
}

/** The hull of `objects` for a camera that looks from `direction`. A single point, or nothing, gets a unit cube. */
export function sceneHull(objects: SceneObject[], direction: ReadonlyVec3, up: vec3): Hull {
  const boxes = new Map<Mesh, Vertices>();
  const bounds = emptyBounds();
  let corners = 0;
  function boxOf(mesh: Mesh): Vertices {
    if (!boxes.has(mesh)) boxes.set(mesh, boxVertices(mesh));
    return boxes.get(mesh) as Vertices;
  }
  const placed = new Float64Array(16);
  for (const { mesh, matrix } of objects) {
    // Going by points leaves out those that are too far away to measure.
    if (isLarge(mesh) || !(mat4.frob(matrix) < 1e100)) {
      const box = Float64Array.of(...bounds.min, ...bounds.max);
      placed.set(matrix);
      growSlices(box, 1, boxOf(mesh).positions, undefined, placed);
      Object.assign(bounds, boundsOfBox(box));
    } else {
      includeBox(bounds, meshBounds(mesh), matrix);
    }
    corners += cornerCount(mesh);
  }
  const isEmpty = bounds.min[0] > bounds.max[0];
  const centre = isEmpty ? [0, 0, 0] : vec3.lerp([0, 0, 0], bounds.min, bounds.max, 0.5);
  const reach = isEmpty ? 0 : vec3.distance(bounds.min, bounds.max) / 2;
  // Any smaller, and doubles could not tell the eye from the model.
  if (reach <= Math.max(vec3.length(centre) * 1e-14, 1e-100)) {
    const size = Math.max(1, vec3.length(centre) * 1e-6);
    return { centre, radius: size * Math.sqrt(3), points: Float64Array.of(-size, -size, -size, size, size, size) };
  }

  const turn = cameraMatrix({ eye: [0, 0, 0], target: vec3.negate([0, 0, 0], direction), up });
  const slices = new Float64Array(6 * SLICES);
  for (let at = 0; at < slices.length; at += 6) slices.set(EMPTY_BOX, at);
  let farthest = 0;
  for (const { mesh, matrix } of objects) {
    placed.set(matrix);
    for (let k = 0; k < 3; k++) placed[12 + k] -= centre[k];
    mat4.multiply(placed, turn, placed);
    const { positions, indices } = corners > MOST_CORNERS || isLarge(mesh) ? boxOf(mesh) : usedVertices(mesh);
    farthest = Math.max(farthest, growSlices(slices, reach, positions, indices, placed));
  }
  const points: number[] = [];
  for (let at = 0; at < slices.length; at += 6) {
    const { min, max } = boundsOfBox(slices, at);
    if (min[2] <= max[2]) points.push(...min, ...max, min[0], min[1], max[2], max[0], max[1], min[2]);
  }
  return { centre, radius: Math.sqrt(farthest) || reach, points: new Float64Array(points) };
}
