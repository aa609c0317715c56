import { atRest, BENDS, type Pose, type Shape } from "../scene/bends.ts";
import { meshBounds } from "../scene/bounds.ts";
import type { Mesh } from "../scene/types.ts";
import { morph } from "./morph.ts";
import { reachOf } from "./reach.ts";
import { skinShape } from "./skin.ts";

/**
 * A mesh morphed and then skinned. What is made from `rest`, the targets and the influences is kept from one pose to
 * the next, so they must be the same objects each time, and never change.
 */
export function bendMesh(mesh: Mesh, pose: Pose): Mesh {
  const rest = atRest(mesh);
  const { targets, influences, plainNormals } = pose;
  const [weights, palette] = [Array.from(pose.weights), pose.palette?.slice()];
  const bent = { ...rest, ...morph(rest, targets, weights, ["colors", "uvs", "uvs1"]) };

  let shape: Partial<Shape> | undefined;
  function bentShape(): Partial<Shape> {
    if (shape) return shape;
    const morphed = { ...rest, ...morph(rest, targets, weights, ["positions", "normals", "tangents"]) };
    shape = palette ? skinShape(morphed, influences, palette, plainNormals) : morphed;
    return shape;
  }
  for (const name of ["positions", "normals", "tangents"] as const) {
    if (rest[name]) Object.defineProperty(bent, name, { get: () => bentShape()[name] });
  }

  const own = { targets, weights, influences, palette, plainNormals };
  BENDS.set(bent, { ...own, rest, bounds: reachOf(rest, own) ?? meshBounds(bent) });
  return bent;
}
