// Vertex colours and colour factors, and the ways in which exporters bend them. The range is judged over the whole
// file, since one dark part says little by itself.
import type { GLTF } from "@gltf-transform/core";
import { cached } from "../../frame/cache.ts";
import { ELEMENT_SIZES, FLOAT, FULL_SCALE, floatsOf } from "./accessors.ts";
import { guessGltf } from "./guesses.ts";
import type { Look } from "./materials.ts";
import type { Source } from "./types.ts";

export interface Levels {
  brightest: number;
  mostOpaque: number;
  areWhole: boolean;
}

/** Takes lists of colours, each with the count of numbers in a colour. */
function survey(lists: [colors: ArrayLike<number>, size: number][]): Levels {
  let [brightest, mostOpaque, areWhole] = [0, 0, true];
  for (const [colors, size] of lists) {
    for (let at = 0; at + 2 < colors.length; at += size) {
      brightest = Math.max(brightest, colors[at], colors[at + 1], colors[at + 2]);
      mostOpaque = Math.max(mostOpaque, size > 3 ? colors[at + 3] : 1);
      areWhole &&= colors[at] % 1 === 0 && colors[at + 1] % 1 === 0 && colors[at + 2] % 1 === 0;
    }
  }
  return { brightest, mostOpaque, areWhole };
}

const surveyFactors = cached(({ json }: Source) =>
  survey(json.materials.map(({ pbrMetallicRoughness }) => [pbrMetallicRoughness?.baseColorFactor ?? [], 4])),
);

const surveyVertices = cached((source: Source) => {
  const { meshes, accessors } = source.json;
  const used = new Set(
    meshes.flatMap(({ primitives }) => primitives.flatMap(({ attributes }) => accessors[attributes.COLOR_0] ?? [])),
  );
  return survey([...used].map((accessor) => [floatsOf(source, accessor), ELEMENT_SIZES[accessor.type]]));
});

/** Takes a colour out of 255 to one out of 1. Its alpha may be either, and a colour that is within 1 stays. */
export function readColorFactor(source: Source, color: number[]): number[] {
  const isOver = color.some((level) => level > 1);
  if (!isOver || !guessGltf("byte-colors", surveyFactors(source), source.context)) return color;
  return color.map((level, k) => (k < 3 || level > 1 ? level / 255 : level));
}

/** `colors` are the RGBA values of `accessor`. They are not written to. */
export function readVertexColors(
  source: Source,
  colors: Float32Array,
  accessor: GLTF.IAccessor,
  look: Look,
): Float32Array | undefined {
  const { context } = source;
  const { brightest, mostOpaque, areWhole } = surveyVertices(source);
  const { color, alpha } = look.material;
  // Black is meant where the colours are all that a plain, opaque white material has.
  const hidesColor = mostOpaque === 0 || look.maps.has("texture") || Math.min(color[0], color[1], color[2]) < 1;
  if (guessGltf("zero-colors", { brightest, hidesColor }, context)) return undefined;

  let full = 1;
  const highest = Math.max(brightest, mostOpaque);
  if (accessor.componentType === FLOAT) {
    if (guessGltf("byte-colors", { brightest, areWhole }, context)) full = 255;
  } else if (!accessor.normalized && guessGltf("whole-colors", highest, context)) {
    full = highest > 255 ? FULL_SCALE[accessor.componentType] : 255;
  }
  const isData = alpha !== "opaque" && guessGltf("zero-alpha", mostOpaque, context);
  if (full === 1 && !isData) return colors;
  const fullAlpha = mostOpaque > 1 && accessor.type === "VEC4" ? full : 1;
  return colors.map((level, at) => (at % 4 < 3 ? level / full : isData ? 1 : level / fullAlpha));
}
