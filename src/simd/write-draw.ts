// Turns the plan's draws into the kernel's Draw and Sampler records.
import { mat4 } from "gl-matrix";
import { isLit, normalMapOf, tangentsOf, usesFaceNormals, uvsOf } from "../frame/attributes.ts";
import { WIDEST_LINE } from "../frame/constants.ts";
import type { Encoding } from "../frame/encoding.ts";
import type { Draw as PlannedDraw } from "../frame/types.ts";
import { CORNERS_PER_PRIMITIVE } from "../scene/bounds.ts";
import type { Texture } from "../scene/types.ts";
import { Draw, Flag, Sampler, Shading, Wrap } from "./layout.ts";
import type { Heap } from "./memory/heap.ts";
import type { Resources } from "./memory/resources.ts";
import type { StoredMesh } from "./memory/stored-mesh.ts";
import { eyeOf, type Spaces } from "./spaces.ts";

const SHADINGS = {
  unlit: Shading.UNLIT,
  shadow: Shading.SHADOW,
  normals: Shading.NORMALS,
  flat: Shading.FLAT,
  gouraud: Shading.GOURAUD,
  phong: Shading.PHONG,
  pbr: Shading.PBR,
  toon: Shading.PHONG,
};
const WRAPS = { repeat: Wrap.REPEAT, clamp: Wrap.CLAMP, mirror: Wrap.MIRROR };
const IDENTITY = [1, 0, 0, 1, 0, 0];

/** Room for a Draw and for a Sampler for each of its five maps. */
export const BYTES_PER_DRAW = Draw.SIZE + 5 * Sampler.SIZE;

export class DrawWriter {
  /** The clusters of the draws that have been written. */
  placeCount = 0;
  private readonly heap: Heap;
  private readonly resources: Resources;
  private readonly spaces: Spaces;
  private readonly encoding: Encoding;
  private nextSampler = 0;

  constructor(heap: Heap, resources: Resources, spaces: Spaces, encoding: Encoding) {
    this.heap = heap;
    this.resources = resources;
    this.spaces = spaces;
    this.encoding = encoding;
  }

  /** `address` has BYTES_PER_DRAW for each draw. */
  writeAll(address: number, draws: PlannedDraw[]): void {
    this.nextSampler = address + draws.length * Draw.SIZE;
    // What a draw does not use stays 0.
    this.heap.ints.fill(0, address / 4, this.nextSampler / 4);
    for (let index = 0; index < draws.length; index++) this.write(address + index * Draw.SIZE, draws[index]);
  }

  private write(at: number, draw: PlannedDraw): void {
    const { heap } = this;
    const { mesh, material } = draw;
    const stored = this.resources.mesh(mesh);
    const clusters = stored.clusters(material.alpha === "blend");
    const flags = flagsOf(draw);
    heap.setInt(at + Draw.FIRST_PLACE, this.placeCount);
    heap.setInt(at + Draw.CLUSTERS, clusters.address);
    heap.setInt(at + Draw.CLUSTER_COUNT, clusters.count);
    this.placeCount += clusters.count;

    heap.setInt(at + Draw.CORNERS, CORNERS_PER_PRIMITIVE[mesh.mode]);
    heap.setInt(at + Draw.INDICES, stored.indices);
    const withNormals = isLit(draw) && !(flags & Flag.FACETED);
    heap.setInt(at + Draw.VERTICES, stored.vertices(withNormals));
    heap.setInt(at + Draw.VERTEX_STRIDE, withNormals ? 24 : 12);
    if (mesh.colors) heap.setInt(at + Draw.COLORS, stored.array(mesh.colors));

    const samplersBefore = this.nextSampler;
    this.writeMaps(at, draw, stored);
    heap.setInt(at + Draw.FLAGS, flags | (this.nextSampler > samplersBefore ? Flag.TEXTURED : 0));
    this.writeMaterial(at, draw, flags);
    this.writeMatrices(at, draw, stored);
    if (clusters.count > 1 && material.cull !== "none")
      heap.setFloats(at + Draw.CULLING_EYE, cullingEye(draw, stored, flags));
  }

  /** This runs for every object of every frame, so it spells out the products with the nearly diagonal rescalings. */
  private writeMatrices(at: number, draw: PlannedDraw, stored: StoredMesh): void {
    const { floats } = this.heap;
    const { kernelFromClip: rescale, unit } = this.spaces;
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

  private writeMaterial(at: number, { mesh, material, shading, clearance, dash }: PlannedDraw, flags: number): void {
    const { heap } = this;
    heap.setInt(at + Draw.SHADING, SHADINGS[shading]);
    heap.setFloats(at + Draw.COLOR, material.color);
    if (flags & Flag.SPECULAR) {
      heap.setFloats(at + Draw.SPECULAR, material.specular);
      heap.setFloat(at + Draw.SHININESS, material.shininess);
    }
    if (flags & Flag.EMISSIVE) heap.setFloats(at + Draw.EMISSIVE, material.emissive);
    if (flags & Flag.MASK) heap.setFloat(at + Draw.ALPHA_CUTOFF, material.alphaCutoff);
    if (shading === "pbr") {
      heap.setFloat(at + Draw.METALLIC, material.metallic);
      heap.setFloat(at + Draw.ROUGHNESS, material.roughness);
      heap.setFloat(at + Draw.NORMAL_SCALE, material.normalScale);
      heap.setFloat(at + Draw.OCCLUSION_STRENGTH, material.occlusionStrength);
    }
    if (mesh.mode !== "triangles") {
      heap.setFloat(
        at + Draw.WIDTH,
        Math.min(mesh.mode === "points" ? material.pointSize : material.lineWidth, WIDEST_LINE),
      );
    }
    if (clearance) heap.setFloat(at + Draw.CLEARANCE, clearance);
    if (dash) heap.setInt(at + Draw.DASH, dash);
  }

  private writeMaps(at: number, draw: PlannedDraw, stored: StoredMesh): void {
    const { heap, encoding } = this;
    const { material } = draw;
    if (material.texture) heap.setInt(at + Draw.COLOR_MAP, this.sampler(material.texture, encoding, draw, stored));
    if (material.emissiveTexture && isLit(draw)) {
      heap.setInt(at + Draw.EMISSIVE_MAP, this.sampler(material.emissiveTexture, encoding, draw, stored));
    }
    if (draw.shading !== "pbr") return;
    const normalMap = normalMapOf(draw);
    heap.setInt(
      at + Draw.METALLIC_ROUGHNESS_MAP,
      this.sampler(material.metallicRoughnessTexture, "linear", draw, stored),
    );
    heap.setInt(at + Draw.OCCLUSION_MAP, this.sampler(material.occlusionTexture, "linear", draw, stored));
    heap.setInt(at + Draw.NORMAL_MAP, this.sampler(normalMap, "linear", draw, stored));
    if (normalMap) heap.setInt(at + Draw.TANGENTS, stored.array(tangentsOf(draw.mesh, normalMap)));
  }

  /** Writes a Sampler and gives its address, or 0 if there is no texture. */
  private sampler(texture: Texture | undefined, encoding: Encoding, { mesh }: PlannedDraw, stored: StoredMesh): number {
    if (!texture) return 0;
    const { heap } = this;
    const at = this.nextSampler;
    this.nextSampler += Sampler.SIZE;
    const { levels, levelCount } = this.resources.texture(texture, encoding);
    heap.setFloats(at + Sampler.TRANSFORM, texture.transform ?? IDENTITY);
    heap.setInt(at + Sampler.UVS, stored.array(uvsOf(mesh, texture)));
    heap.setInt(at + Sampler.LEVELS, levels);
    heap.setInt(at + Sampler.LEVEL_COUNT, levelCount);
    heap.setInt(at + Sampler.WRAP_U, WRAPS[texture.wrap]);
    heap.setInt(at + Sampler.WRAP_V, WRAPS[texture.wrapV ?? texture.wrap]);
    heap.setInt(at + Sampler.MINIFY_NEAREST, texture.filter === "nearest" ? -1 : 0);
    heap.setInt(at + Sampler.MAGNIFY_NEAREST, (texture.magnify ?? texture.filter) === "nearest" ? -1 : 0);
    return at;
  }
}

function fromStored(fromObject: mat4, { objectFromStored }: StoredMesh): mat4 {
  return objectFromStored ? mat4.multiply([], fromObject, objectFromStored) : fromObject;
}

function cullingEye(draw: PlannedDraw, stored: StoredMesh, flags: number): number[] {
  const eye = eyeOf(fromStored(draw.clipFromObject, stored));
  return flags & Flag.CULL_CLOCKWISE ? eye : eye.map((k) => -k);
}

function flagsOf(draw: PlannedDraw): number {
  const { material, mirrored } = draw;
  const { alpha, cull, specular, emissive } = material;
  let flags = alpha === "mask" ? Flag.MASK : alpha === "blend" ? Flag.BLEND : 0;
  if (cull !== "none") flags |= (cull === "back") !== mirrored ? Flag.CULL_CLOCKWISE : Flag.CULL_COUNTER_CLOCKWISE;
  if (mirrored) flags |= Flag.MIRRORED;
  if (material.twoSided) flags |= Flag.TWO_SIDED;
  if (usesFaceNormals(draw)) flags |= Flag.FACETED;
  else if (draw.mesh.mode === "triangles" && alpha === "opaque") flags |= Flag.SMOOTH;
  if (material.interpolation === "screen") flags |= Flag.SCREEN_INTERPOLATION;
  if (specular[0] || specular[1] || specular[2]) flags |= Flag.SPECULAR;
  if (emissive[0] || emissive[1] || emissive[2]) flags |= Flag.EMISSIVE;
  return flags;
}
