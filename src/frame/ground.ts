import { vec3 } from "gl-matrix";
import { createMaterial } from "../scene/defaults.ts";
import { flatteningMatrix } from "../scene/framing/ground-shadows.ts";
import { nearestAxis } from "../scene/framing/views.ts";
import type { Ground, Mesh, Scene, SceneObject } from "../scene/types.ts";
import { indicesOf } from "./attributes.ts";
import { createDraw, type View } from "./draw.ts";
import { boxAround, type ShadowPlan } from "./shadow.ts";
import type { Draw } from "./types.ts";

const SQUARE: Mesh = {
  mode: "triangles",
  positions: Float32Array.of(0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0),
  indices: Uint32Array.of(0, 1, 2, 0, 2, 3),
};

/** A rectangle on the floor that holds all of the scene's shadow. There is none if the light comes from below. */
export function groundDraw(scene: Scene, ground: Ground, { toLight }: ShadowPlan, view: View): Draw | undefined {
  const up = nearestAxis(scene.camera.up);
  const axis = Array.from(up).findIndex(Boolean);
  const sign = up[axis];
  if (toLight[axis] * sign < 0.01) return undefined;
  const height = ground.height ?? sign * lowestPoint(scene.objects, axis, sign);

  const { min, max } = boxAround(scene.objects, flatteningMatrix(toLight, axis, height));
  const margin = 0.05 * vec3.distance(min, max);

  // The square's z goes up, so that its front is on top whichever way x and y go.
  const matrix = new Array<number>(16).fill(0);
  [(axis + 1) % 3, (axis + 2) % 3].forEach((k, column) => {
    matrix[4 * column + k] = max[k] - min[k] + 2 * margin;
    matrix[12 + k] = min[k] - margin;
  });
  matrix[8 + axis] = sign;
  matrix[12 + axis] = height;
  matrix[15] = 1;
  const material = createMaterial({ alpha: "blend", color: [0, 0, 0, ground.opacity] });
  return { ...createDraw({ mesh: SQUARE, material, matrix }, -1, view), shading: "shadow" };
}

/** The least of `sign` times the world coordinate `axis`, over the vertices that are drawn. */
function lowestPoint(objects: SceneObject[], axis: number, sign: number): number {
  let lowest = Infinity;
  for (const { mesh, matrix: m } of objects) {
    const p = mesh.positions;
    const [x, y, z, offset] = [0, 4, 8, 12].map((column) => sign * m[column + axis]);
    const indices = indicesOf(mesh);
    for (let corner = 0; corner < indices.length; corner++) {
      const at = 3 * indices[corner];
      const level = x * p[at] + y * p[at + 1] + z * p[at + 2] + offset;
      if (level < lowest && level > -Infinity) lowest = level;
    }
  }
  return lowest;
}
