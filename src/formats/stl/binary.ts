// An 80-byte header and a count; then, for each triangle, twelve little-endian floats and two spare bytes.
import { ScanlightError } from "../../errors.ts";
import { STL_HEADER_BYTES, STL_TRIANGLE_BYTES } from "../detect/detect.ts";
import type { ReadContext } from "../model/reader.ts";
import { viewOf } from "../parsing/bytes.ts";
import { readColors } from "./colors.ts";
import type { StlTriangles } from "./triangles.ts";

const TRIANGLES_BETWEEN_REPORTS = 1 << 13;

function countTriangles(view: DataView, context: ReadContext): number {
  const place = `${context.file}, byte ${Math.min(STL_HEADER_BYTES - 4, view.byteLength)}`;
  if (view.byteLength < STL_HEADER_BYTES) throw new ScanlightError(`${place}: the file ends inside its header`);
  const stated = view.getUint32(STL_HEADER_BYTES - 4, true);
  const room = (view.byteLength - STL_HEADER_BYTES) / STL_TRIANGLE_BYTES;
  if (stated > room) {
    throw new ScanlightError(
      `${place}: the header counts ${stated} triangles, but the file ends after ${Math.floor(room)}; it is cut short or damaged`,
    );
  }
  // Programs that write as they go sometimes never return to fill in the count.
  const count = stated === 0 && Number.isInteger(room) ? room : stated;
  if (count !== stated) context.warn(`the header counts 0 triangles, but the file holds ${count}, which were read`);
  else if (room - count >= 1) context.warn(`ignored the data after the ${count} triangles that the header counts`);
  context.spend("primitives", count, place);
  return count;
}

/** Written out, and as integers so that no float is converted: this loop is most of the time that a large file takes. */
function copyCorners(view: DataView, words: Int32Array, first: number, end: number): void {
  for (let triangle = first; triangle < end; triangle++) {
    const from = STL_HEADER_BYTES + STL_TRIANGLE_BYTES * triangle + 12;
    const to = 9 * triangle;
    words[to] = view.getInt32(from, true);
    words[to + 1] = view.getInt32(from + 4, true);
    words[to + 2] = view.getInt32(from + 8, true);
    words[to + 3] = view.getInt32(from + 12, true);
    words[to + 4] = view.getInt32(from + 16, true);
    words[to + 5] = view.getInt32(from + 20, true);
    words[to + 6] = view.getInt32(from + 24, true);
    words[to + 7] = view.getInt32(from + 28, true);
    words[to + 8] = view.getInt32(from + 32, true);
  }
}

export async function readBinaryStl(bytes: Uint8Array, context: ReadContext): Promise<StlTriangles> {
  const view = viewOf(bytes);
  const count = countTriangles(view, context);
  const { colors, color } = readColors(bytes, count, context);
  // Getting fresh memory takes longer than the copy. Corners only move towards the start, so none is lost unread.
  const inPlace = context.ownsBytes && bytes.byteOffset === 0;
  const positions = inPlace ? new Float32Array(bytes.buffer, 0, 9 * count) : new Float32Array(9 * count);
  const words = new Int32Array(positions.buffer, 0, positions.length);
  for (let first = 0; first < count; first += TRIANGLES_BETWEEN_REPORTS) {
    copyCorners(view, words, first, Math.min(first + TRIANGLES_BETWEEN_REPORTS, count));
    await context.progress(first / count);
  }
  return { positions, solids: [{ start: 0, end: positions.length, color }], colors };
}
