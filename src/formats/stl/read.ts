// STL: a bare list of triangles, as text or binary. Its normals are often zero or wrong, so they are not used.
import { fitsBinaryStl, STL_HEADER_BYTES } from "../detect/detect.ts";
import { createObject, nothingToDraw } from "../geometry/objects.ts";
import { centrePositions } from "../geometry/origin.ts";
import type { Model, ReadContext } from "../model/reader.ts";
import { asciiCompatible } from "../parsing/text.ts";
import { readBinaryStl } from "./binary.ts";
import { readTextStl } from "./text.ts";

/** Nothing for a binary file. Its header may start with "solid" too, but its numbers hold bytes that text does not. */
function asText(bytes: Uint8Array): Uint8Array | undefined {
  if (fitsBinaryStl(bytes)) return undefined;
  const padded = asciiCompatible(bytes);
  const text = padded.subarray(0, padded.findLastIndex((byte) => byte !== 0) + 1);
  return text.subarray(STL_HEADER_BYTES - 4, 512).some((byte) => byte < 9) ? undefined : text;
}

export async function readStl(bytes: Uint8Array, context: ReadContext): Promise<Model> {
  const text = asText(bytes);
  const triangles = text ? await readTextStl(text, context) : await readBinaryStl(bytes, context);
  if (triangles.positions.length === 0) nothingToDraw(context);
  const { positions, matrix } = centrePositions(triangles.positions);
  const objects = triangles.solids.map(({ name, start, end, color }) => {
    context.spend("objects", 1, context.file);
    const own = end - start === positions.length ? positions : positions.slice(start, end);
    return createObject({ name, mode: "triangles", material: color && { color: [...color, 1] } }, matrix, {
      positions: own,
      colors: triangles.colors,
    });
  });
  return { objects, up: [0, 0, 1] };
}
