// A material's texture slots: the image, its sampler and its transform.
import type { GLTF } from "@gltf-transform/core";
import type { Texture, Wrap } from "../../scene/types.ts";
import { decodeImage } from "../images/decode.ts";
import { type Image, ImageError } from "../images/image.ts";
import { quote } from "../model/reader.ts";
import { readUri } from "./buffers.ts";
import { TEXTURE_TRANSFORM, WEBP } from "./extensions.ts";
import type { Json, Source } from "./types.ts";

interface Transform {
  offset?: number[];
  rotation?: number;
  scale?: number[];
  texCoord?: number;
}

const WRAPS: Record<number, Wrap> = { 10497: "repeat", 33071: "clamp", 33648: "mirror" };
const [NEAREST, LINEAR] = [9728, 9729];
/** Every filter with mipmaps is drawn as trilinear. */
const FILTERS: Record<number, Texture["filter"]> = { [NEAREST]: "nearest", [LINEAR]: "bilinear" };

/** Takes the index of a texture. */
export type ImageReader = (texture: number) => Promise<Image | undefined>;

/** Decodes each image once, when it is first asked for. One that is missing or damaged is a warning. */
export function createImageReader({ json, views, context }: Source): ImageReader {
  const byIndex = new Map<number, Image | undefined>();
  const byBytes = new Map<Uint8Array, Image>();

  async function read(index: number): Promise<Image> {
    if (index === json.images.length) throw new ImageError("a texture has no image in a format that is supported");
    const { uri, bufferView } = json.images[index];
    const name = `images[${index}]${uri && !/^data:/i.test(uri) ? ` (${quote(uri)})` : ""}`;
    let bytes = views[bufferView ?? -1];
    if (!bytes) {
      if (!uri) throw new ImageError(`${name}: has neither a uri nor a bufferView`);
      const file = await readUri(uri, context);
      if (file.status !== "found") throw new ImageError(`images[${index}]: ${file.message}`);
      bytes = file.bytes;
    }
    const spend: typeof context.spend = (budget, amount) => context.spend(budget, amount, `${context.file}: ${name}`);
    const image = byBytes.get(bytes) ?? (await decodeImage(bytes, name, { spend, warn: context.warn }));
    byBytes.set(bytes, image);
    return image;
  }

  function skip(error: unknown): undefined {
    if (!(error instanceof ImageError)) throw error;
    context.warn(`${error.message}; the model is drawn without it`);
  }

  return async (texture) => {
    const { source, extensions } = json.textures[texture];
    const index: number = Object(extensions?.[WEBP]).source ?? source ?? json.images.length;
    if (!byIndex.has(index)) {
      byIndex.set(index, await read(index).catch(skip));
      await context.progress(0.3 + (0.7 * byIndex.size) / (json.images.length + 1));
    }
    return byIndex.get(index);
  };
}

function transformOf(info: GLTF.ITextureInfo): Transform | undefined {
  return info.extensions?.[TEXTURE_TRANSFORM] as Transform | undefined;
}

/** The file's number for the set of texture coordinates that a slot reads. */
export function uvSetOf(info: GLTF.ITextureInfo): number {
  return transformOf(info)?.texCoord ?? info.texCoord ?? 0;
}

/** Scales, then turns counter-clockwise in a picture whose v runs down, then moves. */
function transformMatrix({ offset = [0, 0], rotation = 0, scale: [x, y] = [1, 1] }: Transform): number[] {
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  return [x * cos, -x * sin, y * sin, y * cos, ...offset];
}

export function createTexture(json: Json, image: Image, info: GLTF.ITextureInfo, uvSet: 0 | 1): Texture {
  const sampler = json.samplers[json.textures[info.index].sampler ?? -1] ?? {};
  const transform = transformOf(info);
  return {
    ...image,
    filter: FILTERS[sampler.minFilter ?? 0] ?? "trilinear",
    magnify: sampler.magFilter === NEAREST ? "nearest" : "bilinear",
    wrap: WRAPS[sampler.wrapS ?? 0] ?? "repeat",
    wrapV: WRAPS[sampler.wrapT ?? 0] ?? "repeat",
    uvSet,
    ...(transform && { transform: transformMatrix(transform) }),
  };
}
