// From the MTL files that an OBJ names to the materials that it uses.
import type { vec3 } from "gl-matrix";
import type { Material, Texture } from "../../scene/types.ts";
import type { Image } from "../images/image.ts";
import { linearFromSrgb, NEUTRAL } from "../model/materials.ts";
import { type Neighbour, quote, type ReadContext } from "../model/reader.ts";
import { ImageLoader, readFirst } from "../model/textures.ts";
import { type MtlMap, type MtlMaterial, parseMtl } from "./mtl.ts";
import { namesakeLibrary, spellings, splitLibraries, unquoted, withoutComment } from "./names.ts";
import { OpacityMaps } from "./opacity.ts";

type Rgb = [number, number, number];

const TEXELS_SAMPLED = 4096;
/** In levels of 255. JPEG leaves a little colour in a grey image. */
const GREY_TOLERANCE = 8;

async function findLibraries(line: string, isOnlyLine: boolean, context: ReadContext): Promise<Neighbour[]> {
  const whole = await readFirst(spellings(line), context);
  if (whole.status === "found") return [whole];
  const names = splitLibraries(line);
  if (names.length > 1) {
    const files: Neighbour[] = [];
    for (const name of names) files.push(await context.readFile(name));
    return files;
  }
  if (!isOnlyLine || whole.status === "refused") return [whole];
  const name = namesakeLibrary(context.file);
  const namesake = await context.readFile(name);
  if (namesake.status !== "found") return [whole];
  context.warn(`${quote(withoutComment(line))} is not at hand, so ${quote(name)} is used in its place`);
  return [namesake];
}

async function readLibraries(lines: Set<string>, context: ReadContext): Promise<[MtlMaterial[], boolean]> {
  const libraries = new Map<Uint8Array, MtlMaterial[]>();
  let allFound = true;
  for (const line of lines) {
    if (withoutComment(line) === "") continue;
    for (const file of await findLibraries(line, lines.size === 1, context)) {
      if (file.status !== "found") context.warn(`the material library ${file.message}`);
      else if (!libraries.has(file.bytes)) libraries.set(file.bytes, await parseMtl(file.bytes, file.context));
      allFound &&= file.status === "found";
    }
  }
  return [[...libraries.values()].flat(), allFound];
}

function opacityOf({ name, d, tr, context }: MtlMaterial): number {
  // Tr is transparency by the book, but many programs write opacity there, and nobody exports an invisible model.
  if (d === undefined && tr !== undefined && tr >= 1) {
    context.warn(`the material ${quote(name)} has "Tr 1" and no "d", which would be invisible; it is drawn opaque`);
    return 1;
  }
  const opacity = Math.min(Math.max(d ?? 1 - (tr ?? 0), 0), 1);
  if (opacity === 0) context.warn(`the material ${quote(name)} has "d 0", so it is invisible`);
  return opacity;
}

/** A few programs write colours from 0 to 255. */
function toLinear(color: number[]): Rgb {
  const range = color.some((level) => level > 2) && color.every(Number.isInteger) ? 255 : 1;
  return color.map((level) => linearFromSrgb(level / range)) as Rgb;
}

function clamped(color: number[]): Rgb {
  return color.map((level) => Math.min(Math.max(level, 0), 1)) as Rgb;
}

function isNotBlack(color: Rgb | undefined): color is Rgb {
  return color?.some((level) => level > 0) ?? false;
}

function isGrey({ data }: Image): boolean {
  const step = 4 * (Math.ceil(data.length / 4 / TEXELS_SAMPLED) | 1);
  for (let at = 0; at < data.length; at += step) {
    if (Math.abs(data[at] - data[at + 1]) + Math.abs(data[at + 1] - data[at + 2]) > GREY_TOLERANCE) return false;
  }
  return true;
}

/**
 * By the book Kd multiplies its map, but in modelling programs the map replaces it, and they export whatever was left
 * there: black, a stock grey or the map's average. Only a hue on a grey map can be meant.
 */
function tint(kd: Rgb | undefined, map: Image): Rgb {
  return isNotBlack(kd) && isGrey(map) ? (kd.map((level) => level / Math.max(...kd)) as Rgb) : [1, 1, 1];
}

function diffuseColor(kd: Rgb | undefined, namesMap: boolean, map: Image | undefined): Readonly<Rgb> {
  if (map) return tint(kd, map);
  return kd && (isNotBlack(kd) || !namesMap) ? kd : NEUTRAL;
}

function emission(ke: Rgb | undefined, namesMap: boolean, map: Image | undefined): Rgb {
  if (map) return isNotBlack(ke) ? ke : [1, 1, 1];
  return ke && !namesMap ? ke : [0, 0, 0];
}

function toTexture(image: Image, { offset: [u = 0, v = 0], scale: [su = 1, sv = 1], clamp }: MtlMap): Texture {
  const texture: Texture = { ...image, filter: "trilinear", wrap: clamp ? "clamp" : "repeat" };
  // The options apply before v is flipped: 1 - (sv (1 - v') + v).
  if (u !== 0 || v !== 0 || su !== 1 || sv !== 1) texture.transform = [su, 0, 0, sv, u, 1 - sv - v];
  return texture;
}

async function toMaterial(mtl: MtlMaterial, images: ImageLoader, opacityMaps: OpacityMaps): Promise<Partial<Material>> {
  const { context, map_kd, map_ke, map_d } = mtl;
  const load = async (map?: MtlMap): Promise<Image | undefined> => map && images.load(spellings(map.file), context);
  const [colorImage, glowImage, opacityImage] = [await load(map_kd), await load(map_ke), await load(map_d)];
  const opacity = opacityOf(mtl);
  const kd = mtl.kd && (mtl.isLinear ? clamped : toLinear)(mtl.kd);
  // Above 1, emission is a strength, and not a colour out of 255.
  const ke = mtl.ke && (mtl.isLinear ? clamped(mtl.ke) : (mtl.ke.map(linearFromSrgb) as Rgb));

  // A highlight as wide as the surface would bleach it, so a low exponent dims it, as it does on a real rough surface.
  const shininess = Math.min(Math.max(mtl.ns ?? 30, 1), 1000);
  const gloss = mtl.illum === 0 || mtl.illum === 1 ? 0 : Math.min(shininess / 50, 1);
  const material: Partial<Material> = {
    name: withoutComment(mtl.name),
    color: [...diffuseColor(kd, map_kd !== undefined, colorImage), opacity],
    specular: toLinear(mtl.ks ?? [0, 0, 0]).map((level) => level * gloss) as vec3,
    shininess,
    emissive: emission(ke, map_ke !== undefined, glowImage),
    alpha: opacity < 1 ? "blend" : "opaque",
  };
  if (glowImage && map_ke) material.emissiveTexture = toTexture(glowImage, map_ke);
  if (colorImage && map_kd) material.texture = toTexture(colorImage, map_kd);
  if (opacityImage && map_d) {
    const { image, alpha } = opacityMaps.combine(colorImage, opacityImage, context);
    material.texture = toTexture(image, (colorImage && map_kd) || map_d);
    if (opacity === 1) material.alpha = alpha;
  }
  return material;
}

/** Equal for the ways that an OBJ and its MTL spell one name. */
function looseName(name: string): string {
  return unquoted(withoutComment(name)).toLowerCase().replace(/\s+/g, " ");
}

/** The materials for the `names` that are defined. Maps of other materials are not read. */
export async function readMaterials(
  libraries: Set<string>,
  names: Set<string>,
  context: ReadContext,
): Promise<Map<string, Partial<Material>>> {
  const [defined, allFound] = await readLibraries(libraries, context);
  const exact = new Map(defined.map((mtl) => [mtl.name, mtl]));
  const loose = new Map(defined.map((mtl) => [looseName(mtl.name), mtl]));
  const [images, opacityMaps] = [new ImageLoader(), new OpacityMaps()];
  const materials = new Map<string, Partial<Material>>();
  for (const name of names) {
    const mtl = exact.get(name) ?? loose.get(looseName(name));
    if (mtl) materials.set(name, await toMaterial(mtl, images, opacityMaps));
    // Exporters write these for a face without a material.
    else if (allFound && !["", "default", "none", "(null)"].includes(looseName(name))) {
      context.warn(`the material ${quote(name)} is not defined`);
    }
  }
  return materials;
}
