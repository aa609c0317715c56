// From a document's arrays to a mesh. They are copied, as the caller may go on to change its own.
import type { mat4 } from "gl-matrix";
import { CORNERS_PER_PRIMITIVE, emptyBounds, includePoint, primitiveCount } from "../scene/bounds.ts";
import { itemsFault, refuse, rule } from "../scene/checks/rules.ts";
import { ATTRIBUTES, meshShapeFault } from "../scene/checks/scene-rules.ts";
import type { Mesh } from "../scene/types.ts";
import { translationMatrix } from "../viewing/transforms.ts";
import type { Loading } from "./loading.ts";
import type { InlineMesh } from "./types.ts";

const anyNumber = rule("a number", (value) => typeof value === "number");

/** A typed array's first item speaks for the rest. */
function checkNumbers(list: ArrayLike<number>, path: string): void {
  refuse(path, itemsFault(Array.isArray(list) || list.length === 0 ? list : [list[0]], anyNumber));
}

function toFloats(list: ArrayLike<number>, path: string, loading: Loading): Float32Array {
  return loading.once("floats", list, () => {
    checkNumbers(list, path);
    const floats = new Float32Array(list);
    let at = 0;
    while (at < floats.length && Number.isFinite(floats[at])) at++;
    if (at < floats.length) {
      const outcome = path.endsWith("positions") ? "are skipped" : "may be shaded wrongly";
      loading.warn(`${path}[${at}]`, `is ${floats[at]}; primitives with NaN or infinite values ${outcome}`);
    }
    return floats;
  });
}

/** Float32 would blur a mesh that lies this many times its size from the origin, as survey data does. */
const FAR_AWAY = 4096;

/** Positions about their own middle, and the matrix that puts them back, if they need that to keep their shape. */
function recentre(source: ArrayLike<number>): { positions: Float32Array; matrix: mat4 } | undefined {
  if (source instanceof Float32Array) return undefined;
  const bounds = emptyBounds();
  for (let at = 0; at < source.length; at += 3) includePoint(bounds, source[at], source[at + 1], source[at + 2]);
  const middle = bounds.min.map((low, k) => (low + bounds.max[k]) / 2);
  const size = Math.max(...bounds.min.map((low, k) => bounds.max[k] - low));
  if (!(size > 0 && Math.max(...middle.map(Math.abs)) > FAR_AWAY * size)) return undefined;
  return {
    positions: Float32Array.from(source, (value, at) => value - middle[at % 3]),
    matrix: translationMatrix(middle),
  };
}

function withMode(source: InlineMesh): Mesh {
  return { ...source, mode: source.mode ?? "triangles" } as Mesh;
}

export function inlinePrimitives(source: InlineMesh): number {
  return primitiveCount(withMode(source));
}

export function inlineMesh(source: InlineMesh, path: string, loading: Loading): { mesh: Mesh; matrix?: mat4 } {
  const { indices, positions } = source;
  const { mode } = withMode(source);
  if (indices) checkNumbers(indices, `${path}.indices`);
  refuse(path, meshShapeFault(withMode(source)));
  const corners = indices?.length ?? positions.length / 3;
  if (corners % CORNERS_PER_PRIMITIVE[mode]) {
    const given = indices ? `indices: has ${corners} numbers` : `positions: has ${corners} vertices`;
    refuse(path, `.${given}, but ${mode} take ${CORNERS_PER_PRIMITIVE[mode]} each`);
  }
  const arrays: Record<string, Float32Array | Uint32Array> = {};
  for (const name of ATTRIBUTES) if (source[name]) arrays[name] = toFloats(source[name], `${path}.${name}`, loading);
  if (indices) arrays.indices = loading.once("indices", indices, () => new Uint32Array(indices));
  const moved = loading.once("recentred", positions, () => recentre(positions));
  return {
    mesh: { mode, ...arrays, positions: moved?.positions ?? (arrays.positions as Float32Array) },
    matrix: moved?.matrix,
  };
}
