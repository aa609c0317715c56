// The copies of meshes and textures in the shared memory. Each is made on first use, and freed when a frame no longer
// has the original in its scene.
import type { Encoding } from "../../frame/encoding.ts";
import { mipmapKey } from "../../frame/mipmaps.ts";
import type { FramePlan } from "../../frame/types.ts";
import type { Mesh, Texture } from "../../scene/types.ts";
import type { Heap } from "./heap.ts";
import { StoredMesh } from "./stored-mesh.ts";
import { type StoredTexture, storeTexture } from "./stored-texture.ts";

export class Resources {
  private readonly heap: Heap;
  private readonly meshes = new Map<Mesh, StoredMesh>();
  private readonly textures = new Map<Uint8Array, Map<string, StoredTexture>>();

  constructor(heap: Heap) {
    this.heap = heap;
  }

  mesh(mesh: Mesh): StoredMesh {
    let stored = this.meshes.get(mesh);
    if (!stored) {
      stored = new StoredMesh(this.heap, mesh);
      this.meshes.set(mesh, stored);
    }
    return stored;
  }

  texture(texture: Texture, encoding: Encoding): StoredTexture {
    const variants = this.textures.get(texture.data) ?? new Map<string, StoredTexture>();
    const key = mipmapKey(texture, encoding);
    const stored = variants.get(key) ?? storeTexture(this.heap, texture, encoding);
    this.textures.set(texture.data, variants.set(key, stored));
    return stored;
  }

  keepOnly(wanted: FramePlan["resources"]): void {
    for (const [mesh, stored] of this.meshes) {
      if (wanted.has(mesh)) continue;
      stored.free();
      this.meshes.delete(mesh);
    }
    for (const [data, variants] of this.textures) {
      if (wanted.has(data)) continue;
      for (const { levels } of variants.values()) this.heap.free(levels);
      this.textures.delete(data);
    }
  }
}
