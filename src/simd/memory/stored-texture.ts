import type { Encoding } from "../../frame/encoding.ts";
import { buildMipmaps, type MipLevel, mipSizes } from "../../frame/mipmaps.ts";
import type { Texture } from "../../scene/types.ts";
import { Level, TEXEL_BYTES } from "../layout.ts";
import type { Heap } from "./heap.ts";

/** A texture in the shared memory: one block, with a table of Level records and then their texels. */
export interface StoredTexture {
  levels: number;
  levelCount: number;
}

export function storeTexture(heap: Heap, texture: Texture, encoding: Encoding): StoredTexture {
  const sizes = mipSizes(texture);
  const levelBytes = sizes.map(({ texelCount }) => texelCount * TEXEL_BYTES);
  // The table repeats its last level, so that the kernel may always read the next.
  const tableBytes = (sizes.length + 1) * Level.SIZE;
  const table = heap.allocate(levelBytes.reduce((sum, bytes) => sum + bytes, tableBytes));

  let address = table + tableBytes;
  const bordered = sizes.map(({ width, height, stride }, index): MipLevel => {
    for (const level of [table + index * Level.SIZE, table + (index + 1) * Level.SIZE]) {
      heap.setFloat(level + Level.WIDTH, width);
      heap.setFloat(level + Level.HEIGHT, height);
      heap.setInt(level + Level.ROW_BYTES, stride * TEXEL_BYTES);
      heap.setInt(level + Level.TEXELS, address);
    }
    const texels = new Uint16Array(heap.memory.buffer, address, levelBytes[index] / 2);
    address += levelBytes[index];
    return { width, height, stride, texels };
  });

  buildMipmaps(texture, encoding, bordered);
  return { levels: table, levelCount: sizes.length };
}
