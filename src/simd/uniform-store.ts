// Writes what shading reads into the shared memory. The translator works out the layouts: see build/translator.
import { holdsColor } from "../frame/encoding.ts";
import type { Pyramid, ShadowMap } from "../frame/types.ts";
import type { Material, Texture, TextureSlot } from "../scene/types.ts";
import { List, QUAD_BYTES, TEXEL_FIELDS_BYTES, WHITE_TEXEL } from "./layout.ts";
import type { Arena } from "./memory/arena.ts";
import type { Heap } from "./memory/heap.ts";

export interface Layout<Source> {
  bytes: number;
  write(store: UniformStore, at: number, source: Source): void;
}

export interface MapUse {
  slot: TextureSlot;
  texture: Texture;
}

/** From a quad to its texel of a map, or with -1 to its white one. */
export function texelField(map: number): number {
  const bytes = (map + 1) * TEXEL_FIELDS_BYTES;
  return WHITE_TEXEL * (1 + Math.floor(bytes / QUAD_BYTES)) + (bytes % QUAD_BYTES);
}

export class UniformStore {
  /** The maps that the records written so far need sampled, in the order of their texels in a quad. */
  maps: MapUse[] = [];
  private readonly heap: Heap;
  private readonly arena: Arena;
  private readonly addressOf: (picture: Pyramid | ShadowMap | Texture) => number;

  constructor(heap: Heap, arena: Arena, addressOf: (picture: Pyramid | ShadowMap | Texture) => number) {
    this.heap = heap;
    this.arena = arena;
    this.addressOf = addressOf;
  }

  /** Gives the new record's address. */
  record<Source>(layout: Layout<Source>, source: Source): number {
    const at = this.arena.take(layout.bytes);
    layout.write(this, at, source);
    return at;
  }

  float(at: number, value: number): void {
    this.heap.setFloat(at, value);
  }

  flag(at: number, value: unknown): void {
    this.heap.setInt(at, value ? -1 : 0);
  }

  list<Item>(at: number, items: readonly Item[] = [], { bytes, write }: Layout<Item>): void {
    const stride = Math.max(bytes, 4);
    const list = this.arena.take(List.ITEMS + items.length * stride);
    this.heap.setInt(at, list);
    this.heap.setInt(list + List.STRIDE, stride);
    this.heap.setInt(list + List.END, list + List.ITEMS + items.length * stride);
    for (const [index, item] of items.entries()) write(this, list + List.ITEMS + index * stride, item);
  }

  /** Writes where in a quad the map's texel will be. Slots that hold one texture, read one way, share a texel. */
  map(at: number, material: Material, slot: TextureSlot): void {
    const texture = material[slot];
    let index = -1;
    if (texture) {
      index = this.maps.findIndex((use) => use.texture === texture && holdsColor(use.slot) === holdsColor(slot));
      if (index < 0) index = this.maps.push({ slot, texture }) - 1;
    }
    this.heap.setInt(at, texelField(index));
  }

  resource(at: number, picture: Pyramid | ShadowMap | Texture | undefined): void {
    this.heap.setInt(at, picture ? this.addressOf(picture) : 0);
  }
}
