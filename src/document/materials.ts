import { itemsFault, numberRule, refuse } from "../scene/checks/rules.ts";
import { TEXTURE_SLOTS, textureLengthFault } from "../scene/checks/scene-rules.ts";
import { createEdges } from "../scene/defaults.ts";
import type { Material, Texture } from "../scene/types.ts";
import { toonShader } from "../shading/toon-shader.ts";
import { copy, type Loading } from "./loading.ts";
import type { DocumentMaterial, DocumentTexture } from "./types.ts";

type Pixels = Pick<Texture, "width" | "height" | "data">;

const byte = numberRule("a whole number from 0 to 255", (value) => (value & 255) === value);

async function readPixels(source: DocumentTexture, path: string, loading: Loading): Promise<Pixels> {
  if ("file" in source && source.file !== undefined) {
    return loading.readFile("image", source.file, path, async (bytes, context) => {
      const { decodeImage } = await import("../formats/images/decode.ts");
      return decodeImage(bytes, context.file, context);
    });
  }
  const { width, height, data: given } = source as Pixels;
  const data = loading.once("bytes", given, () => {
    loading.spend("texturePixels", width * height, path);
    refuse(path, textureLengthFault(source as Texture));
    if (!(given instanceof Uint8Array)) refuse(`${path}.data`, itemsFault(given, byte));
    return new Uint8Array(given);
  });
  refuse(path, textureLengthFault(source as Texture));
  return { width, height, data };
}

async function readTexture(source: DocumentTexture, path: string, loading: Loading): Promise<Texture> {
  const { width, height, data } = await readPixels(source, path, loading);
  const sampler = copy({ ...source, data: undefined, file: undefined });
  return { filter: "trilinear", wrap: "repeat", ...sampler, width, height, data };
}

/** The fields that a document's material gives, in their loaded form. */
export async function readMaterial(
  source: DocumentMaterial,
  path: string,
  loading: Loading,
): Promise<Partial<Material>> {
  const plain = { ...source, shader: undefined };
  const textures: Partial<Material> = {};
  for (const slot of TEXTURE_SLOTS) {
    const given = source[slot];
    if (given === undefined) continue;
    plain[slot] = undefined;
    const [texture, place] = loading.resolve("textures", given, `${path}.${slot}`);
    textures[slot] = await loading.once("texture", texture, () => readTexture(texture, place, loading));
  }
  const material = { ...(copy(plain) as Partial<Material>), ...textures };
  if (material.edges) material.edges = createEdges(material.edges);
  if (source.shader) material.shader = source.shader === "toon" ? toonShader : source.shader;
  if (material.color && Math.max(...material.color) > 1)
    loading.warn(`${path}.color`, "is above 1; colours run from 0 to 1");
  return material;
}
