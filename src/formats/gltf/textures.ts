// A material's texture slots: the image, its sampler and its transform.
import type { GLTF } from "@gltf-transform/core";
import { type Placement, placementMatrix } from "../../animation/properties.ts";
import type { Texture, Wrap } from "../../scene/types.ts";
import { decodeImage } from "../images/decode.ts";
import { type Image, ImageError } from "../images/image.ts";
import { quote } from "../model/reader.ts";
import { readUri } from "./buffers.ts";
import { IMAGE_SOURCES, TEXTURE_TRANSFORM } from "./extensions.ts";
import type { Json, Source } from "./types.ts";

const WRAPS: Record<number, Wrap> = { 10497: "repeat", 33071: "clamp", 33648: "mirror" };
const [NEAREST, LINEAR] = [9728, 9729];
const TRILINEAR = { filter: "trilinear", maxAnisotropy: 16 } as const;
const FILTERS: Record<number, Pick<Texture, "filter" | "mipmaps">> = {
  [NEAREST]: { filter: "nearest" },
  [LINEAR]: { filter: "bilinear" },
  9984: { filter: "nearest", mipmaps: "nearest" },
  9985: { filter: "bilinear", mipmaps: "nearest" },
  9986: { filter: "nearest", mipmaps: "linear" },
};

interface Decoded {
  image?: Image;
  warnings: string[];
}

/** Decodes images side by side, each once. Their warnings wait until they are read, and so keep a fixed order. */
export class ImageReader {
  private readonly source: Source;
  private readonly byIndex = new Map<number, Promise<Decoded>>();
  private readonly byBytes = new Map<Uint8Array, Promise<Image>>();
  /** Files are read one after another, so that a model with thousands does not run out of handles. */
  private reading: Promise<unknown> = Promise.resolve();
  private done = 0;

  constructor(source: Source) {
    this.source = source;
  }

  /** Takes the index of a texture. An image that is missing or damaged gives way to the texture's fallback. */
  async read(texture: number): Promise<Image | undefined> {
    const { context } = this.source;
    const sources = this.sourcesOf(texture);
    if (sources.length === 0)
      context.warn("a texture has no image in a format that is supported; the model is drawn without it");
    for (const [at, index] of sources.entries()) {
      const { image, warnings } = await this.decoded(index);
      const outcome = at + 1 < sources.length ? "its fallback is used" : "the model is drawn without it";
      for (const warning of warnings) context.warn(image ? warning : `${warning}; ${outcome}`);
      await context.progress(0.6 + 0.4 * Math.min(++this.done / (this.byIndex.size + 1), 0.99));
      if (image) return image;
    }
  }

  /** Sets to work on a texture that will be read later, which is when any error is thrown. */
  start(texture: number): void {
    const [first] = this.sourcesOf(texture);
    if (first !== undefined) this.decoded(first).catch(() => {});
  }

  /** Waits for the files of the textures that have been started, so that other threads have their work from then on. */
  async filesRead(): Promise<void> {
    await this.reading.catch(() => {});
  }

  private sourcesOf(texture: number): number[] {
    const { source, extensions } = this.source.json.textures[texture];
    return [...IMAGE_SOURCES.map((name) => Object(extensions?.[name]).source), source].filter(
      (index) => index !== undefined,
    );
  }

  private decoded(index: number): Promise<Decoded> {
    const warnings: string[] = [];
    const decoded =
      this.byIndex.get(index) ??
      this.decode(index, (warning) => warnings.push(warning)).then(
        (image) => ({ image, warnings }),
        (error) => (error instanceof ImageError ? { warnings: [error.message] } : Promise.reject(error)),
      );
    this.byIndex.set(index, decoded);
    return decoded;
  }

  private async decode(index: number, warn: (warning: string) => void): Promise<Image> {
    const { json, views, context } = this.source;
    const { uri, bufferView } = json.images[index];
    const name = `images[${index}]${uri && !/^data:/i.test(uri) ? ` (${quote(uri)})` : ""}`;
    let bytes = views[bufferView ?? -1];
    if (!bytes) {
      if (!uri) throw new ImageError(`${name}: has neither a uri nor a bufferView`);
      const read = this.reading.then(() => readUri(uri, context));
      this.reading = read;
      const file = await read;
      if (file.status !== "found") throw new ImageError(`images[${index}]: ${file.message}`);
      bytes = file.bytes;
    }
    const spend: typeof context.spend = (budget, amount) => context.spend(budget, amount, `${context.file}: ${name}`);
    const image = this.byBytes.get(bytes) ?? decodeImage(bytes, name, { spend, warn }, json.images.length === 1);
    this.byBytes.set(bytes, image);
    return image;
  }
}

function placementOf(info: GLTF.ITextureInfo): (Placement & { texCoord?: number }) | undefined {
  return info.extensions?.[TEXTURE_TRANSFORM] as Placement | undefined;
}

/** The file's number for the set of texture coordinates that a slot reads. */
export function uvSetOf(info: GLTF.ITextureInfo): number {
  return placementOf(info)?.texCoord ?? info.texCoord ?? 0;
}

export function transformOf(info: GLTF.ITextureInfo): number[] | undefined {
  const placement = placementOf(info);
  return placement && placementMatrix(placement);
}

export function createTexture(json: Json, image: Image, info: GLTF.ITextureInfo, uvSet: 0 | 1): Texture {
  const sampler = json.samplers[json.textures[info.index].sampler ?? -1] ?? {};
  const transform = transformOf(info);
  return {
    ...image,
    ...(FILTERS[sampler.minFilter ?? 0] ?? TRILINEAR),
    magnify: sampler.magFilter === NEAREST ? "nearest" : "bilinear",
    wrap: WRAPS[sampler.wrapS ?? 0] ?? "repeat",
    wrapV: WRAPS[sampler.wrapT ?? 0] ?? "repeat",
    uvSet,
    ...(transform && { transform }),
  };
}
