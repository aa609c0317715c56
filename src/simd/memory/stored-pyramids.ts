import type { Pyramid as Levels } from "../../frame/types.ts";
import { FloatLevel, Pyramid } from "../layout.ts";
import type { Heap } from "./heap.ts";

/** The copies of pyramids in the shared memory. Each stays for as long as every frame reads it. */
export class StoredPyramids {
  private readonly heap: Heap;
  private current = new Map<Levels, number>();
  private previous = new Map<Levels, number>();

  constructor(heap: Heap) {
    this.heap = heap;
  }

  addressOf(levels: Levels): number {
    const address = this.current.get(levels) ?? this.previous.get(levels) ?? this.store(levels);
    this.previous.delete(levels);
    this.current.set(levels, address);
    return address;
  }

  /** Call when a frame has asked for all of its own. */
  dropUnread(): void {
    for (const address of this.previous.values()) this.heap.free(address);
    [this.previous, this.current] = [this.current, new Map()];
  }

  private store(levels: Levels): number {
    const { heap } = this;
    const tableBytes = Pyramid.LEVELS + (levels.length + 1) * FloatLevel.SIZE;
    const table = heap.allocate(levels.reduce((sum, { texels }) => sum + texels.byteLength, tableBytes));
    heap.setFloat(table + Pyramid.LAST_LEVEL, levels.length - 1);
    let address = table + tableBytes;
    for (const [index, { width, height, texels }] of levels.entries()) {
      // Each is written twice, so that the table repeats its last level.
      for (const level of [index, index + 1].map((at) => table + Pyramid.LEVELS + at * FloatLevel.SIZE)) {
        heap.setFloats(level + FloatLevel.WIDTH, [width, height]);
        heap.setInt(level + FloatLevel.ROW_BYTES, texels.byteLength / (height + 2));
        heap.setInt(level + FloatLevel.TEXELS, address);
      }
      heap.floats.set(texels, address / 4);
      address += texels.byteLength;
    }
    return table;
  }
}
