// OBJ and PLY have no field for which way is up. Most are y up, and some give away that they are not.
import type { vec3 } from "gl-matrix";
import type { SceneObject } from "../../scene/types.ts";
import { decodeText } from "../parsing/text.ts";

/** How programs that export with z up sign their files. Blender turns an OBJ to y up, but not a PLY. */
const Z_UP_SIGNATURE =
  /^(?:#|comment)[^\n]*\b(?:FreeCAD|OpenSCAD|Tinkercad)\b|^comment [^\n]*\b(?:Blender|Rhinoceros)\b/m;
const SIGNED_BYTES = 512;
/** In metres or feet: eastings and northings are beyond this, and heights are within it. */
const HIGHEST_GROUND = 30_000;

/** The matrix of a model that is far from the origin holds its centre. */
function isOnMap({ matrix }: SceneObject): boolean {
  const [x, y, z] = [matrix[12], matrix[13], matrix[14]].map(Math.abs);
  return x > HIGHEST_GROUND && y > HIGHEST_GROUND && z < HIGHEST_GROUND;
}

export function guessUp(bytes: Uint8Array, [first]: SceneObject[]): vec3 {
  const isZUp = isOnMap(first) || Z_UP_SIGNATURE.test(decodeText(bytes.subarray(0, SIGNED_BYTES)));
  return isZUp ? [0, 0, 1] : [0, 1, 0];
}
