// Which shading stands for each kind of material, and the numbers and colours that it takes.
import * as THREE from "three";
import type { Material, Shading } from "../../scene/types.ts";
import { degrees } from "../../viewing/matrices.ts";
import type { Watch } from "../watch.ts";
import type { AnyMaterial, Surroundings } from "./types.ts";

/** None for a material that brings its own program. */
export function shadingOf(material: AnyMaterial): Shading | undefined {
  if ("isShaderMaterial" in material || "isNodeMaterial" in material) return undefined;
  if (material.isMeshStandardMaterial) return "pbr";
  if (material.isMeshLambertMaterial || material.isMeshPhongMaterial) return "lambert";
  if (material.isMeshToonMaterial) return "banded";
  if (material.isMeshMatcapMaterial) return "matcap";
  if (material.isMeshNormalMaterial) return "normalMap";
  if (material.isMeshDepthMaterial) return "depth";
  if (material.isShadowMaterial) return "shadow";
  if (material.lightMap || material.aoMap || material.envMap) return "baked";
  return material.color ? "unlit" : undefined;
}

export function rgbOf({ r, g, b }: THREE.Color, factor = 1): [number, number, number] {
  return [r * factor, g * factor, b * factor];
}

/** A normal map has one strength here. How its two differ goes into the tangents. */
export function strengthOf({ x, y }: THREE.Vector2): number {
  return (x < 0 ? -1 : 1) * Math.max(Math.abs(x), Math.abs(y));
}

const REFLECTION_BLENDS: Record<number, Material["reflectionBlend"]> = {
  [THREE.MultiplyOperation]: "multiply",
  [THREE.MixOperation]: "mix",
  [THREE.AddOperation]: "add",
};

/** Covers everything that `factorsOf` reads. It runs for every material in every frame, so it names each property. */
export function watchFactors(watch: Watch, material: AnyMaterial, { environment, shadows }: Surroundings): void {
  const { color, emissive, specular } = material;
  watch.number(material.opacity);
  watch.number(+material.toneMapped | (material.fog ? 2 : 0) | (material.flatShading ? 4 : 0) | (shadows ? 8 : 0));
  if (color) watch.color(color);
  if (material.size !== undefined) watch.number(material.size);
  if (material.envMap) watch.list([material.envMapIntensity ?? 1, material.reflectivity ?? 0, material.combine ?? 0]);
  if (!emissive) return;
  watch.color(emissive);
  watch.number(material.emissiveIntensity ?? 1);
  watch.number(environment);
  if (specular) {
    watch.color(specular);
    watch.number(material.shininess ?? 0);
  }
  if (material.roughness === undefined) return;
  watch.number(material.roughness);
  watch.number(material.metalness ?? 0);
  if (material.isMeshPhysicalMaterial) {
    watch.thing(JSON.stringify(layersOf(material as THREE.MeshPhysicalMaterial)));
  }
}

export function factorsOf(
  material: AnyMaterial,
  shading: Shading,
  { environment, shadows }: Surroundings,
): Partial<Material> {
  const { color, emissive, specular, envMap } = material;
  // Older releases of three.js light only standard materials with the environment, and only those have an intensity.
  const { envMapIntensity } = material;
  const mirrors = envMap && shading !== "pbr";
  const intensity = envMapIntensity === undefined ? 0 : envMap ? envMapIntensity : environment;
  return {
    color: [...(color ? rgbOf(color) : ([1, 1, 1] as const)), material.opacity],
    emissive: emissive ? rgbOf(emissive, material.emissiveIntensity) : [0, 0, 0],
    specular: specular ? rgbOf(specular) : [0, 0, 0],
    shininess: Math.max(material.shininess ?? 0, 1e-4),
    metallic: material.metalness ?? 0,
    roughness: material.roughness ?? 1,
    faceted: Boolean(material.flatShading),
    fog: Boolean(material.fog),
    toneMapped: material.toneMapped && shading !== "normalMap" && shading !== "depth",
    environmentStrength: mirrors ? Math.sign(material.reflectivity ?? 0) : intensity,
    ...(shading === "pbr" && { brdf: "realtime" }),
    ...(shadows && { castShadow: false, receiveShadow: false }),
    reflectivity: mirrors ? material.reflectivity : undefined,
    reflectionBlend: mirrors ? REFLECTION_BLENDS[material.combine ?? THREE.MultiplyOperation] : undefined,
    ...(material.isMeshPhysicalMaterial && layersOf(material as THREE.MeshPhysicalMaterial)),
  };
}

/** A layer that is off is left out, so that it costs nothing. */
function layersOf(material: THREE.MeshPhysicalMaterial): Partial<Material> {
  const { clearcoat, sheen, transmission, iridescence, anisotropy, attenuationDistance } = material;
  return {
    ior: material.ior,
    specularStrength: material.specularIntensity,
    specularColor: rgbOf(material.specularColor),
    ...(clearcoat > 0 && {
      clearcoat,
      clearcoatRoughness: material.clearcoatRoughness,
      clearcoatNormalScale: strengthOf(material.clearcoatNormalScale),
    }),
    ...(sheen > 0 && { sheenColor: rgbOf(material.sheenColor, sheen), sheenRoughness: material.sheenRoughness }),
    ...(transmission > 0 && {
      transmission,
      thickness: material.thickness,
      dispersion: material.dispersion,
      attenuationColor: rgbOf(material.attenuationColor),
      attenuationDistance: attenuationDistance > 0 && attenuationDistance < Infinity ? attenuationDistance : undefined,
    }),
    ...(iridescence > 0 && {
      iridescence,
      iridescenceIor: material.iridescenceIOR,
      iridescenceThickness: filmOf(material),
    }),
    ...(anisotropy > 0 && { anisotropy, anisotropyRotation: degrees(material.anisotropyRotation) }),
  };
}

/** Newer releases of three.js have a property for each end of the range. */
function filmOf(material: THREE.MeshPhysicalMaterial): [number, number] {
  const [least, greatest] = ["Minimum", "Maximum"].map((end) => Reflect.get(material, `iridescenceThickness${end}`));
  const range = least === undefined ? Reflect.get(material, "iridescenceThicknessRange") : [least, greatest];
  return [range[0], range[1]];
}
