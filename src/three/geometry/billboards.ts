// Sprites, and points that have a picture or shrink with distance, are squares that face the camera.
import { mat4 } from "gl-matrix";
import type { Camera, PointsMaterial, Sprite } from "three";
import type { Mesh } from "../../scene/types.ts";
import { derivedByOwner } from "../watch.ts";

function isPerspective({ projectionMatrix }: Camera): boolean {
  return projectionMatrix.elements[11] === -1;
}

export function spriteMatrix({ matrixWorld, center, material }: Sprite, camera: Camera): mat4 {
  const m = matrixWorld.elements;
  const view = camera.matrixWorldInverse.elements;
  const [x, y, z] = [0, 1, 2].map((k) => view[k] * m[12] + view[4 + k] * m[13] + view[8 + k] * m[14] + view[12 + k]);
  const growth = !material.sizeAttenuation && isPerspective(camera) ? -z : 1;
  const matrix = mat4.invert([], view) ?? mat4.identity([]);
  mat4.translate(matrix, matrix, [x, y, z]);
  mat4.rotateZ(matrix, matrix, material.rotation ?? 0);
  mat4.scale(matrix, matrix, [growth * Math.hypot(m[0], m[1], m[2]), growth * Math.hypot(m[4], m[5], m[6]), 1]);
  return mat4.translate(matrix, matrix, [0.5 - center.x, 0.5 - center.y, 0]);
}

/** Other points are drawn as they are. */
export function needsSquares(material: PointsMaterial, camera: Camera): boolean {
  return Boolean(material.map || material.alphaMap || (material.sizeAttenuation && isPerspective(camera)));
}

/** In the picture's pixels. */
export interface PointSizing {
  size: number;
  /** If above 0, the size is multiplied by this over the point's distance along the gaze. */
  reach: number;
  width: number;
  height: number;
}

const CORNERS = [0, 0, 1, 0, 1, 1, 0, 1];
const squares = derivedByOwner<Mesh>();

/** A square for each point, in camera space. They are kept for `owner` until the points or the view change. */
export function squaresOf(owner: object, points: Mesh, world: mat4, camera: Camera, sizing: PointSizing): Mesh {
  const cameraFromObject = mat4.multiply([], camera.matrixWorldInverse.elements, world);
  const projection = camera.projectionMatrix.elements;
  const reach = isPerspective(camera) ? sizing.reach : 0;
  const derived = squares(owner);
  derived.thing(points);
  for (const list of [cameraFromObject, projection, Object.values(sizing)]) derived.list(list);
  return derived.get(() => buildSquares(points, cameraFromObject, projection, { ...sizing, reach }));
}

function buildSquares(points: Mesh, m: mat4, projection: mat4, { size, reach, width, height }: PointSizing): Mesh {
  const { positions: p, indices: order = new Uint32Array(0) } = points;
  const positions = new Float32Array(12 * order.length);
  const uvs = new Float32Array(8 * order.length);
  const colors = points.colors && new Float32Array(16 * order.length);
  const indices = new Uint32Array(6 * order.length);
  for (let square = 0; square < order.length; square++) {
    const point = order[square];
    const x = m[0] * p[3 * point] + m[4] * p[3 * point + 1] + m[8] * p[3 * point + 2] + m[12];
    const y = m[1] * p[3 * point] + m[5] * p[3 * point + 1] + m[9] * p[3 * point + 2] + m[13];
    const z = m[2] * p[3 * point] + m[6] * p[3 * point + 1] + m[10] * p[3 * point + 2] + m[14];
    // The picture is 2 w / projection[0] wide at this distance. No point is smaller than a pixel.
    const span = 2 * (projection[11] * z + projection[15]) * Math.max(reach ? (size * reach) / -z : size, 1);
    for (let corner = 0; corner < 4; corner++) {
      const vertex = 4 * square + corner;
      positions[3 * vertex] = x + ((CORNERS[2 * corner] - 0.5) * span) / (projection[0] * width);
      positions[3 * vertex + 1] = y + ((CORNERS[2 * corner + 1] - 0.5) * span) / (projection[5] * height);
      positions[3 * vertex + 2] = z;
      for (let k = 0; k < 2; k++) uvs[2 * vertex + k] = points.uvs?.[2 * point + k] ?? CORNERS[2 * corner + k];
      for (let k = 0; colors && points.colors && k < 4; k++) colors[4 * vertex + k] = points.colors[4 * point + k];
    }
    for (let k = 0; k < 6; k++) indices[6 * square + k] = 4 * square + (k < 3 ? k : (k - 1) % 4);
  }
  return { mode: "triangles", positions, uvs, colors, indices };
}
