// The copies of meshes and textures in the shared memory. Each is made on first use, and freed when a frame no longer
// has the original in its scene.
import type { Encoding } from "../../frame/encoding.ts";
import { mipmapKey } from "../../frame/mipmaps.ts";
import type { FramePlan } from "../../frame/types.ts";
import type { Mesh, Texture } from "../../scene/types.ts";
import type { Kernel } from "../kernel-module.ts";
import type { Heap } from "./heap.ts";
import { kinOf, StoredMesh } from "./stored-mesh.ts";
import { type StoredTexture, storeTexture } from "./stored-texture.ts";
import { Workshop } from "./workshop.ts";

export class Resources {
  readonly workshop: Workshop;
  private readonly heap: Heap;
  private readonly meshes = new Map<Mesh, StoredMesh>();
  private readonly textures = new Map<Uint8Array, Map<string, StoredTexture>>();

  constructor(heap: Heap, kernel: Kernel) {
    this.heap = heap;
    this.workshop = new Workshop(heap, kernel);
  }

  mesh(mesh: Mesh): StoredMesh {
    let stored = this.meshes.get(mesh);
    if (!stored) {
      stored = new StoredMesh(this.workshop, mesh);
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
    this.passOnMeshes(wanted);
    for (const [data, variants] of this.textures) {
      if (wanted.has(data)) continue;
      for (const { levels } of variants.values()) this.heap.free(levels);
      this.textures.delete(data);
    }
  }

  /** A new mesh is most often an old one whose vertices have moved. It then takes over what was stored of that. */
  private passOnMeshes(wanted: FramePlan["resources"]): void {
    const leaving = new Map<Mesh | string, StoredMesh[]>();
    this.meshes.forEach((stored, mesh) => {
      if (wanted.has(mesh) && !stored.isWorn) return;
      this.meshes.delete(mesh);
      if (stored.isWorn) stored.free();
      else if (leaving.has(stored.kin)) leaving.get(stored.kin)?.push(stored);
      else leaving.set(stored.kin, [stored]);
    });
    if (leaving.size === 0) return;
    for (const kin of leaving.values()) kin.reverse();
    for (const mesh of wanted) {
      if (!("mode" in mesh) || this.meshes.has(mesh)) continue;
      const stored = leaving.get(kinOf(mesh))?.pop();
      if (stored?.passTo(mesh)) this.meshes.set(mesh, stored);
      else stored?.free();
    }
    for (const kin of leaving.values()) for (const stored of kin) stored.free();
  }
}
