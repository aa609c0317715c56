// The tangents that glTF asks for where a file has none: MikkTSpace's, which bakers use. meshoptimizer finds one for
// each corner. A vertex whose corners disagree, as on the seam of a mirrored map, is then split.
import compileLibrary from "wasm:meshoptimizer/meshopt_tangents.js";
import compileKernel from "wasm:tangents";
import { faceNormal, indicesOf } from "../../frame/attributes.ts";
import type { Mesh } from "../../scene/types.ts";
import { startCodec } from "../images/codec.ts";
import type { Geometry } from "./geometry.ts";
import { type Meshoptimizer, startMeshoptimizer } from "./meshoptimizer.ts";
import { gather } from "./topology.ts";

const AS_MIKKTSPACE = 1;
const [WARM_UP_CORNERS, WARM_UP_TIME, MANY_CORNERS] = [6000, 20, 100_000];

/** What tangents are found from. */
interface Surface {
  indices: Uint32Array;
  positions: Float32Array;
  normals: Float32Array;
  uvs: Float32Array;
}

interface Split {
  indices: Uint32Array;
  tangents: Float32Array;
  /** The vertex that each new one is a copy of. */
  sources: Int32Array;
}

/** The library's functions, and those of kernels/tangents. */
async function start(): Promise<Meshoptimizer> {
  const library = await startMeshoptimizer("tangent", compileLibrary);
  const env = { memory: library.memory };
  const { exports } = await startCodec("tangent", compileKernel, (module) => WebAssembly.instantiate(module, { env }));
  return { ...library, ...exports } as Meshoptimizer;
}

let started: Promise<Meshoptimizer> | undefined;
let warmedUp: Promise<unknown> | undefined;

/** `surface` has the same corners as `indices`, which name `vertices` vertices. */
function findTangents(
  call: Meshoptimizer,
  surface: Surface,
  map: number[],
  indices: Uint32Array,
  vertices: number,
): Split {
  function store({ buffer, byteOffset, byteLength }: Float32Array | Uint32Array): number {
    const address = call.sbrk(byteLength);
    new Uint8Array(call.memory.buffer).set(new Uint8Array(buffer, byteOffset, byteLength), address >>> 0);
    return address;
  }
  const [corners, count] = [indices.length, surface.positions.length / 3];
  const byCorner = call.sbrk(16 * corners);
  try {
    const [i, p, n, uv] = [surface.indices, surface.positions, surface.normals, surface.uvs].map(store);
    call.mapCoordinates(uv, count, ...map);
    call.meshopt_generateTangents(byCorner, i, corners, p, count, 12, n, 12, uv, 8, AS_MIKKTSPACE);
    // All but the result may go, and the same pages serve again.
    call.sbrk(i - call.sbrk(0));
    const renumbered = store(indices);
    const [tangents, nextCopies, sources] = [16, 4, 4].map((bytes) => call.sbrk(bytes * (vertices + corners)));
    const total = call.splitVertices(renumbered, corners, byCorner, vertices, tangents, sources, nextCopies);
    const { buffer } = call.memory;
    return {
      indices: new Uint32Array(buffer, renumbered >>> 0, corners).slice(),
      tangents: new Float32Array(buffer, tangents >>> 0, 4 * total).slice(),
      sources: new Int32Array(buffer, sources >>> 0, total - vertices).slice(),
    };
  } finally {
    call.sbrk(byCorner - call.sbrk(0));
  }
}

/**
 * An engine optimizes WebAssembly in the background, and only for later calls. A large mesh is one long call, which is
 * three times as fast after a short one and a pause. Images are decoded meanwhile.
 */
function warmUp(call: Meshoptimizer, surface: Surface, map: number[]): Promise<void> {
  const indices = surface.indices.subarray(0, WARM_UP_CORNERS);
  findTangents(call, { ...surface, indices }, map, indices, surface.positions.length / 3);
  return new Promise((resolve) => setTimeout(resolve, WARM_UP_TIME));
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

function flatSurface(indices: Uint32Array, positions: Float32Array, uvs: Float32Array): Surface {
  return {
    indices: indices.map((_, corner) => corner),
    positions: gather(positions, 3, 3, indices),
    normals: flatNormals(positions, indices),
    uvs: gather(uvs, 2, 2, indices),
  };
}

/** Each of the arrays, followed by its values at `sources`. */
function withCopies<Arrays extends object>(arrays: Arrays, vertices: number, sources: Int32Array): Arrays {
  const longer = { ...arrays } as Record<string, unknown>;
  for (const [name, values] of Object.entries(arrays)) {
    if (!(values instanceof Float32Array)) continue;
    const size = values.length / vertices;
    const all = new Float32Array(size * (vertices + sources.length));
    all.set(values);
    all.set(gather(values, size, size, sources), values.length);
    longer[name] = all;
  }
  return longer as Arrays;
}

/** `transform` is the map's: the tangents follow the coordinates that it is read at. */
export async function withTangents(geometry: Geometry, uvs: Float32Array, transform = [1, 0, 0, 1]): Promise<Geometry> {
  const { mesh, targets, influences } = geometry;
  const { positions, normals } = mesh;
  const [given, vertices, map] = [indicesOf(mesh), positions.length / 3, transform.slice(0, 4)];
  const surface = normals ? { indices: given, positions, normals, uvs } : flatSurface(given, positions, uvs);
  started ??= start();
  const call = await started;
  if (given.length > MANY_CORNERS) warmedUp ??= warmUp(call, surface, map);
  await warmedUp;
  const { indices, tangents, sources } = findTangents(call, surface, map, given, vertices);
  if (sources.length === 0) return { ...geometry, mesh: { ...mesh, tangents } };
  const split = <Arrays extends object>(arrays: Arrays): Arrays => withCopies(arrays, vertices, sources);
  const whole: Mesh = { ...split(mesh), indices, tangents };
  return { mesh: whole, targets: targets.map(split), influences: influences.map(split) };
}
