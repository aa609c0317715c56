// A material's texture slots: the image, its sampler and its transform.
import type { Texture as GltfTexture, TextureInfo } from "@gltf-transform/core";
import type { Transform } from "@gltf-transform/extensions";
import type { Texture, Wrap } from "../../scene/types.ts";
import { decodeImage } from "../images/decode.ts";
import { type Image, ImageError } from "../images/image.ts";
import { quote } from "../model/reader.ts";
import { readUri } from "./buffers.ts";
import type { Gltf } from "./document.ts";
import { TEXTURE_TRANSFORM } from "./extensions.ts";

const WRAPS: Record<number, Wrap> = { 10497: "repeat", 33071: "clamp", 33648: "mirror" };
const [NEAREST, LINEAR] = [9728, 9729];
/** Every filter with mipmaps is drawn as trilinear. */
const FILTERS: Record<number, Texture["filter"]> = { [NEAREST]: "nearest", [LINEAR]: "bilinear" };

export type ImageReader = (texture: GltfTexture) => Promise<Image | undefined>;

/** Decodes each image once, when it is first asked for. One that is missing or damaged is a warning. */
export function createImageReader({ json, views, root, context }: Gltf): ImageReader {
  const indices = new Map(root.listTextures().map((texture, index) => [texture, index]));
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
    const index = indices.get(texture) as number;
    if (!byIndex.has(index)) {
      byIndex.set(index, await read(index).catch(skip));
      await context.progress(0.3 + (0.7 * byIndex.size) / indices.size);
    }
    return byIndex.get(index);
  };
}

/** The file's number for the set of texture coordinates that a slot reads. */
export function uvSetOf(info: TextureInfo): number {
  return info.getExtension<Transform>(TEXTURE_TRANSFORM)?.getTexCoord() ?? info.getTexCoord();
}

/** Scales, then turns counter-clockwise in a picture whose v runs down, then moves. */
function transformMatrix(transform: Transform): number[] {
  const [x, y] = transform.getScale();
  const [cos, sin] = [Math.cos(transform.getRotation()), Math.sin(transform.getRotation())];
  return [x * cos, -x * sin, y * sin, y * cos, ...transform.getOffset()];
}

export function createTexture(image: Image, info: TextureInfo, uvSet: 0 | 1): Texture {
  const transform = info.getExtension<Transform>(TEXTURE_TRANSFORM);
  return {
    ...image,
    filter: FILTERS[info.getMinFilter() ?? 0] ?? "trilinear",
    magnify: info.getMagFilter() === NEAREST ? "nearest" : "bilinear",
    wrap: WRAPS[info.getWrapS()],
    wrapV: WRAPS[info.getWrapT()],
    uvSet,
    ...(transform && { transform: transformMatrix(transform) }),
  };
}
