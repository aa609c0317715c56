// AssemblyScript. The loops before and after meshoptimizer's own, which work in that library's memory.

/** How many copies of a vertex are searched for a tangent. A few is usual, and this keeps the odd mesh linear. */
const MOST_COPIES = 16;
const TANGENT_BYTES = 16;

/** Where a map is read, with v running up: glTF's bitangent points up the image. Moving it would change no tangent. */
export function mapCoordinates(uvs: usize, count: i32, a: f64, b: f64, c: f64, d: f64): void {
  for (let at = uvs; at < uvs + 8 * count; at += 8) {
    const u = f64(load<f32>(at));
    const v = f64(load<f32>(at, 4));
    store<f32>(at, f32(a * u + c * v));
    store<f32>(at, f32(-(b * u + d * v)), 4);
  }
}

/**
 * Gives each vertex the tangent of its first corner, and a copy of itself for each other tangent that its corners have.
 * Renumbers `indices`, lists the vertex that each copy is of in `sources`, and tells how many vertices there now are.
 * `tangents` and `nextCopies` have room for a copy at every corner.
 */
// biome-ignore format: what is given, then what is filled in
export function splitVertices(
  indices: usize, corners: i32, byCorner: usize, vertices: i32,
  tangents: usize, sources: usize, nextCopies: usize,
): i32 {
  // For each vertex: 0 until a corner has named it, then the number of its next copy, or -1.
  memory.fill(nextCopies, 0, 4 * vertices);
  let total = vertices;
  for (let corner = 0; corner < corners; corner++) {
    const vertex = load<i32>(indices + 4 * corner);
    const tangent = byCorner + TANGENT_BYTES * corner;
    const next = load<i32>(nextCopies + 4 * vertex);
    let copy = vertex;
    if (!next) {
      copyTangent(tangents + TANGENT_BYTES * vertex, tangent);
      store<i32>(nextCopies + 4 * vertex, -1);
    }
    for (let tries = 1; copy >= 0 && differ(tangents + TANGENT_BYTES * copy, tangent); tries++)
      copy = tries < MOST_COPIES ? load<i32>(nextCopies + 4 * copy) : -1;
    if (copy < 0) {
      copy = total++;
      copyTangent(tangents + TANGENT_BYTES * copy, tangent);
      store<i32>(sources + 4 * (copy - vertices), vertex);
      store<i32>(nextCopies + 4 * copy, next || -1);
      store<i32>(nextCopies + 4 * vertex, copy);
    }
    store<i32>(indices + 4 * corner, copy);
  }
  for (let vertex = 0; vertex < vertices; vertex++) {
    if (!load<i32>(nextCopies + 4 * vertex)) copyTangent(tangents + TANGENT_BYTES * vertex, byCorner);
  }
  return total;
}

function copyTangent(to: usize, from: usize): void {
  store<i64>(to, load<i64>(from));
  store<i64>(to, load<i64>(from, 8), 8);
}

/** By their bits, but 0 and -0 are alike. */
function differ(a: usize, b: usize): bool {
  if (load<i64>(a) === load<i64>(b) && load<i64>(a, 8) === load<i64>(b, 8)) return false;
  for (let at = 0; at < TANGENT_BYTES; at += 4) {
    if (load<i32>(a + at) !== load<i32>(b + at) && (load<i32>(a + at) | load<i32>(b + at)) << 1) return true;
  }
  return false;
}
