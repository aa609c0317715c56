// The searches through a mesh that a survey makes: see build/loops.ts. A plane is a x + b y + c z + d.
type Int = number;

/** Lists the triangles whose first corner lies in a plane, and counts them. `found` has room for all. */
export function listInPlane(
  found: Int32Array,
  p: Readonly<Float32Array>,
  indices: Readonly<Uint32Array> | undefined,
  plane: Readonly<Float64Array>,
  slack: number,
): Int {
  let count = 0;
  for (let triangle = 0; triangle < found.length; triangle++) {
    const at = 3 * (indices ? indices[3 * triangle] : 3 * triangle);
    if (Math.abs(heightOver(plane, p, at)) <= slack) found[count++] = triangle;
  }
  return count;
}

export function findHeights(heights: Float32Array, p: Readonly<Float32Array>, plane: Readonly<Float64Array>): void {
  for (let vertex = 0; vertex < heights.length; vertex++) heights[vertex] = heightOver(plane, p, 3 * vertex);
}

function heightOver(plane: Readonly<Float64Array>, p: Readonly<Float32Array>, at: Int): number {
  return plane[0] * p[at] + plane[1] * p[at + 1] + plane[2] * p[at + 2] + plane[3];
}

/**
 * An edge is known by the sum of its ends' keys. This lists the corners at which an edge starts whose low 16 bits are
 * wanted, and counts them. `found` has room for all.
 */
export function listEdges(
  found: Int32Array,
  keys: Readonly<Int32Array>,
  indices: Readonly<Uint32Array> | undefined,
  isWanted: Readonly<Uint8Array>,
): Int {
  let count = 0;
  for (let at = 0; at < found.length; at++) {
    const next = at % 3 === 2 ? at - 2 : at + 1;
    if (isWanted[(keys[indices ? indices[at] : at] + keys[indices ? indices[next] : next]) & 0xffff])
      found[count++] = at;
  }
  return count;
}
