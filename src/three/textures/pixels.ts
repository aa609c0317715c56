// Whatever three.js accepts as a texture's image, as RGBA numbers with the rows in the image's own order.
import * as THREE from "three";
import { OUTPUT_STEPS } from "../../frame/constants.ts";
import { encodingTable } from "../../frame/encoding.ts";

/** Bytes are as the image holds them. Floats are linear light, which may be above 1. */
export interface Pixels<Data = Uint8Array | Float32Array> {
  width: number;
  height: number;
  data: Data;
}

/** The union of an image, a canvas, a video, an ImageBitmap and the `{ data, width, height }` of a DataTexture. */
interface AnyImage {
  width: number;
  height: number;
  data?: ArrayLike<number> | null;
  naturalWidth?: number;
  naturalHeight?: number;
  videoWidth?: number;
  videoHeight?: number;
  displayWidth?: number;
  displayHeight?: number;
  complete?: boolean;
}

const CHANNELS: Record<number, number> = {
  [THREE.RGBAFormat]: 4,
  [THREE.RGBFormat]: 3,
  [THREE.RGFormat]: 2,
  [THREE.RedFormat]: 1,
};

/** Gives nothing for an image that has not arrived yet, and the name of its kind for one that cannot be read. */
export function readPixels(texture: THREE.Texture, source: unknown = texture.image): Pixels | string | undefined {
  const image = ("isCompressedTexture" in texture ? texture.mipmaps?.[0] : source) as AnyImage | null | undefined;
  if (!image || image.complete === false || image.data === null) return undefined;
  if (!image.data) return drawnPixels(image);
  const channels = CHANNELS[texture.format];
  if (!channels || "depth" in image) return "A compressed, integer, depth or layered texture";
  const { width, height, data: values } = image;
  if (!(width > 0 && height > 0)) return undefined;
  if (values.length < channels * width * height) return "A texture with too little data for its size";
  const isBytes = values instanceof Uint8Array || values instanceof Uint8ClampedArray;
  const data = isBytes ? new Uint8Array(4 * width * height) : new Float32Array(4 * width * height);
  const isHalf = texture.type === THREE.HalfFloatType;
  if (channels === 4 && !isHalf) {
    data.set((values as Uint8Array).subarray(0, data.length));
    return { width, height, data };
  }
  for (let texel = 0; texel < width * height; texel++) {
    data[4 * texel + 3] = isBytes ? 255 : 1;
    for (let k = 0; k < channels; k++) {
      const value = values[channels * texel + k];
      data[4 * texel + k] = isHalf ? THREE.DataUtils.fromHalfFloat(value) : value;
    }
  }
  return { width, height, data };
}

/** A page gives up an image's pixels only by way of a canvas. */
function drawnPixels(image: AnyImage): Pixels | string | undefined {
  const width = image.naturalWidth ?? image.videoWidth ?? image.displayWidth ?? image.width;
  const height = image.naturalHeight ?? image.videoHeight ?? image.displayHeight ?? image.height;
  if (!(width > 0 && height > 0)) return undefined;
  try {
    const context = typeof OffscreenCanvas === "undefined" ? (image as HTMLCanvasElement).getContext("2d") : copyOf();
    const { data } = (context as CanvasRenderingContext2D).getImageData(0, 0, width, height);
    return { width, height, data: new Uint8Array(data.buffer, data.byteOffset, data.length) };
  } catch {
    return "A texture whose image may not be read";
  }

  function copyOf(): OffscreenCanvasRenderingContext2D | null {
    const context = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true });
    context?.drawImage(image as ImageBitmap, 0, 0, width, height);
    return context;
  }
}

/** Linear RGB or RGBA as sRGB bytes, with light of `peak` or more as 255. */
export function encodeFloats(floats: Float32Array, channels: 3 | 4, peak = 1): Uint8Array {
  const table = encodingTable("srgb");
  const bytes = new Uint8ClampedArray((floats.length / channels) * 4);
  for (let from = 0, to = 0; from < floats.length; from += channels, to += 4) {
    for (let k = 0; k < 3; k++) bytes[to + k] = table[Math.floor(Math.min(floats[from + k] / peak, 1) * OUTPUT_STEPS)];
    bytes[to + 3] = channels === 4 ? 255 * floats[from + 3] : 255;
  }
  return new Uint8Array(bytes.buffer);
}

/** WebGL does not turn an ImageBitmap or a compressed texture over. */
export function isFlipped({ flipY, image }: THREE.Texture): boolean {
  return flipY && !(typeof ImageBitmap !== "undefined" && image instanceof ImageBitmap);
}
