// OBJ and PLY have no field for which way is up. Most are y up, and some give away that they are not.
import type { vec3 } from "gl-matrix";
import type { SceneObject } from "../../scene/types.ts";
import { decodeText } from "../parsing/text.ts";
import { guessShared } from "./guesses.ts";
import type { ReadContext } from "./reader.ts";

/** The start of a file, where a program signs it. */
export function openingOf(bytes: Uint8Array): string {
  return decodeText(bytes.subarray(0, 512));
}

export function guessUp(opening: string, [{ matrix }]: SceneObject[], context: ReadContext): vec3 {
  // The matrix of a model that is far from the origin holds its centre.
  const centre = [matrix[12], matrix[13], matrix[14]];
  return !context.knowsUp && guessShared("z-up", { opening, centre }, context) ? [0, 0, 1] : [0, 1, 0];
}
