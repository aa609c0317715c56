import { mipmapFilter, type PlannedTexture } from "../frame/mipmaps.ts";
import { AlphaUse, Filter, Sampler, Wrap } from "./layout.ts";
import type { Heap } from "./memory/heap.ts";
import type { StoredTexture } from "./memory/stored-texture.ts";

const WRAPS = { repeat: Wrap.REPEAT, clamp: Wrap.CLAMP, mirror: Wrap.MIRROR };
const ALPHA_USES = { none: AlphaUse.NONE, weight: AlphaUse.WEIGHT, coverage: AlphaUse.COVERAGE };
const IDENTITY = [1, 0, 0, 1, 0, 0];

/** `uvs` is the address of the mesh's coordinates for this texture. */
export function writeSampler(
  heap: Heap,
  at: number,
  texture: PlannedTexture,
  stored: StoredTexture,
  uvs: number,
  footprint: number,
): void {
  const { filter, magnify = filter, wrap, wrapV = wrap, maxAnisotropy = 1, alphaUse = "none" } = texture;
  heap.setFloats(at + Sampler.TRANSFORM, texture.transform ?? IDENTITY);
  heap.setFloat(at + Sampler.WIDTH, texture.width * footprint);
  heap.setFloat(at + Sampler.HEIGHT, texture.height * footprint);
  heap.setInt(at + Sampler.UVS, uvs);
  heap.setInt(at + Sampler.LEVEL_COUNT, stored.levelCount);
  heap.setFloat(at + Sampler.MAX_ANISOTROPY, stored.levelCount > 1 ? maxAnisotropy : 1);
  const nearest =
    (filter === "nearest" ? Filter.MINIFY_NEAREST : 0) |
    (magnify === "nearest" ? Filter.MAGNIFY_NEAREST : 0) |
    (mipmapFilter(texture) === "nearest" ? Filter.NEAREST_MIPMAP : 0);
  heap.setInt(at + Sampler.WRAP_U, WRAPS[wrap] | (WRAPS[wrapV] << 8) | (nearest << 16) | (ALPHA_USES[alphaUse] << 24));
  heap.setInt(at + Sampler.LEVELS, stored.levels);
}
