// The types and references of every field that is read. The rest of the reader trusts them.
import {
  arrayOf,
  between,
  type Fields,
  finite,
  flag,
  mapOf,
  notNegative,
  oneOf,
  type Rule,
  record,
  refined,
  text,
  variants,
  vector,
  whole,
} from "../../scene/checks/rules.ts";
import { COMPONENT_TYPES, ELEMENT_SIZES } from "./accessors.ts";
import * as names from "./extensions.ts";
import { CORE, type Group, type Kind, MATERIAL_EXTENSIONS, METALLIC_ROUGHNESS } from "./material-fields.ts";
import type { List } from "./types.ts";

/** For each list, the rule for an index into it. */
type References = Record<List | "lights", Rule>;

const count = whole(0);
const FACTOR_RULES: Record<Kind, Rule> = {
  amount: finite,
  number: finite,
  radians: between(-1e30, 1e30),
  rgb: vector(3),
  rgba: vector(4),
};

function indexInto(list: unknown, name: string): Rule {
  const length = Array.isArray(list) ? list.length : 0;
  return refined<number>(count, (index) =>
    index < length ? undefined : `: ${index} is out of range; the number of ${name} is ${length}`,
  );
}

function dataRules(to: References): Fields {
  const part = { bufferView: to.bufferViews, byteOffset: count };
  const sparse = {
    count,
    indices: record({ ...part, componentType: oneOf(5121, 5123, 5125) }, ["bufferView", "componentType"]),
    values: record(part, ["bufferView"]),
  };
  const accessor = {
    ...part,
    componentType: oneOf(...COMPONENT_TYPES),
    type: oneOf(...Object.keys(ELEMENT_SIZES)),
    count,
    normalized: flag,
    sparse: record(sparse, Object.keys(sparse)),
  };
  const range = { buffer: to.buffers, byteOffset: count, byteLength: count, byteStride: count };
  const mode = oneOf("ATTRIBUTES", "TRIANGLES", "INDICES");
  const filter = oneOf("NONE", "OCTAHEDRAL", "QUATERNION", "EXPONENTIAL", "COLOR");
  const meshopt = record({ ...range, count, mode, filter }, ["buffer", "byteLength", "byteStride", "count", "mode"]);
  const extensions = record(Object.fromEntries(names.MESHOPT.map((name) => [name, meshopt])));
  return {
    buffers: record({ uri: text }),
    bufferViews: record({ ...range, extensions }, ["buffer", "byteLength"]),
    accessors: record(accessor, ["componentType", "type", "count"]),
  };
}

function materialRules(to: References): Fields {
  const transform = record({ offset: vector(2), rotation: finite, scale: vector(2), texCoord: count });
  const extensions = record({ [names.TEXTURE_TRANSFORM]: transform });
  const map = record({ index: to.textures, texCoord: count, scale: finite, strength: finite, extensions }, ["index"]);
  const groupFields = ({ factors, maps = {} }: Group): Fields =>
    Object.fromEntries([
      ...Object.entries(factors).map(([key, [, kind]]) => [key, FACTOR_RULES[kind]]),
      ...Object.keys(maps).map((key) => [key, map]),
    ]);
  const layers = Object.entries(MATERIAL_EXTENSIONS).map(([name, group]) => [name, record(groupFields(group))]);
  const wrap = oneOf(10497, 33071, 33648);
  const source = { source: to.images };
  return {
    images: record({ uri: text, bufferView: to.bufferViews }),
    samplers: record({ magFilter: finite, minFilter: finite, wrapS: wrap, wrapT: wrap }),
    textures: record({
      ...source,
      sampler: to.samplers,
      extensions: record(Object.fromEntries(names.IMAGE_SOURCES.map((name) => [name, record(source)]))),
    }),
    materials: record({
      ...groupFields(CORE),
      pbrMetallicRoughness: record(groupFields(METALLIC_ROUGHNESS)),
      alphaMode: oneOf("OPAQUE", "MASK", "BLEND"),
      doubleSided: flag,
      extensions: record(Object.fromEntries(layers)),
    }),
  };
}

function sceneRules(to: References): Fields {
  const attributes = mapOf(to.accessors);
  const weights = arrayOf(finite);
  const draco = record({ bufferView: to.bufferViews, attributes: mapOf(count) }, ["bufferView", "attributes"]);
  const mapping = record({ material: to.materials, variants: arrayOf(count) }, ["material", "variants"]);
  const primitive = {
    attributes,
    indices: to.accessors,
    material: to.materials,
    mode: oneOf(0, 1, 2, 3, 4, 5, 6),
    targets: arrayOf(attributes),
    extensions: record({ [names.DRACO]: draco, [names.VARIANTS]: record({ mappings: arrayOf(mapping) }) }),
  };
  const depths = { znear: finite, zfar: finite };
  const perspective = record({ ...depths, yfov: finite, aspectRatio: finite }, ["yfov", "znear"]);
  const orthographic = record({ ...depths, xmag: finite, ymag: finite }, ["xmag", "ymag", "znear", "zfar"]);
  return {
    meshes: record({ primitives: arrayOf(record(primitive, ["attributes"])), weights }, ["primitives"]),
    cameras: variants("type", {
      perspective: record({ perspective }, ["perspective"]),
      orthographic: record({ orthographic }, ["orthographic"]),
    }),
    nodes: record({
      children: arrayOf(to.nodes),
      matrix: vector(16),
      translation: vector(3),
      rotation: vector(4),
      scale: vector(3),
      mesh: to.meshes,
      skin: to.skins,
      camera: to.cameras,
      weights,
      extensions: record({
        [names.INSTANCING]: record({ attributes }, ["attributes"]),
        [names.LIGHTS]: record({ light: to.lights }, ["light"]),
        [names.VISIBILITY]: record({ visible: flag }),
      }),
    }),
    skins: record({ joints: arrayOf(to.nodes), inverseBindMatrices: to.accessors, skeleton: to.nodes }, ["joints"]),
    scenes: record({ nodes: arrayOf(to.nodes) }),
  };
}

function animationRule(to: References): Rule {
  const interpolation = oneOf("STEP", "LINEAR", "CUBICSPLINE");
  const samplers = arrayOf(record({ input: to.accessors, output: to.accessors, interpolation }, ["input", "output"]));
  const target = record(
    { node: to.nodes, path: text, extensions: record({ [names.POINTER]: record({ pointer: text }) }) },
    ["path"],
  );
  return (animation) => {
    const sampler = indexInto(Object(animation).samplers, "samplers");
    return record({ samplers, channels: arrayOf(record({ sampler, target }, ["sampler", "target"])) })(animation);
  };
}

const lightRule = record(
  {
    type: oneOf("directional", "point", "spot"),
    color: vector(3),
    intensity: notNegative,
    range: notNegative,
    spot: record({ innerConeAngle: notNegative, outerConeAngle: notNegative }),
  },
  ["type"],
);

/** The rule for a whole file whose lists are `lists`. */
export function gltfRule(lists: Record<keyof References, unknown>): Rule {
  const references = Object.entries(lists).map(([name, list]) => [name, indexInto(list, name)]);
  const to = Object.fromEntries(references) as References;
  const items = { ...dataRules(to), ...materialRules(to), ...sceneRules(to), animations: animationRule(to) };
  return record({
    ...Object.fromEntries(Object.entries(items).map(([name, item]) => [name, arrayOf(item)])),
    scene: to.scenes,
    extensions: record({
      [names.LIGHTS]: record({ lights: arrayOf(lightRule) }),
      [names.VARIANTS]: record({ variants: arrayOf(record({})) }),
    }),
  });
}
