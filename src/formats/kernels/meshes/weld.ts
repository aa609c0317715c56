// Gives corners that agree in everything one vertex, since a mesh has one index for all of a vertex's attributes.
import { vertexCount, vertices } from "./elements";
import { NONE } from "./layout";
import { Floats, Ints, reserveUnset } from "./memory";

/** How many copies of a vertex are searched for a match. Missing one costs only a further copy. */
const MOST_COPIES_SEARCHED = 8;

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

/**
 * Replaces some of a mesh's corners by their vertices, and gives the new count of those. `kept` has a corner for each
 * vertex, and `olderCopies` the copy that was made before it.
 */
export function weld(first: i32, end: i32, corners: Ints, kept: Ints, olderCopies: Ints, count: i32): i32 {
  for (let at = first; at < end; at++) {
    const corner = corners[at];
    const vertex = vertices[corner];
    let newest = newestCopies[vertex];
    if (u32(newest) >= u32(count) || vertices[kept[newest]] !== vertex) newest = NONE;
    let copy = newest;
    for (let searched = 1; copy !== NONE && !agree(corner, kept[copy]); searched++)
      copy = searched < MOST_COPIES_SEARCHED ? olderCopies[copy] : NONE;
    if (copy === NONE) {
      copy = count++;
      kept[copy] = corner;
      olderCopies[copy] = newest;
      newestCopies[vertex] = copy;
    }
    corners[at] = copy;
  }
  return count;
}

function agree(corner: i32, other: i32): bool {
  return second[corner] === second[other] && third[corner] === third[other] && fourth[corner] === fourth[other];
}

/**
 * Copies an attribute's `size` values at some of the `kept` corners to `out`, or `fallback` where one has none.
 * Tells whether any has.
 */
// biome-ignore format: the corners, the attribute, and the result
export function gather(
  first: i32, end: i32, kept: Ints,
  values: Floats, indices: Ints, size: i32, fallback: Floats,
  out: Floats,
): bool {
  let found = false;
  for (let vertex = first; vertex < end; vertex++) {
    const index = indices[kept[vertex]];
    if (index !== NONE) found = true;
    for (let k = 0; k < size; k++) out[size * vertex + k] = index === NONE ? fallback[k] : values[size * index + k];
  }
  return found;
}
