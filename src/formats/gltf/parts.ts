// A primitive with its material. Images are decoded while the geometry is read, and join their materials at the end.
import type { GLTF } from "@gltf-transform/core";
import type { Influences } from "../../scene/bends.ts";
import type { Material } from "../../scene/types.ts";
import { NEUTRAL_UNLIT, strokeFor } from "../model/materials.ts";
import { type Geometry, readGeometry } from "./geometry.ts";
import { type Look, readLook, readMaps, tangentMapOf } from "./materials.ts";
import { ImageReader, transformOf, uvSetOf } from "./textures.ts";
import type { Source } from "./types.ts";

export interface Part extends Geometry {
  material: Material;
  /** The highest joint that pulls on a vertex. */
  lastJoint: number;
}

/** Infinity if a joint is not a whole number of 0 or more. */
function findLastJoint(influences: Influences[]): number {
  let last = 0;
  for (const { joints, weights } of influences) {
    for (let at = 0; at < joints.length; at++) {
      if (weights[at] !== 0) last = Math.max(last, joints[at] >>> 0 === joints[at] ? joints[at] : Infinity);
    }
  }
  return last;
}

/** Reads each primitive and material once. */
export class PartReader {
  private readonly source: Source;
  readonly images: ImageReader;
  private readonly looks = new Map<number | undefined, Look & { faceted?: Material }>();
  private readonly parts = new Map<GLTF.IMeshPrimitive, Part>();
  /** Every material that has been handed out, and the look that it came from. */
  private readonly origins = new Map<Material, Look>();

  constructor(source: Source) {
    this.source = source;
    this.images = new ImageReader(source);
  }

  /** Starts on the images that a primitive needs. */
  prepare({ material: index }: GLTF.IMeshPrimitive): Look & { faceted?: Material } {
    const known = this.looks.get(index);
    if (known) return known;
    const look = readLook(this.source, index);
    this.looks.set(index, look);
    this.origins.set(look.material, look);
    for (const info of look.maps.values()) if (look.uvSets.includes(uvSetOf(info))) this.images.start(info.index);
    return look;
  }

  /** A changed copy of a material, which gets its maps too. */
  vary(material: Material, changes: Partial<Material>): Material {
    const varied = { ...material, ...changes };
    this.origins.set(varied, this.origins.get(material) as Look);
    return varied;
  }

  async read(primitive: GLTF.IMeshPrimitive, place: string): Promise<Part> {
    const known = this.parts.get(primitive);
    if (known) return known;
    const look = this.prepare(primitive);
    let geometry = readGeometry(this.source, primitive, look, place);
    const { mesh } = geometry;
    const map = mesh.mode === "triangles" && !mesh.tangents ? tangentMapOf(look) : undefined;
    const uvs = map && [mesh.uvs, mesh.uvs1][look.uvSets.indexOf(uvSetOf(map))];
    if (uvs) geometry = await (await import("./tangents.ts")).withTangents(geometry, uvs, transformOf(map));

    let { material } = look;
    if (mesh.mode !== "triangles") {
      // Without a material or colours, lines and points would be white, which is lost on a light background.
      const isBare = primitive.material === undefined && !mesh.colors && !mesh.normals;
      material = this.vary(material, { ...strokeFor(mesh), ...(isBare && { color: [...NEUTRAL_UNLIT, 1] }) });
    } else if (!mesh.normals) {
      look.faceted ??= this.vary(material, { faceted: true });
      material = look.faceted;
    }
    const { targets, influences } = geometry;
    const part = { mesh: geometry.mesh, targets, influences, material, lastJoint: findLastJoint(influences) };
    this.parts.set(primitive, part);
    return part;
  }

  async addMaps(): Promise<void> {
    const maps = new Map<Look, Partial<Material>>();
    for (const look of this.looks.values()) {
      if (look.maps.size > 0) maps.set(look, await readMaps(this.source, look, this.images));
    }
    for (const [material, look] of this.origins) Object.assign(material, maps.get(look));
  }
}
