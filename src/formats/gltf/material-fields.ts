// Where each field of a material stands in a glTF material. The schema, the reader and animation pointers all go by this.
import type { Material, TextureSlot } from "../../scene/types.ts";

/** How a factor is written: a number of 0 or more, any number, an angle in radians, or a colour of 3 or 4 numbers. */
export type Kind = "amount" | "number" | "radians" | "rgb" | "rgba";

/** A material's own fields, and those that the reader folds into others. */
export type Factor = keyof Material | "emissiveStrength" | "thinnestFilm" | "thickestFilm";

/** One JSON object of a material. A key such as "normalTexture/scale" reaches into a map. */
export interface Group {
  factors: Record<string, [Factor, Kind]>;
  maps?: Record<string, TextureSlot>;
  /** What holds where the object is present but silent, if that is not the material's default. */
  defaults?: Partial<Material>;
}

export const CORE: Group = {
  factors: {
    emissiveFactor: ["emissive", "rgb"],
    alphaCutoff: ["alphaCutoff", "number"],
    "normalTexture/scale": ["normalScale", "number"],
    "occlusionTexture/strength": ["occlusionStrength", "number"],
  },
  maps: { normalTexture: "normalTexture", occlusionTexture: "occlusionTexture", emissiveTexture: "emissiveTexture" },
};

export const METALLIC_ROUGHNESS: Group = {
  factors: {
    baseColorFactor: ["color", "rgba"],
    metallicFactor: ["metallic", "number"],
    roughnessFactor: ["roughness", "number"],
  },
  maps: { baseColorTexture: "texture", metallicRoughnessTexture: "metallicRoughnessTexture" },
};

export const SPECULAR_GLOSSINESS = "KHR_materials_pbrSpecularGlossiness";

export const MATERIAL_EXTENSIONS: Record<string, Group> = {
  [SPECULAR_GLOSSINESS]: {
    factors: {
      diffuseFactor: ["color", "rgba"],
      specularFactor: ["specular", "rgb"],
      glossinessFactor: ["glossiness", "amount"],
    },
    maps: { diffuseTexture: "texture", specularGlossinessTexture: "specularGlossinessTexture" },
    defaults: { specular: [1, 1, 1], glossiness: 1, metallic: 0 },
  },
  KHR_materials_emissive_strength: { factors: { emissiveStrength: ["emissiveStrength", "amount"] } },
  KHR_materials_ior: { factors: { ior: ["ior", "amount"] } },
  KHR_materials_specular: {
    factors: { specularFactor: ["specularStrength", "amount"], specularColorFactor: ["specularColor", "rgb"] },
    maps: { specularTexture: "specularStrengthTexture", specularColorTexture: "specularColorTexture" },
  },
  KHR_materials_clearcoat: {
    factors: {
      clearcoatFactor: ["clearcoat", "amount"],
      clearcoatRoughnessFactor: ["clearcoatRoughness", "amount"],
      "clearcoatNormalTexture/scale": ["clearcoatNormalScale", "number"],
    },
    maps: {
      clearcoatTexture: "clearcoatTexture",
      clearcoatRoughnessTexture: "clearcoatRoughnessTexture",
      clearcoatNormalTexture: "clearcoatNormalTexture",
    },
  },
  KHR_materials_sheen: {
    factors: { sheenColorFactor: ["sheenColor", "rgb"], sheenRoughnessFactor: ["sheenRoughness", "amount"] },
    maps: { sheenColorTexture: "sheenColorTexture", sheenRoughnessTexture: "sheenRoughnessTexture" },
  },
  KHR_materials_transmission: {
    factors: { transmissionFactor: ["transmission", "amount"] },
    maps: { transmissionTexture: "transmissionTexture" },
  },
  KHR_materials_volume: {
    factors: {
      thicknessFactor: ["thickness", "amount"],
      attenuationColor: ["attenuationColor", "rgb"],
      attenuationDistance: ["attenuationDistance", "amount"],
    },
    maps: { thicknessTexture: "thicknessTexture" },
  },
  KHR_materials_dispersion: { factors: { dispersion: ["dispersion", "amount"] } },
  KHR_materials_iridescence: {
    factors: {
      iridescenceFactor: ["iridescence", "amount"],
      iridescenceIor: ["iridescenceIor", "amount"],
      iridescenceThicknessMinimum: ["thinnestFilm", "amount"],
      iridescenceThicknessMaximum: ["thickestFilm", "amount"],
    },
    maps: { iridescenceTexture: "iridescenceTexture", iridescenceThicknessTexture: "iridescenceThicknessTexture" },
  },
  KHR_materials_anisotropy: {
    factors: { anisotropyStrength: ["anisotropy", "amount"], anisotropyRotation: ["anisotropyRotation", "radians"] },
    maps: { anisotropyTexture: "anisotropyTexture" },
  },
  KHR_materials_diffuse_transmission: {
    factors: {
      diffuseTransmissionFactor: ["diffuseTransmission", "amount"],
      diffuseTransmissionColorFactor: ["diffuseTransmissionColor", "rgb"],
    },
    maps: {
      diffuseTransmissionTexture: "diffuseTransmissionTexture",
      diffuseTransmissionColorTexture: "diffuseTransmissionColorTexture",
    },
  },
};

/** Every group by its path from the material, which is empty for the material itself. */
export const GROUPS: [path: string, group: Group][] = [
  ["pbrMetallicRoughness/", METALLIC_ROUGHNESS],
  ["", CORE],
  ...Object.entries(MATERIAL_EXTENSIONS).map(([name, group]): [string, Group] => [`extensions/${name}/`, group]),
];
