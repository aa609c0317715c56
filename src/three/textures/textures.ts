// three.js textures as Scanlight's. An image is read again only after `needsUpdate`.
import * as THREE from "three";
import type { Texture, Wrap } from "../../scene/types.ts";
import type { Warnings } from "../warnings.ts";
import { derivedByOwner } from "../watch.ts";
import { encodeFloats, isFlipped, type Pixels, readPixels } from "./pixels.ts";

/** `encoding` is set if it is not the one that the texture names. */
export type Bytes = Pixels<Uint8Array> & Pick<Texture, "encoding">;

/** What WebGL reads from a texture whose image has not arrived. */
const NOT_YET: Bytes = { width: 1, height: 1, data: new Uint8Array(4) };
const WHITE: Bytes = { width: 1, height: 1, data: new Uint8Array(4).fill(255) };

const WRAPS: Record<number, Wrap> = { [THREE.RepeatWrapping]: "repeat", [THREE.MirroredRepeatWrapping]: "mirror" };

const MIN_FILTERS: Record<number, [Texture["filter"], Texture["mipmaps"]]> = {
  [THREE.NearestFilter]: ["nearest", "none"],
  [THREE.NearestMipmapNearestFilter]: ["nearest", "nearest"],
  [THREE.NearestMipmapLinearFilter]: ["nearest", "linear"],
  [THREE.LinearFilter]: ["bilinear", "none"],
  [THREE.LinearMipmapNearestFilter]: ["bilinear", "nearest"],
  [THREE.LinearMipmapLinearFilter]: ["bilinear", "linear"],
};

export const MOST_ANISOTROPY = 16;

export class Textures {
  private readonly images = derivedByOwner<Bytes>();
  private readonly converted = derivedByOwner<Texture>();
  private readonly warnings: Warnings;
  private readonly drawnInto: (texture: THREE.Texture) => Bytes | undefined;

  /** `drawnInto` gives the picture in a render target. */
  constructor(warnings: Warnings, drawnInto: (texture: THREE.Texture) => Bytes | undefined) {
    this.warnings = warnings;
    this.drawnInto = drawnInto;
  }

  /** The same object for as long as nothing about the texture changes. */
  get(texture: THREE.Texture): Texture {
    if ("isVideoTexture" in texture) (texture as THREE.VideoTexture).update();
    if (texture.matrixAutoUpdate) texture.updateMatrix();
    const bytes = texture.isRenderTargetTexture ? (this.drawnInto(texture) ?? NOT_YET) : this.bytesOf(texture);
    const derived = this.converted(texture);
    derived.thing(bytes);
    derived.thing(texture.colorSpace);
    derived.number(texture.version);
    derived.number(texture.channel);
    derived.list(texture.matrix.elements);
    return derived.get(() => convertTexture(texture, bytes));
  }

  /** Clones of a texture share its source, and so its bytes. */
  private bytesOf(texture: THREE.Texture): Bytes {
    if (texture.version === 0) return NOT_YET;
    const derived = this.images(texture.source);
    derived.number(texture.source.version);
    derived.thing((texture.image as HTMLImageElement | null)?.complete);
    return derived.get(() => this.read(texture));
  }

  read(texture: THREE.Texture, image?: unknown): Bytes {
    const pixels = readPixels(texture, image) ?? NOT_YET;
    if (typeof pixels === "string") {
      this.warnings.leftOut(pixels);
      return WHITE;
    }
    const { data } = pixels;
    return data instanceof Uint8Array
      ? { ...pixels, data }
      : { ...pixels, data: encodeFloats(data, 4), encoding: "srgb" };
  }
}

export function convertTexture(texture: THREE.Texture, { width, height, data, encoding }: Bytes): Texture {
  const { minFilter, magFilter } = texture;
  const [a, b, , c, d, , e, f] = texture.matrix.elements;
  const [filter, mipmaps] = MIN_FILTERS[minFilter];
  // A frame's first row is its top, where a render target's is its bottom.
  const flipped = texture.isRenderTargetTexture || isFlipped(texture);
  const transform = flipped ? [a, -b, c, -d, e, 1 - f] : [a, b, c, d, e, f];
  return {
    width,
    height,
    data,
    encoding: encoding ?? (texture.colorSpace === THREE.SRGBColorSpace ? "srgb" : "linear"),
    filter,
    mipmaps,
    maxAnisotropy: Math.min(Math.max(Math.floor(texture.anisotropy), 1), MOST_ANISOTROPY),
    magnify: magFilter === THREE.NearestFilter ? "nearest" : "bilinear",
    wrap: WRAPS[texture.wrapS] ?? "clamp",
    wrapV: WRAPS[texture.wrapT] ?? "clamp",
    transform: transform.every(Number.isFinite) ? transform : undefined,
  };
}
