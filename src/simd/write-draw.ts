// Turns the plan's draws into the kernel's Draw and Sampler records.

import { FINISH, SHADINGS } from "virtual:uniforms";
import { mat4 } from "gl-matrix";
import { needsFinish } from "../frame/atmosphere.ts";
import { isGlass, isLit, normalMapOf, objectScaleOf, usesFaceNormals, uvsOf } from "../frame/attributes.ts";
import { WIDEST_LINE } from "../frame/constants.ts";
import type { Encoding } from "../frame/encoding.ts";
import { holdsColor } from "../frame/encoding.ts";
import type { Lighting, Draw as PlannedDraw } from "../frame/types.ts";
import { CORNERS_PER_PRIMITIVE } from "../scene/bounds.ts";
import type { Material, Mesh, Texture } from "../scene/types.ts";
import { Draw, Flag, Sampler } from "./layout.ts";
import type { Arena } from "./memory/arena.ts";
import type { Heap } from "./memory/heap.ts";
import type { Resources } from "./memory/resources.ts";
import type { StoredMesh } from "./memory/stored-mesh.ts";
import { eyeOf, type Spaces } from "./spaces.ts";
import { type MapUse, texelField, type UniformStore } from "./uniform-store.ts";
import { writeSampler } from "./write-sampler.ts";
import { writeState } from "./write-state.ts";

/** What one frame is written with. */
export interface FrameMemory {
  heap: Heap;
  arena: Arena;
  resources: Resources;
  store: UniformStore;
  spaces: Spaces;
  encoding: Encoding;
  footprint: number;
  lighting: Lighting;
}

interface StoredMaterial {
  shading: PlannedDraw["shading"];
  address: number;
  /** 0 if it needs no finish. */
  finish: number;
  maps: MapUse[];
}

/** A record of up to this many bytes is quicker to write again than to look up. */
const SMALL_RECORD = 64;

export class DrawWriter {
  /** The clusters of the draws that have been written. */
  placeCount = 0;
  private readonly heap: Heap;
  private readonly memory: FrameMemory;
  private readonly materials = new Map<Material, StoredMaterial>();

  constructor(memory: FrameMemory) {
    this.heap = memory.heap;
    this.memory = memory;
  }

  /** `address` has room for a Draw for each. */
  writeAll(address: number, draws: PlannedDraw[]): void {
    // What a draw does not use stays 0.
    this.heap.ints.fill(0, address / 4, (address + draws.length * Draw.SIZE) / 4);
    for (let index = 0; index < draws.length; index++) this.write(address + index * Draw.SIZE, draws[index]);
  }

  private write(at: number, draw: PlannedDraw): void {
    const { heap } = this;
    const { mesh, material } = draw;
    const stored = this.memory.resources.mesh(mesh);
    const vertices = stored.vertices(isLit(draw) && !usesFaceNormals(draw));
    const clusters = stored.clusters(material.alpha === "blend");
    const { address, finish, maps } = this.storeMaterial(draw);
    const flags = flagsOf(draw, finish !== 0, this.memory.lighting);
    heap.setInt(at + Draw.FIRST_PLACE, this.placeCount);
    heap.setInt(at + Draw.CLUSTERS, clusters.address);
    heap.setInt(at + Draw.CLUSTER_COUNT, clusters.count);
    this.placeCount += clusters.count;

    heap.setInt(at + Draw.CORNERS, CORNERS_PER_PRIMITIVE[mesh.mode]);
    heap.setInt(at + Draw.INDICES, stored.indices);
    heap.setInt(at + Draw.VERTICES, vertices.address);
    heap.setInt(at + Draw.VERTEX_STRIDE, vertices.stride);
    if (mesh.colors) heap.setInt(at + Draw.COLORS, stored.array(mesh.colors));

    heap.setInt(at + Draw.MATERIAL, address);
    heap.setInt(at + Draw.FINISH, finish);
    if (draw.state || draw.clipping || material.depthOffset) writeState(this.memory, at, draw, stored);
    const isTextured = material.texture || material.alphaTexture || maps.length > 0;
    if (isTextured) this.writeMaps(at, draw, stored, maps);
    const normalMap = normalMapOf(draw);
    if (normalMap) heap.setInt(at + Draw.TANGENTS, stored.tangents(normalMap));
    heap.setInt(at + Draw.FLAGS, flags | (isTextured ? Flag.TEXTURED : 0));
    this.writeSurface(at, draw, flags);
    if (material.thickness) heap.setFloat(at + Draw.OBJECT_SCALE, objectScaleOf(draw) / this.memory.spaces.unit);
    this.writeMatrices(at, draw, stored);
    if (clusters.count > 1 && material.cull !== "none")
      heap.setFloats(at + Draw.CULLING_EYE, cullingEye(draw, stored, flags));
  }

  /** This runs for every object of every frame, so it spells out the products with the nearly diagonal rescalings. */
  private writeMatrices(at: number, draw: PlannedDraw, stored: StoredMesh): void {
    const { floats } = this.heap;
    const { kernelFromClip: rescale, unit } = this.memory.spaces;
    const clip = fromStored(draw.clipFromObject, stored);
    const camera = fromStored(draw.cameraFromObject, stored);
    const { normalMatrix: normal } = draw;
    const clipAt = (at + Draw.CLIP_FROM_OBJECT) >>> 2;
    const cameraAt = (at + Draw.CAMERA_FROM_OBJECT) >>> 2;
    const normalAt = (at + Draw.NORMAL_MATRIX) >>> 2;
    const perUnit = 1 / unit;
    for (let k = 0; k < 16; k += 4) {
      floats[clipAt + k] = rescale[0] * clip[k];
      floats[clipAt + k + 1] = rescale[5] * clip[k + 1];
      floats[clipAt + k + 2] = rescale[10] * clip[k + 2] + rescale[14] * clip[k + 3];
      floats[clipAt + k + 3] = rescale[15] * clip[k + 3];
      floats[cameraAt + k] = camera[k] * perUnit;
      floats[cameraAt + k + 1] = camera[k + 1] * perUnit;
      floats[cameraAt + k + 2] = camera[k + 2] * perUnit;
    }
    for (let column = 0; column < 3; column++) {
      floats[normalAt + 4 * column] = normal[3 * column];
      floats[normalAt + 4 * column + 1] = normal[3 * column + 1];
      floats[normalAt + 4 * column + 2] = normal[3 * column + 2];
    }
  }

  private storeMaterial({ material, shading }: PlannedDraw): StoredMaterial {
    const layout = SHADINGS[shading].material;
    const isKept = layout.bytes > SMALL_RECORD;
    let stored = isKept ? this.materials.get(material) : undefined;
    if (stored?.shading === shading) return stored;
    const { store } = this.memory;
    const finish = needsFinish(shading, material, this.memory.lighting) ? store.record(FINISH, material) : 0;
    store.maps = [];
    stored = { shading, address: store.record(layout, material), maps: store.maps, finish };
    if (isKept) this.materials.set(material, stored);
    return stored;
  }

  private writeSurface(at: number, { mesh, material, shading, clearance, dash }: PlannedDraw, flags: number): void {
    const { heap } = this;
    const { specular } = material;
    heap.setInt(at + Draw.SHADING, SHADINGS[shading].index);
    heap.setFloats(at + Draw.COLOR, material.color);
    // Even a dull highlight is not quite straight over a block.
    if (specular[0] || specular[1] || specular[2]) heap.setFloat(at + Draw.SHARPNESS, Math.max(material.shininess, 16));
    if (flags & Flag.MASK) heap.setFloat(at + Draw.ALPHA_CUTOFF, material.alphaCutoff);
    if (mesh.mode !== "triangles") {
      heap.setFloat(
        at + Draw.WIDTH,
        Math.min(mesh.mode === "points" ? material.pointSize : material.lineWidth, WIDEST_LINE),
      );
    }
    if (clearance) heap.setFloat(at + Draw.CLEARANCE, clearance);
    if (dash) heap.setInt(at + Draw.DASH, dash);
  }

  /** The colour map's Sampler comes first. */
  private writeMaps(at: number, { mesh, material }: PlannedDraw, stored: StoredMesh, maps: MapUse[]): void {
    const { heap, arena, encoding } = this.memory;
    const samplers = arena.take((1 + maps.length) * Sampler.SIZE);
    if (material.texture) {
      heap.setInt(at + Draw.COLOR_MAP, samplers);
      this.writeSampler(samplers, material.texture, encoding, mesh, stored);
    }
    if (material.alphaTexture) {
      const sampler = arena.take(Sampler.SIZE);
      heap.setInt(at + Draw.ALPHA_MAP, sampler);
      this.writeSampler(sampler, material.alphaTexture, "linear", mesh, stored);
    }
    heap.setInt(at + Draw.MAPS, samplers + Sampler.SIZE);
    heap.setInt(at + Draw.MAP_COUNT, maps.length);
    for (const [index, { slot, texture }] of maps.entries()) {
      heap.setInt(samplers + (1 + index) * Sampler.SIZE + Sampler.FIELD, texelField(index));
      this.writeSampler(
        samplers + (1 + index) * Sampler.SIZE,
        texture,
        holdsColor(slot) ? encoding : "linear",
        mesh,
        stored,
      );
    }
  }

  private writeSampler(at: number, texture: Texture, encoding: Encoding, mesh: Mesh, stored: StoredMesh): void {
    const { heap, resources } = this.memory;
    writeSampler(
      heap,
      at,
      texture,
      resources.texture(texture, texture.encoding ?? encoding),
      stored.array(uvsOf(mesh, texture)),
      this.memory.footprint,
    );
  }
}

function fromStored(fromObject: mat4, { objectFromStored }: StoredMesh): mat4 {
  return objectFromStored ? mat4.multiply([], fromObject, objectFromStored) : fromObject;
}

function cullingEye(draw: PlannedDraw, stored: StoredMesh, flags: number): number[] {
  const eye = eyeOf(fromStored(draw.clipFromObject, stored));
  return flags & Flag.CULL_CLOCKWISE ? eye : eye.map((k) => -k);
}

function flagsOf(draw: PlannedDraw, isFinished: boolean, { fog }: Lighting): number {
  const { material, mirrored, shading } = draw;
  const { alpha, cull } = material;
  let flags = alpha === "mask" ? Flag.MASK : alpha === "blend" ? Flag.BLEND : 0;
  if (cull !== "none") flags |= (cull === "back") !== mirrored ? Flag.CULL_CLOCKWISE : Flag.CULL_COUNTER_CLOCKWISE;
  if (mirrored) flags |= Flag.MIRRORED;
  if (material.twoSided) flags |= Flag.TWO_SIDED;
  if (usesFaceNormals(draw)) flags |= Flag.FACETED;
  else if (draw.mesh.mode === "triangles" && alpha === "opaque") flags |= Flag.SMOOTH;
  if (material.interpolation === "screen") flags |= Flag.SCREEN_INTERPOLATION;
  if (shading === "unlit" && !isFinished) flags |= Flag.UNLIT;
  if (!isFinished && isEven(draw)) flags |= Flag.EVEN;
  if ((isFinished && fog) || shading === "depth") flags |= Flag.PLACED;
  if (isGlass(draw)) flags |= Flag.GLASS;
  if (isLit(draw)) flags |= Flag.NORMALS;
  if (SHADINGS[shading].readsCorners) flags |= Flag.CORNERS;
  return flags;
}

function isEven({ shading, material }: PlannedDraw): boolean {
  if (material.emissiveTexture || shading !== "lambert") return shading === "phong" && !material.emissiveTexture;
  const { normalTexture, occlusionTexture, lightTexture, specularStrengthTexture, reflectivity } = material;
  return !(normalTexture || occlusionTexture || lightTexture || specularStrengthTexture || reflectivity);
}
