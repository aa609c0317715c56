// Loops over a mesh's corners: see build/loops.ts.
type Int = number;

/** Where the first index is that names none of so many vertices, or -1. */
export function findStrayIndex(indices: Readonly<Uint32Array | number[]>, vertices: Int): Int {
  for (let at = 0; at < indices.length; at++)
    if (indices[at] >= vertices || indices[at] >>> 0 !== indices[at]) return at;
  return -1;
}

export function markUsed(isUsed: Uint8Array, indices: Readonly<Uint32Array>): void {
  for (let corner = 0; corner < indices.length; corner++) isUsed[indices[corner]] = 1;
}

/** Grows a box, which is its least x, y and z and then its greatest, around the finite corners. Counts the others. */
export function growBox(
  box: Float64Array,
  positions: Readonly<Float32Array>,
  indices: Readonly<Uint32Array> | undefined,
  corners: Int,
): Int {
  // Loading a large file spends much of its time here, so the box is kept in locals.
  let minX = box[0];
  let minY = box[1];
  let minZ = box[2];
  let maxX = box[3];
  let maxY = box[4];
  let maxZ = box[5];
  let finite = 0;
  for (let corner = 0; corner < corners; corner++) {
    const at = 3 * (indices ? indices[corner] : corner);
    const x = positions[at];
    const y = positions[at + 1];
    const z = positions[at + 2];
    // Only NaN and the infinities give NaN when taken from themselves.
    const sum = x + y + z;
    if (sum - sum !== 0) continue;
    finite++;
    if (x < minX) minX = x;
    if (x > maxX) maxX = x;
    if (y < minY) minY = y;
    if (y > maxY) maxY = y;
    if (z < minZ) minZ = z;
    if (z > maxZ) maxZ = z;
  }
  box[0] = minX;
  box[1] = minY;
  box[2] = minZ;
  box[3] = maxX;
  box[4] = maxY;
  box[5] = maxZ;
  return corners - finite;
}
