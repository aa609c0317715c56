// An OBJ's vertex colours, which the format does not have but many programs write.
import { type Attribute, NONE } from "../geometry/elements.ts";
import { fullLevel } from "../model/color-range.ts";
import { guessShared } from "../model/guesses.ts";
import { linearFromSrgb } from "../model/materials.ts";
import type { ReadContext } from "../model/reader.ts";
import { DoubleList } from "../parsing/list.ts";
import { decodeText } from "../parsing/text.ts";
import { guessObj } from "./guesses.ts";
import type { ObjParser } from "./parse.ts";

/** ZBrush keeps its paint in comments: for each vertex, a mask, red, green and blue in hexadecimal. */
export function paintRows(bytes: Uint8Array, vertexCount: number): Float64Array {
  const rows = new DoubleList();
  const text = decodeText(bytes.subarray(0, 2 ** 28));
  for (const [, line] of text.matchAll(/^#MRGB +([\da-f]+)/gim)) {
    for (let at = 0; at + 8 <= line.length && rows.length < 4 * vertexCount; at += 8) {
      rows.push(rows.length / 4);
      for (const from of [at + 2, at + 4, at + 6]) rows.push(Number.parseInt(line.slice(from, from + 2), 16) / 255);
    }
  }
  return rows.view();
}

/** `rows` hold a vertex's number, and its red, green and blue. */
export function vertexColors(
  rows: Float64Array,
  obj: ObjParser,
  vertices: Int32Array,
  hasMaterials: boolean,
  context: ReadContext,
): Attribute | undefined {
  if (rows.length === 0) return undefined;
  let [darkest, brightest] = [Infinity, 0];
  for (let at = 0; at < rows.length; at++) {
    if (at % 4 !== 0 && rows[at] < darkest) darkest = rows[at];
    if (at % 4 !== 0 && rows[at] > brightest) brightest = rows[at];
  }
  if (guessShared("zero-colors", brightest, context)) return undefined;
  const range = fullLevel(1, brightest, context);
  if (guessObj("white-colors", { darkest: darkest / range, hasMaterials }, context)) return undefined;
  const values = new Float32Array(rows.length).fill(1);
  const colorOfVertex = new Int32Array(obj.positions.count).fill(NONE);
  for (let at = 0; at < rows.length; at += 4) {
    colorOfVertex[rows[at]] = at / 4;
    for (let channel = 0; channel < 3; channel++) values[at + channel] = linearFromSrgb(rows[at + 1 + channel] / range);
  }
  return { values, indices: vertices.map((vertex) => colorOfVertex[vertex]) };
}
