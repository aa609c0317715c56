// The outline of a valid document. The long arrays are checked as they are converted, once each.
import { CAMERA_FIELDS } from "../scene/checks/camera-rules.ts";
import {
  arrayOf,
  between,
  type Fields,
  finite,
  isList,
  isRecord,
  mapOf,
  mustBe,
  notNegative,
  oneOf,
  type Rule,
  record,
  refined,
  rule,
  text,
  under,
  vector,
  whole,
} from "../scene/checks/rules.ts";
import {
  ATTRIBUTES,
  EDGES_FIELDS,
  GROUND_FIELDS,
  lightsRule,
  MATERIAL_FIELDS,
  meshMode,
  SETTING_FIELDS,
  TEXTURE_FIELDS,
  TEXTURE_SLOTS,
} from "../scene/checks/scene-rules.ts";
import { framingRule } from "../scene/framing/framing.ts";
import { shapeRule } from "../scene/shapes/shapes.ts";
import type { SceneDocument } from "./types.ts";

function each(names: readonly string[], shared: Rule): Fields {
  return Object.fromEntries(names.map((name) => [name, shared]));
}

function stringOr(other: Rule, ifString: Rule = text): Rule {
  return (value, strict) => (typeof value === "string" ? ifString : other)(value, strict);
}

/** An object that follows the rule of the first key of `forms` that it has, or else `otherwise`. */
function byKey(forms: Fields, otherwise: Rule): Rule {
  return (value, strict) => {
    const key = Object.keys(forms).find((name) => isRecord(value) && value[name] !== undefined);
    return (key ? forms[key] : otherwise)(value, strict);
  };
}

const numbers = rule("a list of numbers", isList);

const mesh = byKey(
  {
    shape: shapeRule,
    file: record({ file: text, animation: stringOr(whole(0)), time: notNegative, variant: stringOr(whole(0)) }),
  },
  // The other forms' keys are listed so that a misspelling of one is recognised.
  record({ mode: meshMode, ...each([...ATTRIBUTES, "indices"], numbers), shape: text, file: text }, ["positions"]),
);

const { width: _width, height: _height, ...samplerFields } = TEXTURE_FIELDS;
const texture = byKey(
  { file: record({ ...samplerFields, file: text }) },
  record({ ...TEXTURE_FIELDS, data: numbers, file: text }, ["width", "height", "data"]),
);

const material = record({
  ...MATERIAL_FIELDS,
  ...each(
    ["metallic", "roughness", "occlusionStrength", "alphaCutoff", "specularStrength", "glossiness"],
    between(0, 1),
  ),
  ...each(["clearcoat", "clearcoatRoughness", "sheenRoughness", "iridescence", "anisotropy"], between(0, 1)),
  ...each(["transmission", "diffuseTransmission"], between(0, 1)),
  ...each(TEXTURE_SLOTS, stringOr(texture)),
  edges: record(EDGES_FIELDS),
  shader: stringOr(MATERIAL_FIELDS.shader, oneOf("toon")),
});

const object = record(
  { name: text, matrix: vector(16), order: finite, mesh: stringOr(mesh), material: stringOr(material) },
  ["mesh"],
);
const camera = record(CAMERA_FIELDS, ["eye"]);
const version = rule("1, the only version that this release reads", (value) => value === 1);

const fields = record(
  {
    $schema: text,
    version,
    ...each(["width", "height"], whole(1)),
    samples: oneOf(1, 4),
    ...SETTING_FIELDS,
    environmentMap: byKey(
      { file: record({ file: text }) },
      record({ width: whole(1), height: whole(1), data: numbers, file: text }, ["width", "height", "data"]),
    ),
    lights: lightsRule(),
    ground: record(GROUND_FIELDS),
    camera,
    framing: framingRule,
    cameras: arrayOf(record({ name: text, camera }, ["name", "camera"])),
    meshes: mapOf(mesh),
    materials: mapOf(material),
    textures: mapOf(texture),
    objects: arrayOf(object),
  },
  ["version", "objects"],
);

const contents = refined<SceneDocument>(fields, (document) =>
  document.camera && document.framing ? ".framing: has no effect beside a camera; give one of the two" : undefined,
);

/** The version comes first: a later one may well have fields that this one does not know. */
export const documentRule: Rule = (document) => {
  if (!isRecord(document)) return under("document", mustBe("an object", document));
  if (document.asset && !document.objects) return "document: this is a glTF model; open it with loadModel";
  return (
    (document.version === undefined ? undefined : under("version", version(document.version))) ??
    contents(document, true)
  );
};
