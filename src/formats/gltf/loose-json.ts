// Mends the slips of exporters that have only one reading. Loaded only for a file that fails the schema.
import { isRecord } from "../../scene/checks/rules.ts";

type Mend = (value: unknown) => unknown;

const truth: Mend = (value) => ({ 0: false, 1: true, false: false, true: true })[String(value).toLowerCase()] ?? value;
const upper: Mend = (value) => (typeof value === "string" ? value.toUpperCase() : value);
const reference: Mend = (value) => (value === -1 ? undefined : value);
const wrap: Mend = (value) =>
  value === 0 || value === -1 ? undefined : value === 10496 || value === 33069 ? 33071 : value;
const color =
  (length: number): Mend =>
  (value) =>
    Array.isArray(value) && (value.length === 3 || value.length === 4) ? [...value, 1].slice(0, length) : value;

const BY_NAME: [RegExp, Mend][] = [
  [/^(doubleSided|normalized|visible)$/, truth],
  [/^(alphaMode|interpolation)$/, upper],
  [/^(material|mesh|skin|camera|sampler|source|indices|bufferView|scene|skeleton|inverseBindMatrices)$/, reference],
  [/^wrap[ST]$/, wrap],
  [/^(baseColorFactor|diffuseFactor)$/, color(4)],
  [/^(color|emissiveFactor|specularFactor|attenuationColor|\w+ColorFactor)$/, color(3)],
  [/Texture$/, (value) => (isRecord(value) && (value.index ?? -1) === -1 ? undefined : value)],
];
const TEXTS = /^(name|uri|version|minVersion|extras|pointer)$/;

/** Nulls are dropped and numbers lose their quotation marks, anywhere. The value is changed in place. */
export function mendJson(value: unknown): unknown {
  if (typeof value === "string") return /^-?\d+(\.\d+)?(e[-+]?\d+)?$/i.test(value) ? Number(value) : value;
  if (Array.isArray(value)) for (const [at, item] of value.entries()) value[at] = mendJson(item);
  if (!isRecord(value)) return value;
  for (const [name, field] of Object.entries(value)) {
    if (field !== null && TEXTS.test(name)) continue;
    const mend = BY_NAME.find(([pattern]) => pattern.test(name))?.[1] ?? ((same) => same);
    const mended = field === null ? undefined : mend(mendJson(field));
    if (mended === undefined) delete value[name];
    else value[name] = mended;
  }
  return value;
}
