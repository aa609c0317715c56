// The images in a package. A printed surface has no holes, so a texture's alpha shows the layer under it.
import type { Material } from "../../scene/types.ts";
import type { Image } from "../images/image.ts";
import type { InputFile } from "../input/file.ts";
import { linearFromSrgb } from "../model/materials.ts";
import { quote } from "../model/reader.ts";
import { decodeOrWarn } from "../model/textures.ts";
import type { Package } from "./package.ts";
import type { Look } from "./properties.ts";

/** Each colour under a texture takes a copy of it. Further ones share the first. */
const MOST_COPIES = 8;
const SRGB_LEVELS = Array.from({ length: 256 }, (_, level) => linearFromSrgb(level / 255));

function over({ width, height, data }: Image, color: number[]): Image {
  const under = color.map((level) => SRGB_LEVELS.findIndex((linear) => linear >= level - 1e-6));
  const mixed = new Uint8Array(data.length).fill(255);
  for (let at = 0; at < data.length; at += 4) {
    for (let k = 0; k < 3; k++) mixed[at + k] = under[k] + ((data[at + k] - under[k]) * data[at + 3]) / 255 + 0.5;
  }
  return { width, height, data: mixed };
}

export class Textures {
  private readonly source: Package;
  private readonly images = new Map<InputFile, Image | undefined>();
  private readonly copies = new Map<Image, Map<string, Image>>();

  constructor(source: Package) {
    this.source = source;
  }

  async materialFor({ texture, color, multiplies }: Look): Promise<Partial<Material>> {
    const image = texture && (await this.load(texture.path, texture.from));
    if (!image) return color ? { color } : {};
    const { filter, wrap, wrapV } = texture;
    const shown = color && !multiplies ? this.onColor(image, color) : image;
    return { texture: { ...shown, filter, wrap, wrapV, maxAnisotropy: 16 }, ...(color && multiplies && { color }) };
  }

  private async load(path: string, from: InputFile): Promise<Image | undefined> {
    const { source } = this;
    const file = await source.find(path, from);
    if (!file) source.context.warn(`the texture ${quote(path)} is not in the package`);
    else if (!this.images.has(file))
      this.images.set(file, await decodeOrWarn(await source.read(file), source.place(file), source.context));
    return file && this.images.get(file);
  }

  private onColor(image: Image, color: number[]): Image {
    const copies = this.copies.get(image) ?? new Map<string, Image>();
    this.copies.set(image, copies);
    if (!copies.has(color.join()) && copies.size < MOST_COPIES) {
      this.source.context.spend("texturePixels", image.width * image.height, this.source.context.file);
      copies.set(color.join(), over(image, color));
    }
    return copies.get(color.join()) ?? [...copies.values()][0];
  }
}
