// Lays a texture out in the shared memory. The kernel builds the texels that a picture reads (kernel/lookups/mipmaps.ts),
// and the pages of the others are never touched, so they take no real memory.
import type { Encoding } from "../../frame/encoding.ts";
import { mipSizes, type Size } from "../../frame/mipmaps.ts";
import type { Texture } from "../../scene/types.ts";
import { INT_BIAS, Level, PATCH_HEIGHT, STRIP_WIDTH, TEXEL_BYTES } from "../layout.ts";
import type { Heap } from "./heap.ts";
import { liesIn } from "./next-heap.ts";

/** One block: a table of Level records, the states of their patches, their texels, and any copy of the texture's bytes. */
export interface StoredTexture {
  levels: number;
  levelCount: number;
}

/** Looking for a quad's patches takes about as long as building this many texels. */
const TEXELS_PER_SEARCH = 4;

// A look-up reads from the border's top left texel to the picture's last one, and those beside and below it.
const stripsOf = ({ width }: Size): number => Math.ceil((width + 1) / STRIP_WIDTH);
const patchesOf = (size: Size): number => stripsOf(size) * Math.ceil((size.height + 1) / PATCH_HEIGHT);
// The border's last row may need the room of one more patch.
const slotsDown = ({ height }: Size): number => Math.ceil((height + 2) / PATCH_HEIGHT);
const slotsOf = (size: Size): number => stripsOf(size) * slotsDown(size);

export function storeTexture(heap: Heap, texture: Texture, encoding: Encoding): StoredTexture {
  const sizes = mipSizes(texture);
  const rowBytes = Math.min(texture.width + 2, STRIP_WIDTH + 1) * TEXEL_BYTES;
  const patchBytes = PATCH_HEIGHT * rowBytes;
  const total = (of: (size: Size) => number): number => sizes.reduce((sum, size) => sum + of(size), 0);
  // The table repeats its last level, so that the kernel may always read the next.
  const tableBytes = (sizes.length + 1) * Level.SIZE;
  const headBytes = Math.ceil((tableBytes + total(slotsOf)) / 64) * 64;
  const { data } = texture;
  const isHere = liesIn(heap, data);
  const table = heap.allocate(headBytes + patchBytes * total(slotsOf) + (isHere ? 0 : data.length));
  const image = isHere ? data.byteOffset : table + headBytes + patchBytes * total(slotsOf);
  new Uint8Array(heap.memory.buffer, table, headBytes).fill(0);
  if (!isHere) new Uint8Array(heap.memory.buffer, image, data.length).set(data);

  let [patches, texels] = [table + tableBytes, table + headBytes];
  sizes.forEach((size, index) => {
    const step = patchBytes * slotsDown(size) - STRIP_WIDTH * TEXEL_BYTES;
    const bias = Math.imul(INT_BIAS, rowBytes + TEXEL_BYTES) + Math.imul(INT_BIAS / STRIP_WIDTH, step);
    for (const level of [table + index * Level.SIZE, table + (index + 1) * Level.SIZE]) {
      heap.setFloat(level + Level.WIDTH, size.width);
      heap.setFloat(level + Level.HEIGHT, size.height);
      heap.setInt(level + Level.ROW_BYTES, rowBytes);
      heap.setInt(level + Level.STRIP_STEP, step);
      heap.setInt(level + Level.ORIGIN, texels - bias);
      heap.setInt(level + Level.TEXELS, texels);
      heap.setInt(level + Level.IMAGE, isMadeFromImage(sizes, index) ? image : 0);
      heap.setInt(level + Level.PATCHES, patches);
      heap.setInt(level + Level.STRIP_PATCHES, slotsDown(size));
      heap.setInt(level + Level.UNBUILT_PATCHES, patchesOf(size));
      heap.setInt(level + Level.SEARCHES_LEFT, index < 2 ? (size.width * size.height) / TEXELS_PER_SEARCH : 0);
      heap.setInt(level + Level.IS_ENCODED, encoding === "linear" ? 0 : 1);
    }
    patches += slotsOf(size);
    texels += patchBytes * slotsOf(size);
  });
  return { levels: table, levelCount: sizes.length };
}

/**
 * The first two levels are 15/16 of the whole, and a small picture may read neither. The third can do without them
 * where its texels are whole texels of the second: a mean of means is then the mean itself.
 */
function isMadeFromImage(sizes: Size[], index: number): boolean {
  return index < 2 || (index === 2 && sizes[1].width % sizes[2].width === 0 && sizes[1].height % sizes[2].height === 0);
}
