// Reading single primitives of a model, in world space.
import { mat4, vec3 } from "gl-matrix";
import { CORNERS_PER_PRIMITIVE, emptyBounds, includeBox, meshBounds, primitiveCount } from "../../scene/bounds.ts";
import type { Bounds, Mesh, SceneObject } from "../../scene/types.ts";

export function vertexOf({ mode, indices }: Mesh, primitive: number, corner: number): number {
  const at = CORNERS_PER_PRIMITIVE[mode] * primitive + corner;
  return indices ? indices[at] : at;
}

export function worldVertex({ mesh: { positions: p }, matrix: m }: SceneObject, vertex: number): vec3 {
  const [x, y, z] = [p[3 * vertex], p[3 * vertex + 1], p[3 * vertex + 2]];
  return [
    m[0] * x + m[4] * y + m[8] * z + m[12],
    m[1] * x + m[5] * y + m[9] * z + m[13],
    m[2] * x + m[6] * y + m[10] * z + m[14],
  ];
}

export function worldCorners(object: SceneObject, primitive: number): vec3[] {
  const corners: vec3[] = [];
  for (let corner = 0; corner < CORNERS_PER_PRIMITIVE[object.mesh.mode]; corner++) {
    corners.push(worldVertex(object, vertexOf(object.mesh, primitive, corner)));
  }
  return corners;
}

/** Twice a triangle's area, along its normal. */
export function areaVector([a, b, c]: vec3[]): vec3 {
  return vec3.cross([0, 0, 0], vec3.subtract([0, 0, 0], b, a), vec3.subtract([0, 0, 0], c, a));
}

/** Towards the front. */
export function unitNormal(object: SceneObject, triangle: number): vec3 {
  const normal = vec3.normalize([0, 0, 0], areaVector(worldCorners(object, triangle)));
  return mat4.determinant(object.matrix) < 0 ? vec3.negate(normal, normal) : normal;
}

/** The box around the objects' own boxes. */
export function roughBounds(objects: SceneObject[]): Bounds {
  const bounds = emptyBounds();
  for (const { mesh, matrix } of objects) includeBox(bounds, meshBounds(mesh), matrix);
  return bounds;
}

export function longestSide({ min, max }: Bounds): number {
  return Math.max(max[0] - min[0], max[1] - min[1], max[2] - min[2]);
}

/** Visits all the primitives, or about `most` of them at even steps. */
export function samplePrimitives(
  objects: SceneObject[],
  most: number,
  visit: (object: SceneObject, primitive: number) => void,
): void {
  const total = objects.reduce((sum, { mesh }) => sum + primitiveCount(mesh), 0);
  // An odd step does not fall into step with the two halves of quadrilaterals.
  const step = Math.ceil(total / most) | 1;
  let primitive = 0;
  for (const object of objects) {
    const count = primitiveCount(object.mesh);
    for (; primitive < count; primitive += step) visit(object, primitive);
    primitive -= count;
  }
}
