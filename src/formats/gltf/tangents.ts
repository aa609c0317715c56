// The tangents that glTF asks for where a file has none: MikkTSpace's, which bakers use. meshoptimizer finds one for
// each corner. A vertex whose corners disagree, as on the seam of a mirrored map, is then split.
import compile from "wasm:meshoptimizer/meshopt_tangents.js";
import { faceNormal, indicesOf } from "../../frame/attributes.ts";
import type { Mesh } from "../../scene/types.ts";
import type { Geometry } from "./geometry.ts";
import { startMeshoptimizer } from "./meshoptimizer.ts";
import { gather } from "./topology.ts";

const AS_MIKKTSPACE = 1;
/** How many copies of a vertex are searched for a tangent. A few is usual, and this keeps the odd mesh linear. */
const MOST_COPIES = 16;

const [WARM_UP_CORNERS, WARM_UP_TIME, MANY_CORNERS] = [6000, 30, 100_000];

let library: ReturnType<typeof startMeshoptimizer> | undefined;

/** Four numbers for each of `indices`. */
async function cornerTangents(
  indices: Uint32Array,
  ...[positions, normals, uvs]: Float32Array[]
): Promise<Float32Array> {
  library ??= startMeshoptimizer("tangent", compile);
  const call = await library;
  const output = call.sbrk(16 * indices.length);
  try {
    const [i, p, n, uv] = [indices, positions, normals, uvs].map(({ buffer, byteOffset, byteLength }) => {
      const address = call.sbrk(byteLength);
      new Uint8Array(call.memory.buffer).set(new Uint8Array(buffer, byteOffset, byteLength), address >>> 0);
      return address;
    });
    call.meshopt_generateTangents(output, i, indices.length, p, positions.length / 3, 12, n, 12, uv, 8, AS_MIKKTSPACE);
    return new Float32Array(call.memory.buffer, output, 4 * indices.length).slice();
  } finally {
    call.sbrk(output - call.sbrk(0));
  }
}

let warmedUp: Promise<unknown> | undefined;

/**
 * An engine optimizes WebAssembly in the background, and only for later calls. A large mesh is one long call, which is
 * three times as fast after a short one and a pause. Images are decoded meanwhile.
 */
async function warmUp(indices: Uint32Array, ...arrays: Float32Array[]): Promise<void> {
  const few = indices.subarray(0, WARM_UP_CORNERS);
  const corners = arrays.map((values, at) => gather(values, at < 2 ? 3 : 2, at < 2 ? 3 : 2, few));
  await cornerTangents(
    few.map((_, at) => at),
    ...corners,
  );
  await new Promise((resolve) => setTimeout(resolve, WARM_UP_TIME));
}

/** Where a map is read, with v running up: glTF's bitangent points up the image. Moving it would change no tangent. */
function mapCoordinates(uvs: Float32Array, [a, b, c, d]: number[] = [1, 0, 0, 1]): Float32Array {
  const moved = new Float32Array(uvs.length);
  for (let at = 0; at < uvs.length; at += 2) {
    moved[at] = a * uvs[at] + c * uvs[at + 1];
    moved[at + 1] = -(b * uvs[at] + d * uvs[at + 1]);
  }
  return moved;
}

/** A mesh without normals is flat, so each corner has its triangle's. */
function flatNormals(positions: Float32Array, indices: Uint32Array): Float32Array {
  const [normals, normal] = [new Float32Array(3 * indices.length), new Float64Array(3)];
  for (let corner = 0; corner < indices.length; corner += 3) {
    faceNormal(normal, positions, indices, corner / 3);
    const length = Math.sqrt(normal[0] ** 2 + normal[1] ** 2 + normal[2] ** 2) || 1;
    for (let k = 0; k < 9; k++) normals[3 * corner + k] = normal[k % 3] / length;
  }
  return normals;
}

/** Renumbers `indices`. Gives each vertex's old number, and the corner that has its tangent. */
function splitVertices(
  indices: Uint32Array,
  count: number,
  t: Float32Array,
): Record<"sources" | "corners", Int32Array> {
  // There is room for a copy at every corner. Only what is written takes memory, so corners and copies count from 1.
  const [sources, corners, nextCopies] = [0, 1, 2].map(() => new Int32Array(count + indices.length));
  let total = count;
  const bits = new Int32Array(t.buffer);
  for (let corner = 0; corner < indices.length; corner++) {
    const vertex = indices[corner];
    corners[vertex] ||= corner + 1;
    let copy = vertex;
    for (let tries = 1; copy >= 0 && differ(bits, 4 * (corners[copy] - 1), 4 * corner); tries++) {
      copy = tries < MOST_COPIES ? nextCopies[copy] - 1 : -1;
    }
    if (copy >= 0) {
      indices[corner] = copy;
      continue;
    }
    sources[total] = vertex;
    corners[total] = corner + 1;
    nextCopies[total] = nextCopies[vertex];
    indices[corner] = total;
    nextCopies[vertex] = ++total;
  }
  for (let vertex = 0; vertex < total; vertex++) {
    if (vertex < count) sources[vertex] = vertex;
    if (corners[vertex] > 0) corners[vertex]--;
  }
  return { sources: sources.subarray(0, total), corners: corners.subarray(0, total) };
}

/** Compares two tangents by their bits, which unoptimized code reads far faster than floats. 0 and -0 are alike. */
function differ(bits: Int32Array, a: number, b: number): boolean {
  for (let k = 0; k < 4; k++) if (bits[a + k] !== bits[b + k] && (bits[a + k] | bits[b + k]) << 1 !== 0) return true;
  return false;
}

/** `transform` is the map's: the tangents follow the coordinates that it is read at. */
export async function withTangents(geometry: Geometry, uvs: Float32Array, transform?: number[]): Promise<Geometry> {
  const { mesh, targets, influences } = geometry;
  const { positions, normals } = mesh;
  const count = positions.length / 3;
  const indices = indicesOf(mesh).slice();
  const mapped = mapCoordinates(uvs, transform);
  if (normals && indices.length > MANY_CORNERS) warmedUp ??= warmUp(indices, positions, normals, mapped);
  await warmedUp;
  const byCorner = await (normals
    ? cornerTangents(indices, positions, normals, mapped)
    : cornerTangents(
        indices.map((_, at) => at),
        gather(positions, 3, 3, indices),
        flatNormals(positions, indices),
        gather(mapped, 2, 2, indices),
      ));
  const { sources, corners } = splitVertices(indices, count, byCorner);
  const tangents = gather(byCorner, 4, 4, corners);
  if (sources.length === count) return { ...geometry, mesh: { ...mesh, tangents } };

  function split<T extends object>(arrays: T): T {
    const entries = Object.entries(arrays).filter(([, values]) => values instanceof Float32Array);
    const copies = entries.map(([name, values]) => [
      name,
      gather(values, values.length / count, values.length / count, sources),
    ]);
    return { ...arrays, ...Object.fromEntries(copies) };
  }
  const whole: Mesh = { ...split(mesh), indices, tangents };
  return { mesh: whole, targets: targets.map(split), influences: influences.map(split) };
}
