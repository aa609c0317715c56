// Gives corners that agree in everything one vertex, since a mesh has one index for all of a vertex's attributes.
import { vertexCount, vertices } from "./elements";
import { NONE } from "./layout";
import { extend, Floats, Ints, reserveUnset } from "./memory";

/** How many copies of a vertex are searched for a match. Missing one costs only a further copy. */
const MOST_COPIES_SEARCHED = 8;

/** A vertex of the mesh is a copy of one of the file's. */
@unmanaged
class Copy {
  corner: i32;
  /** The one that was made of the same vertex before it, or NONE. */
  older: i32;
}

/** The indices of each corner's other attributes. */
let second = changetype<Ints>(0);
let third = changetype<Ints>(0);
let fourth = changetype<Ints>(0);
/** For each of the file's vertices, the last copy that was made of it, for this mesh or an earlier one. */
let newestCopies = changetype<Ints>(0);

export function beginWeld(ownSecond: Ints, ownThird: Ints, ownFourth: Ints): void {
  second = ownSecond;
  third = ownThird;
  fourth = ownFourth;
  newestCopies = reserveUnset(vertexCount);
}

function copyAt(copies: usize, index: i32): Copy {
  return changetype<Copy>(copies + usize(index) * offsetof<Copy>());
}

/** Replaces some of a mesh's corners by their vertices, and gives the new count of `copies`, which is the last array. */
export function weld(first: i32, end: i32, corners: Ints, copies: usize, count: i32): i32 {
  for (let at = first; at < end; at++) {
    const corner = corners[at];
    const vertex = vertices[corner];
    let newest = newestCopies[vertex];
    if (u32(newest) >= u32(count) || vertices[copyAt(copies, newest).corner] !== vertex) newest = NONE;
    let found = newest;
    for (let searched = 1; found !== NONE && !agree(corner, copyAt(copies, found).corner); searched++)
      found = searched < MOST_COPIES_SEARCHED ? copyAt(copies, found).older : NONE;
    if (found === NONE) {
      const copy = changetype<Copy>(extend(offsetof<Copy>()));
      copy.corner = corner;
      copy.older = newest;
      newestCopies[vertex] = found = count++;
    }
    corners[at] = found;
  }
  return count;
}

function agree(corner: i32, other: i32): bool {
  return second[corner] === second[other] && third[corner] === third[other] && fourth[corner] === fourth[other];
}

/** Writes an attribute's `size` values at some vertices to `out`, or `fallback` where one has none. Tells whether any has. */
// biome-ignore format: the vertices, the attribute, and the result
export function gather(
  first: i32, end: i32, copies: usize,
  values: Floats, indices: Ints, size: i32, fallback: Floats,
  out: Floats,
): bool {
  let found = false;
  for (let vertex = first; vertex < end; vertex++) {
    const index = indices[copyAt(copies, vertex).corner];
    if (index !== NONE) found = true;
    for (let k = 0; k < size; k++) out[size * vertex + k] = index === NONE ? fallback[k] : values[size * index + k];
  }
  return found;
}
