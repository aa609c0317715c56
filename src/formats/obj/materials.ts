// From the statements of an MTL file to a material.
import type { vec3 } from "gl-matrix";
import type { Material, Texture } from "../../scene/types.ts";
import type { Image } from "../images/image.ts";
import { fullLevel } from "../model/color-range.ts";
import { isGrey } from "../model/image-kinds.ts";
import { linearFromSrgb, NEUTRAL } from "../model/materials.ts";
import { quote, type ReadContext } from "../model/reader.ts";
import type { ImageLoader } from "../model/textures.ts";
import { guessObj } from "./guesses.ts";
import type { MtlMap, MtlMaterial } from "./mtl.ts";
import { spellings, withoutComment } from "./names.ts";
import type { OpacityMaps } from "./opacity.ts";

type Rgb = [number, number, number];

function opacityOf(mtl: MtlMaterial): number {
  const { name, d, tr, context } = mtl;
  if (tr !== undefined && guessObj("tr-opacity", mtl, context)) return tr;
  const opacity = d ?? 1 - (tr ?? 0);
  if (opacity <= 0) context.warn(`the material ${quote(name)} has "d 0", so it is invisible`);
  return opacity;
}

/** Whole numbers may be out of 255. Others above 1 are only too bright. */
function toLinear(color: number[], context: ReadContext): Rgb {
  const range = color.every(Number.isInteger) ? fullLevel(1, Math.min(Math.max(...color), 255), context) : 1;
  return color.map((level) => linearFromSrgb(level / range)) as Rgb;
}

function clamped(color: number[]): Rgb {
  return color.map((level) => Math.min(Math.max(level, 0), 1)) as Rgb;
}

function isNotBlack(color: Rgb | undefined): color is Rgb {
  return color?.some((level) => level > 0) ?? false;
}

/** Only a hue on a grey map can be meant. */
function tintOf(kd: Rgb | undefined, map: Image, context: ReadContext): Rgb {
  const tint = (isNotBlack(kd) && isGrey(map) ? kd.map((level) => level / Math.max(...kd)) : [1, 1, 1]) as Rgb;
  return !kd || guessObj("map-replaces-color", { kd, tint }, context) ? tint : kd;
}

function emission(ke: Rgb | undefined, namesMap: boolean, map: Image | undefined): Rgb {
  if (map) return isNotBlack(ke) ? ke : [1, 1, 1];
  return ke && !namesMap ? ke : [0, 0, 0];
}

function withOptions(plain: Texture, { offset: [u = 0, v = 0], scale: [su = 1, sv = 1], clamp }: MtlMap): Texture {
  const texture: Texture = { ...plain, wrap: clamp ? "clamp" : "repeat" };
  // The options apply before v is flipped: 1 - (sv (1 - v') + v).
  if (u !== 0 || v !== 0 || su !== 1 || sv !== 1) texture.transform = [su, 0, 0, sv, u, 1 - sv - v];
  return texture;
}

export async function toMaterial(
  mtl: MtlMaterial,
  images: ImageLoader,
  opacityMaps: OpacityMaps,
): Promise<Partial<Material>> {
  const { context, map_kd, map_ke, map_d } = mtl;
  const load = async (map?: MtlMap): Promise<Image | undefined> => map && images.load(spellings(map.file), context);
  const toTexture = (image: Image, map: MtlMap): Texture => withOptions(images.textureOf(image, context), map);
  const [colorImage, glowImage, opacityImage] = [await load(map_kd), await load(map_ke), await load(map_d)];
  const opacity = Math.min(Math.max(opacityOf(mtl), 0), 1);
  const kd = mtl.kd && (mtl.isLinear ? clamped(mtl.kd) : toLinear(mtl.kd, context));
  const plain = kd && (isNotBlack(kd) || !map_kd) ? kd : NEUTRAL;
  // Above 1, emission is a strength, and not a colour out of 255.
  const ke = mtl.ke && (mtl.isLinear ? clamped(mtl.ke) : (mtl.ke.map(linearFromSrgb) as Rgb));

  // A highlight as wide as the surface would bleach it, so a low exponent dims it, as it does on a real rough surface.
  const shininess = Math.min(Math.max(mtl.ns ?? 30, 1), 1000);
  const gloss = mtl.illum === 0 || mtl.illum === 1 ? 0 : Math.min(shininess / 50, 1);
  const material: Partial<Material> = {
    name: withoutComment(mtl.name),
    color: [...(colorImage ? tintOf(kd, colorImage, context) : plain), opacity],
    specular: toLinear(mtl.ks ?? [0, 0, 0], context).map((level) => level * gloss) as vec3,
    shininess,
    emissive: emission(ke, map_ke !== undefined, glowImage),
    alpha: opacity < 1 ? "blend" : "opaque",
  };
  if (glowImage && map_ke) material.emissiveTexture = toTexture(glowImage, map_ke);
  const map = (colorImage && map_kd) || (opacityImage && map_d);
  if (map) {
    const { image, alpha } = opacityMaps.combine(colorImage, opacityImage, context);
    material.texture = toTexture(image, map);
    if (opacity === 1) material.alpha = alpha;
  }
  return material;
}
