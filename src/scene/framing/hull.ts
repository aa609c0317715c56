// A few hundred points that enclose a scene closely, so that framing reads the vertices only once.
import { mat4, type ReadonlyVec3, vec3 } from "gl-matrix";
import { cameraMatrix } from "../../viewing/camera.ts";
import { identityMatrix } from "../../viewing/matrices.ts";
import {
  boundsOfCorners,
  cornerCount,
  emptyBounds,
  includeBox,
  includePoint,
  meshBounds,
  usedVertices,
  type Vertices,
} from "../bounds.ts";
import type { Bounds, Mesh, SceneObject } from "../types.ts";

export interface Hull {
  /** The middle of the scene, in world space. */
  centre: vec3;
  /** Of a sphere about `centre` that holds everything. Never 0. */
  radius: number;
  /** Relative to `centre`, along the camera's axes: the low and high corner of the box around each slice of depth. */
  points: vec3[];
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
      runs > 1 ? boundsOfCorners(mesh, start, Math.min(start + RUN_LENGTH, corners)) : meshBounds(mesh);
    for (let corner = 0; corner < 8; corner++) {
      for (let k = 0; k < 3; k++) positions[at++] = corner & (1 << k) ? max[k] : min[k];
    }
  }
  return { positions };
}

/** Sorts vertices, moved by `m`, into slices of z in [-reach, reach]. Returns the greatest squared distance from 0. */
function addToSlices(slices: Bounds[], reach: number, { positions, indices }: Vertices, m: mat4): number {
  const corners = cornerCount({ positions, indices });
  const perUnit = slices.length / (2 * reach);
  const { 0: xx, 1: xy, 2: xz, 4: yx, 5: yy, 6: yz, 8: zx, 9: zy, 10: zz, 12: x0, 13: y0, 14: z0 } = m;
  let farthest = 0;
  for (let corner = 0; corner < corners; corner++) {
    const at = 3 * (indices ? indices[corner] : corner);
    const a = positions[at];
    const b = positions[at + 1];
    const c = positions[at + 2];
    const x = xx * a + yx * b + zx * c + x0;
    const y = xy * a + yy * b + zy * c + y0;
    const z = xz * a + yz * b + zz * c + z0;
    const squared = x * x + y * y + z * z;
    if (!(squared < Infinity)) continue;
    if (squared > farthest) farthest = squared;
    includePoint(slices[Math.max(0, Math.min(slices.length - 1, ((z + reach) * perUnit) | 0))], x, y, z);
  }
  return farthest;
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
  for (const { mesh, matrix } of objects) {
    // Going by points leaves out those that are too far away to measure.
    if (isLarge(mesh) || !(mat4.frob(matrix) < 1e100)) addToSlices([bounds], 1, boxOf(mesh), matrix);
    else includeBox(bounds, meshBounds(mesh), matrix);
    corners += cornerCount(mesh);
  }
  const isEmpty = bounds.min[0] > bounds.max[0];
  const centre = isEmpty ? [0, 0, 0] : vec3.lerp([0, 0, 0], bounds.min, bounds.max, 0.5);
  const reach = isEmpty ? 0 : vec3.distance(bounds.min, bounds.max) / 2;
  // Any smaller, and doubles could not tell the eye from the model.
  if (reach <= Math.max(vec3.length(centre) * 1e-14, 1e-100)) {
    const size = Math.max(1, vec3.length(centre) * 1e-6);
    return { centre, radius: size * Math.sqrt(3), points: [-size, size].map((at) => [at, at, at]) };
  }

  const turn = cameraMatrix({ eye: [0, 0, 0], target: vec3.negate([0, 0, 0], direction), up });
  const slices = Array.from({ length: SLICES }, emptyBounds);
  let farthest = 0;
  const centred = identityMatrix();
  for (const { mesh, matrix } of objects) {
    mat4.copy(centred, matrix);
    for (let k = 0; k < 3; k++) centred[12 + k] -= centre[k];
    const vertices = corners > MOST_CORNERS || isLarge(mesh) ? boxOf(mesh) : usedVertices(mesh);
    farthest = Math.max(farthest, addToSlices(slices, reach, vertices, mat4.multiply(centred, turn, centred)));
  }
  const points = slices
    .filter(({ min, max }) => min[2] <= max[2])
    .flatMap(({ min, max }) => [min, max, [min[0], min[1], max[2]], [max[0], max[1], min[2]]]);
  return { centre, radius: Math.sqrt(farthest) || reach, points };
}
