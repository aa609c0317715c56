// three.js reads a material's properties in every frame. So does this, but it converts only one that has changed, and
// always into a new object: a frame that is still being drawn keeps the old one.
import * as THREE from "three";
import { cached } from "../../frame/cache.ts";
import { createMaterial } from "../../scene/defaults.ts";
import type { Material } from "../../scene/types.ts";
import type { Textures } from "../textures/textures.ts";
import type { Warnings } from "../warnings.ts";
import { Watch } from "../watch.ts";
import { type Maps, mapNamesOf, mapsOf, watchMaps } from "./maps.ts";
import { factorsOf, shadingOf, watchFactors } from "./shading.ts";
import { stateOf, watchState } from "./state.ts";
import type { AnyMaterial, MapName, Surroundings } from "./types.ts";

export interface Look extends Omit<Maps, "fields"> {
  material: Material;
  /** It replaces what is behind it and writes its depth, so its place in the drawing order matters only in a tie. */
  isSolid: boolean;
}

export class MaterialEntry {
  readonly canBeDrawn: boolean;
  private readonly source: AnyMaterial;
  private readonly textures: Textures;
  private readonly warnings: Warnings;
  private readonly watch = new Watch();
  private mapNames: MapName[] | undefined;
  private version = -1;
  private checked: object | undefined;
  private look: Look | undefined;

  constructor(source: AnyMaterial, textures: Textures, warnings: Warnings) {
    this.source = source;
    this.textures = textures;
    this.warnings = warnings;
    this.canBeDrawn = shadingOf(source) !== undefined;
    if (!this.canBeDrawn) warnings.leftOut(`A ${source.type}`);
  }

  /** It looks for changes once in each `moment`, however many objects share the material. */
  get(surroundings: Surroundings, moment: object): Look {
    const { source, watch } = this;
    if (this.look && this.checked === moment) return this.look;
    this.checked = moment;
    if (this.version !== source.version) {
      this.version = source.version;
      this.mapNames = mapNamesOf(source);
    }
    watch.number(this.version);
    watchState(watch, source, surroundings);
    watchFactors(watch, source, surroundings);
    watchMaps(watch, source, this.mapNames, this.textures);
    if (watch.changed() || !this.look) this.look = this.convert(surroundings);
    return this.look;
  }

  private convert(surroundings: Surroundings): Look {
    const { source, warnings } = this;
    const shading = shadingOf(source) ?? "unlit";
    const { fields, needs, displacement, bump } = mapsOf(source, this.textures, warnings);
    const factors = factorsOf(source, shading, surroundings);
    const material = { shading, ...factors, ...stateOf(source, surroundings, warnings), ...fields };
    if (source.isLineDashedMaterial && material.alpha === "opaque") {
      Object.assign(material, { alpha: "mask", alphaCutoff: source.opacity / 2 });
    }
    if (source.isPointsMaterial) material.cull = "none";
    const { blend, depthTest, depthWrite } = material;
    const isSolid = blend === "replace" && Boolean(depthWrite) && (depthTest === "less" || depthTest === "lessOrEqual");
    nameWhatIsIgnored(source, warnings);
    // Not a spread: V8 gives each object that adds to one a hidden class of its own, and reading thousands is slow.
    return { needs, displacement, bump, isSolid, material: createMaterial(withoutDefaults(material)) };
  }
}

/** Each optional field is checked again in every frame, so those that say nothing are left out. */
function withoutDefaults(material: Partial<Material>): Partial<Material> {
  const isOpaque = material.alpha !== "blend";
  const defaults: Partial<Material> = {
    blend: isOpaque ? "replace" : "over",
    depthWrite: material.blend === "replace",
    toneMapped: material.shading === "pbr",
    environmentStrength: 1,
    fog: true,
  };
  const isWorthKeeping = ([name, value]: [string, unknown]): boolean =>
    value !== undefined && value !== Reflect.get(defaults, name);
  return Object.fromEntries(Object.entries(material).filter(isWorthKeeping));
}

function nameWhatIsIgnored(material: AnyMaterial, warnings: Warnings): void {
  if (!/^[^{]*\{\s*(\/\*.*?\*\/\s*)?\}$/s.test(String(material.onBeforeCompile))) warnings.ignored("onBeforeCompile");
  if (material.depthPacking && material.depthPacking !== THREE.BasicDepthPacking) warnings.ignored("depthPacking");
  const mapping = material.envMap?.mapping;
  if (mapping === THREE.CubeRefractionMapping || mapping === THREE.EquirectangularRefractionMapping) {
    warnings.ignored("Refraction mapping");
  }
  for (const name of ["diffuseRoughness", "retroreflectivity"]) if (Reflect.get(material, name)) warnings.ignored(name);
}

export function materialEntries(textures: Textures, warnings: Warnings): (material: THREE.Material) => MaterialEntry {
  return cached((material: THREE.Material) => new MaterialEntry(material, textures, warnings));
}
