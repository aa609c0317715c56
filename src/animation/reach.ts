// A box around a bent mesh, found without visiting its vertices.
import type { Influences, Pose } from "../scene/bends.ts";
import { emptyBounds, includePoint, measureCorners, meshBounds } from "../scene/bounds.ts";
import type { Bounds, Mesh } from "../scene/types.ts";

/** Covers the rounding of bending in Float32, as a share of the largest coordinate. */
const MARGIN = 1e-5;

const knownRanges = new WeakMap<Float32Array, Bounds>();

/** How far the targets together can move a vertex along each axis. */
function morphRange({ targets, weights }: Pose): Bounds {
  const sum: Bounds = { min: [0, 0, 0], max: [0, 0, 0] };
  for (const [index, { positions }] of targets.entries()) {
    const weight = weights[index];
    if (!weight || !positions) continue;
    const range = knownRanges.get(positions) ?? measureCorners({ positions }).bounds;
    knownRanges.set(positions, range);
    for (let k = 0; k < 3; k++) {
      sum.min[k] += Math.min(weight * range.min[k], weight * range.max[k]);
      sum.max[k] += Math.max(weight * range.min[k], weight * range.max[k]);
    }
  }
  return sum;
}

const knownBoxes = new WeakMap<Mesh, { influences: Influences[]; boxes?: Map<number, Bounds> }>();

/** The box around the vertices that each joint pulls on. Nothing, if one pushes: its vertices can then be anywhere. */
function jointBoxes({ positions: p }: Mesh, influences: Influences[]): Map<number, Bounds> | undefined {
  const boxes = new Map<number, Bounds>();
  function include(joint: number, vertex: number): void {
    if (!boxes.has(joint)) boxes.set(joint, emptyBounds());
    includePoint(boxes.get(joint) as Bounds, p[3 * vertex], p[3 * vertex + 1], p[3 * vertex + 2]);
  }
  for (let vertex = 0; vertex < p.length / 3; vertex++) {
    let isPulled = false;
    for (const { joints, weights } of influences) {
      for (let at = 4 * vertex; at < 4 * vertex + 4; at++) {
        if (weights[at] < 0) return undefined;
        if (weights[at] === 0) continue;
        include(joints[at], vertex);
        isPulled = true;
      }
    }
    if (!isPulled) include(0, vertex);
  }
  return boxes;
}

/** A skinned vertex is a mean of where its joints would each put it, so it lies in the box around their moved boxes. */
export function reachOf(rest: Mesh, pose: Pose): Bounds | undefined {
  const { influences, palette: m } = pose;
  if (m && knownBoxes.get(rest)?.influences !== influences) {
    knownBoxes.set(rest, { influences, boxes: jointBoxes(rest, influences) });
  }
  const boxes = m ? knownBoxes.get(rest)?.boxes : new Map([[0, meshBounds(rest)]]);
  if (!boxes) return undefined;
  const range = morphRange(pose);
  const reach = emptyBounds();
  const point = [0, 0, 0];
  for (const [joint, { min, max }] of boxes) {
    for (let corner = 0; corner < 8; corner++) {
      const x = corner & 1 ? max[0] + range.max[0] : min[0] + range.min[0];
      const y = corner & 2 ? max[1] + range.max[1] : min[1] + range.min[1];
      const z = corner & 4 ? max[2] + range.max[2] : min[2] + range.min[2];
      for (let k = 0, at = 16 * joint; m && k < 3; k++, at++)
        point[k] = m[at] * x + m[at + 4] * y + m[at + 8] * z + m[at + 12];
      if (m) includePoint(reach, point[0], point[1], point[2]);
      else includePoint(reach, x, y, z);
    }
  }
  const margin = MARGIN * Math.max(...reach.min.map(Math.abs), ...reach.max.map(Math.abs));
  for (let k = 0; k < 3 && margin < Infinity; k++) {
    reach.min[k] -= margin;
    reach.max[k] += margin;
  }
  return reach;
}
