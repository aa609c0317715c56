import { mat3, type mat4, vec3 } from "gl-matrix";
import { cornerCount, usedVertices } from "../scene/bounds.ts";
import { createMaterial } from "../scene/defaults.ts";
import { framedObjects } from "../scene/framing/framing.ts";
import { flatteningMatrix } from "../scene/framing/ground-shadows.ts";
import { nearestAxis } from "../scene/framing/views.ts";
import type { Bounds, Ground, Mesh, Scene, SceneObject } from "../scene/types.ts";
import { createDraw, type View } from "./draw.ts";
import { boxAround } from "./shadow.ts";
import type { Draw, Lighting } from "./types.ts";

const SQUARE: Mesh = {
  mode: "triangles",
  positions: Float32Array.of(0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0),
  indices: Uint32Array.of(0, 1, 2, 0, 2, 3),
};

/** The plane on which the world coordinate `axis` is `height`. `sign` is 1 if that coordinate grows upwards. */
export interface Floor {
  axis: number;
  sign: number;
  height: number;
}

export function floorOf(ground: Ground, objects: SceneObject[], cameraUp: vec3): Floor {
  const up = nearestAxis(cameraUp);
  const axis = Array.from(up).findIndex(Boolean);
  return {
    axis,
    sign: up[axis],
    height: ground.height ?? up[axis] * lowestPoint(framedObjects(objects), axis, up[axis]),
  };
}

/** Lays the unit square on the floor, under a box and a margin. Its z goes up, so its front is on top in any case. */
export function floorMatrix({ axis, sign, height }: Floor, { min, max }: Bounds, margin: number): mat4 {
  const matrix = new Array<number>(16).fill(0);
  [(axis + 1) % 3, (axis + 2) % 3].forEach((k, column) => {
    matrix[4 * column + k] = max[k] - min[k] + 2 * margin;
    matrix[12 + k] = min[k] - margin;
  });
  matrix[8 + axis] = sign;
  matrix[12 + axis] = height;
  matrix[15] = 1;
  return matrix;
}

/** A rectangle on the floor that holds all of the shadow of the first directional light that casts one from above. */
export function groundDraw(scene: Scene, ground: Ground, { lights }: Lighting, view: View): Draw | undefined {
  const toLight = lights
    .filter(({ position, shadowMaps }) => !position && shadowMaps.length > 0)
    .map((light) => vec3.transformMat3([], light.toLight, mat3.fromMat4([], view.worldFromCamera)))
    .find((direction) => vec3.dot(direction, nearestAxis(scene.camera.up)) >= 0.01);
  if (!toLight) return undefined;
  const floor = floorOf(ground, scene.objects, scene.camera.up);
  const bounds = boxAround(scene.objects, flatteningMatrix(toLight, floor.axis, floor.height));
  const matrix = floorMatrix(floor, bounds, 0.05 * vec3.distance(bounds.min, bounds.max));
  const material = createMaterial({ alpha: "blend", color: [0, 0, 0, ground.opacity] });
  return { ...createDraw({ mesh: SQUARE, material, matrix }, -1, view), shading: "shadow" };
}

/** The least of `sign` times the world coordinate `axis`, over the vertices that are drawn. */
function lowestPoint(objects: SceneObject[], axis: number, sign: number): number {
  let lowest = Infinity;
  for (const { mesh, matrix: m } of objects) {
    const used = usedVertices(mesh);
    const { positions: p, indices } = used;
    const [x, y, z, offset] = [0, 4, 8, 12].map((column) => sign * m[column + axis]);
    for (let corner = 0, end = cornerCount(used); corner < end; corner++) {
      const at = 3 * (indices ? indices[corner] : corner);
      const level = x * p[at] + y * p[at + 1] + z * p[at + 2] + offset;
      if (level < lowest && level > -Infinity) lowest = level;
    }
  }
  return lowest;
}
