// What makes lights, materials, textures and meshes valid, in a loaded scene and in a document alike.

import { findStrayIndex } from "../bounds.loops.ts";
import type { EnvironmentMap, HemisphereLight, Light, Mesh, SpotLight, Texture, TextureSlot } from "../types.ts";
import { direction, viewportRule } from "./camera-rules.ts";
import { MATERIAL_EFFECT_FIELDS, SCENE_EFFECT_FIELDS } from "./effect-rules.ts";
import {
  arrayOf,
  between,
  type Fault,
  type Fields,
  finite,
  flag,
  notNegative,
  numberRule,
  oneOf,
  positive,
  type Rule,
  record,
  refined,
  rule,
  text,
  typedArray,
  variants,
  vector,
  whole,
} from "./rules.ts";

const anyLight = { type: text, color: vector(3), intensity: notNegative, space: oneOf("world", "camera") };
const placedLight = {
  ...anyLight,
  position: vector(3),
  range: positive,
  shadow: flag,
  decay: notNegative,
  fade: oneOf("gltf", "smooth"),
};
const cone = { direction, innerAngle: between(0, 90), outerAngle: between(0, 90) };

function coneFault({ innerAngle = 0, outerAngle = 45 }: SpotLight): Fault {
  if (innerAngle > outerAngle) return `.innerAngle: must not be above outerAngle, which is ${outerAngle}`;
}

export function castsShadow(light: Light): light is Exclude<Light, HemisphereLight> & { shadow: true } {
  return "shadow" in light && light.shadow === true;
}

/** A list of lights that each have the `required` fields, besides their place and direction. */
export function lightsRule(...required: string[]): Rule {
  const light = variants("type", {
    directional: record({ ...anyLight, direction, shadow: flag }, [...required, "direction"]),
    hemisphere: record({ ...anyLight, direction, groundColor: vector(3) }, [...required, "direction"]),
    point: record(placedLight, [...required, "position"]),
    spot: refined(record({ ...placedLight, ...cone }, [...required, "position", "direction"]), coneFault),
  });
  return arrayOf(light);
}

export const GROUND_FIELDS: Fields = { opacity: between(0, 1), height: finite };

const ENVIRONMENT_FIELDS: Fields = { width: whole(1), height: whole(1), data: typedArray("Float32Array") };

export function environmentLengthFault({ width, height, data }: EnvironmentMap): Fault {
  const wanted = 3 * width * height;
  if (data.length !== wanted) return `.data: has ${data.length} numbers, but ${width} x ${height} RGB takes ${wanted}`;
}

/** A scene's fields, but for its camera and objects. */
export const SETTING_FIELDS: Fields = {
  encoding: oneOf("srgb", "linear"),
  background: vector(4),
  viewport: viewportRule,
  ambient: vector(3),
  lights: lightsRule("color"),
  environment: notNegative,
  environmentMap: refined(record(ENVIRONMENT_FIELDS, Object.keys(ENVIRONMENT_FIELDS)), environmentLengthFault),
  environmentRotation: (value) => (typeof value === "object" ? vector(16) : finite)(value),
  skybox: flag,
  toneMapping: oneOf("neutral", "aces", "agx", "reinhard", "cineon", "none"),
  exposure: notNegative,
  transparency: oneOf("classic", "exact"),
  ground: record(GROUND_FIELDS, ["opacity"]),
  ...SCENE_EFFECT_FIELDS,
};

/** The widest line or point. */
export const MOST_PIXELS = 1024;
const pixels = numberRule(
  `a number of pixels above 0 and up to ${MOST_PIXELS}`,
  (size) => size > 0 && size <= MOST_PIXELS,
);

export const EDGES_FIELDS: Fields = {
  show: oneOf("wireframe", "outline"),
  color: vector(4),
  width: pixels,
  creaseAngle: between(0, 180),
  hidden: oneOf("removed", "dashed"),
  surface: flag,
};

export const TEXTURE_SLOTS: readonly TextureSlot[] = [
  "texture",
  "metallicRoughnessTexture",
  "normalTexture",
  "occlusionTexture",
  "emissiveTexture",
  "specularStrengthTexture",
  "specularColorTexture",
  "specularGlossinessTexture",
  "clearcoatTexture",
  "clearcoatRoughnessTexture",
  "clearcoatNormalTexture",
  "sheenColorTexture",
  "sheenRoughnessTexture",
  "transmissionTexture",
  "thicknessTexture",
  "iridescenceTexture",
  "iridescenceThicknessTexture",
  "anisotropyTexture",
  "diffuseTransmissionTexture",
  "diffuseTransmissionColorTexture",
  "alphaTexture",
  "lightTexture",
  "shadingTexture",
];

/** A material's fields, but for its edges and textures. */
export const MATERIAL_FIELDS: Fields = {
  name: text,
  shading: oneOf(
    "unlit",
    "flat",
    "gouraud",
    "phong",
    "pbr",
    "normals",
    "lambert",
    "banded",
    "baked",
    "matcap",
    "normalMap",
    "depth",
    "shadow",
  ),
  color: vector(4),
  emissive: vector(3),
  specular: vector(3),
  shininess: notNegative,
  metallic: finite,
  roughness: finite,
  normalScale: finite,
  occlusionStrength: finite,
  ior: notNegative,
  specularStrength: notNegative,
  specularColor: vector(3),
  glossiness: notNegative,
  clearcoat: notNegative,
  clearcoatRoughness: notNegative,
  clearcoatNormalScale: finite,
  sheenColor: vector(3),
  sheenRoughness: notNegative,
  transmission: notNegative,
  thickness: notNegative,
  attenuationColor: vector(3),
  attenuationDistance: positive,
  dispersion: notNegative,
  iridescence: notNegative,
  iridescenceIor: notNegative,
  iridescenceThickness: vector(2),
  anisotropy: notNegative,
  anisotropyRotation: finite,
  diffuseTransmission: notNegative,
  diffuseTransmissionColor: vector(3),
  cull: oneOf("back", "front", "none"),
  twoSided: flag,
  faceted: flag,
  castShadow: flag,
  receiveShadow: flag,
  alpha: oneOf("opaque", "mask", "blend"),
  alphaCutoff: finite,
  interpolation: oneOf("perspective", "screen"),
  lineWidth: pixels,
  pointSize: pixels,
  ...MATERIAL_EFFECT_FIELDS,
  shader: rule("an object with the functions vertex and fragment", (shader) =>
    ["vertex", "fragment"].every((stage) => typeof Object(shader)[stage] === "function"),
  ),
};

const wrap = oneOf("repeat", "clamp", "mirror");

/** A texture's fields, but for its data. */
export const TEXTURE_FIELDS: Fields = {
  width: whole(1),
  height: whole(1),
  filter: oneOf("nearest", "bilinear", "trilinear"),
  magnify: oneOf("nearest", "bilinear"),
  mipmaps: oneOf("none", "nearest", "linear"),
  maxAnisotropy: between(1, 16),
  wrap,
  wrapV: wrap,
  encoding: oneOf("srgb", "linear"),
  uvSet: oneOf(0, 1),
  transform: vector(6),
};

export function textureLengthFault({ width, height, data }: Texture): Fault {
  const wanted = 4 * width * height;
  if (data.length !== wanted) return `.data: has ${data.length} bytes, but ${width} x ${height} RGBA takes ${wanted}`;
}

export const meshMode = oneOf("triangles", "lines", "points");

/** How many numbers each attribute has for a vertex. */
const ATTRIBUTE_SIZES = { positions: 3, normals: 3, colors: 4, uvs: 2, uvs1: 2, tangents: 4 } as const;

type Attribute = keyof typeof ATTRIBUTE_SIZES;
export const ATTRIBUTES = Object.keys(ATTRIBUTE_SIZES) as Attribute[];

/** Holds a mesh's attributes and indices against its number of vertices. */
export function meshShapeFault(mesh: Mesh): Fault {
  const vertices = mesh.positions.length / 3;
  if (vertices % 1) return `.positions: has ${mesh.positions.length} numbers, which is not 3 for each vertex`;
  for (const name of ATTRIBUTES) {
    const wanted = vertices * ATTRIBUTE_SIZES[name];
    const length = mesh[name]?.length ?? wanted;
    if (length !== wanted) return `.${name}: has ${length} numbers, but ${vertices} vertices take ${wanted}`;
  }
  const { indices = [] } = mesh;
  const at = findStrayIndex(indices, vertices);
  if (at < 0) return undefined;
  return `.indices[${at}]: ${indices[at]} is out of range; it must be a whole number below ${vertices}, the vertex count`;
}
