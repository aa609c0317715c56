import { CORNERS_PER_PRIMITIVE, emptyBounds, includePoint, primitiveCount } from "./bounds.ts";
import { checkObjects } from "./checks/check.ts";
import type { Bounds, Scene, SceneObject } from "./types.ts";

export interface Measures {
  triangles: number;
  lines: number;
  points: number;
  /** Of one side of every triangle. */
  area: number;
  /** All zeros if there is nothing to draw. */
  bounds: Bounds;
}

/** Half the length of the cross product of two edges. `p` holds the three corners. */
function triangleArea(p: Float64Array): number {
  const x = (p[4] - p[1]) * (p[8] - p[2]) - (p[5] - p[2]) * (p[7] - p[1]);
  const y = (p[5] - p[2]) * (p[6] - p[0]) - (p[3] - p[0]) * (p[8] - p[2]);
  const z = (p[3] - p[0]) * (p[7] - p[1]) - (p[4] - p[1]) * (p[6] - p[0]);
  return Math.sqrt(x * x + y * y + z * z) / 2;
}

function addObject(measures: Measures, { mesh, matrix: m }: SceneObject, world: Float64Array): void {
  const { positions, indices, mode } = mesh;
  const size = 3 * CORNERS_PER_PRIMITIVE[mode];
  let drawn = 0;
  for (let left = primitiveCount(mesh), corner = 0; left > 0; left--) {
    let sum = 0;
    for (let to = 0; to < size; to += 3, corner++) {
      const at = 3 * (indices ? indices[corner] : corner);
      const w = m[3] * positions[at] + m[7] * positions[at + 1] + m[11] * positions[at + 2] + m[15];
      for (let k = 0; k < 3; k++) {
        const value = m[k] * positions[at] + m[k + 4] * positions[at + 1] + m[k + 8] * positions[at + 2] + m[k + 12];
        world[to + k] = value / w;
        sum += world[to + k];
      }
    }
    if (!Number.isFinite(sum)) continue;
    drawn++;
    for (let at = 0; at < size; at += 3) includePoint(measures.bounds, world[at], world[at + 1], world[at + 2]);
    if (mode === "triangles") measures.area += triangleArea(world);
  }
  measures[mode] += drawn;
}

/** Counts and measures every instance, in world space. Primitives with a NaN or infinite corner are left out. */
export function measureScene(scene: Pick<Scene, "objects">): Measures {
  checkObjects(scene);
  const measures = { triangles: 0, lines: 0, points: 0, area: 0, bounds: emptyBounds() };
  const world = new Float64Array(9);
  for (const object of scene.objects) addObject(measures, object, world);
  if (measures.bounds.min[0] === Infinity) measures.bounds = { min: [0, 0, 0], max: [0, 0, 0] };
  return measures;
}
