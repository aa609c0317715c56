// KHR_materials_pbrSpecularGlossiness, as the metallic-roughness material that looks most like it.
import type { PBRSpecularGlossiness } from "@gltf-transform/extensions";
import { DIELECTRIC_REFLECTANCE as DIELECTRIC, OUTPUT_STEPS, TEXEL_ONE } from "../../frame/constants.ts";
import { decodingTable, encodingTable } from "../../frame/encoding.ts";
import type { Material, Texture } from "../../scene/types.ts";
import type { ReadContext } from "../model/reader.ts";

const LINEAR = decodingTable("srgb");

function clamp(value: number): number {
  return value > 0 ? Math.min(value, 1) : 0;
}

function brightness(color: number[]): number {
  return Math.sqrt(0.299 * color[0] ** 2 + 0.587 * color[1] ** 2 + 0.114 * color[2] ** 2);
}

/**
 * Writes the base colour c over `diffuse`, and gives the metalness m. With f = 0.04, the two models agree when
 * diffuse (1 - max specular) = c (1 - f) (1 - m) and specular = f (1 - m) + c m. Taking c out leaves a quadratic in m.
 */
function solveMetal(diffuse: number[], specular: number[]): number {
  const kept = (1 - Math.max(specular[0], specular[1], specular[2])) / (1 - DIELECTRIC);
  const shine = Math.max(brightness(specular), DIELECTRIC);
  const b = brightness(diffuse) * kept + shine - 2 * DIELECTRIC;
  const metal =
    shine > DIELECTRIC ? clamp((Math.sqrt(b * b + 4 * DIELECTRIC * (shine - DIELECTRIC)) - b) / (2 * DIELECTRIC)) : 0;
  // Each equation gives c. Their sum does too, and divides by nothing small.
  for (let k = 0; k < 3; k++) {
    diffuse[k] = clamp(diffuse[k] * kept + (metal > 0 ? specular[k] - DIELECTRIC * (1 - metal) : 0));
  }
  return metal;
}

/** The texel of `map` at (u, v) in linear light, times `factors`. */
function readTexel(out: number[], map: Texture | undefined, u: number, v: number, factors: number[]): void {
  const at = map ? 4 * (Math.floor(v * map.height) * map.width + Math.floor(u * map.width)) : 0;
  for (let k = 0; k < 4; k++) {
    const level = map ? map.data[at + k] : 255;
    out[k] = factors[k] * (k < 3 ? LINEAR[level] / TEXEL_ONE : level / 255);
  }
}

/** With a map of specular and glossiness, both maps are converted texel by texel, as if they had one layout. */
export function fromSpecularGlossiness(
  source: PBRSpecularGlossiness,
  diffuseMap: Texture | undefined,
  glossMap: Texture | undefined,
  place: string,
  context: ReadContext,
): Partial<Material> {
  const diffuseFactors = source.getDiffuseFactor();
  const glossFactors = [...source.getSpecularFactor(), source.getGlossinessFactor()];
  const [diffuse, gloss] = [[...diffuseFactors], [...glossFactors]];
  if (!glossMap) {
    // A diffuse map under the default specular of 1 would be all but hidden, which no author means.
    const isPlain = diffuseMap !== undefined || source.getSpecularGlossinessTexture() !== null;
    const metallic = isPlain ? 0 : solveMetal(diffuse, gloss);
    return { color: diffuse, metallic, roughness: clamp(1 - gloss[3]) };
  }

  const width = Math.max(glossMap.width, diffuseMap?.width ?? 1);
  const height = Math.max(glossMap.height, diffuseMap?.height ?? 1);
  context.spend("texturePixels", 2 * width * height, `${context.file}: ${place}`);
  const encoded = encodingTable("srgb");
  const [colors, metals] = [new Uint8Array(4 * width * height), new Uint8Array(4 * width * height).fill(255)];
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      readTexel(diffuse, diffuseMap, (x + 0.5) / width, (y + 0.5) / height, diffuseFactors);
      readTexel(gloss, glossMap, (x + 0.5) / width, (y + 0.5) / height, glossFactors);
      metals[at + 1] = 255 * clamp(1 - gloss[3]) + 0.5;
      metals[at + 2] = 255 * solveMetal(diffuse, gloss) + 0.5;
      for (let k = 0; k < 3; k++) colors[at + k] = encoded[Math.floor(diffuse[k] * OUTPUT_STEPS)];
      colors[at + 3] = 255 * clamp(diffuse[3]) + 0.5;
    }
  }
  return {
    color: [1, 1, 1, 1],
    texture: { ...(diffuseMap ?? glossMap), width, height, data: colors },
    metallic: 1,
    roughness: 1,
    metallicRoughnessTexture: { ...glossMap, width, height, data: metals },
  };
}
