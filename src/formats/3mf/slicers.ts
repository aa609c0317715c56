// What PrusaSlicer, Bambu Studio and their kin keep beside the model: names, filaments, and which volumes are printed.
import { ScanlightError } from "../../errors.ts";
import { decodeText } from "../parsing/text.ts";
import { attribute, type XmlVisitor } from "../parsing/xml.ts";
import type { Package } from "./package.ts";
import { toColor } from "./values.ts";

export interface Setting {
  name?: string;
  /** From 1. */
  filament?: number;
  /** Such as "ModelPart" or "negative_part". */
  kind?: string;
}

export interface ObjectSettings extends Setting {
  /** Bambu Studio's, by the id of the component's object. */
  parts: Map<number, Setting>;
  /** PrusaSlicer's: stretches of the object's triangles. */
  volumes: (Setting & { first: number; last: number })[];
}

export interface SlicerSettings {
  /** By the id of an object of the root model. */
  objects: Map<number, ObjectSettings>;
  /** Linear RGBA. */
  filaments: (number[] | undefined)[];
}

const OBJECT_FILES = ["Metadata/model_settings.config", "Metadata/Slic3r_PE_model.config"];
const PROJECT_FILES = ["Metadata/project_settings.config", "Metadata/Slic3r_PE.config"];

function visitSetting(setting: Setting): XmlVisitor {
  return (element) => {
    const [key, value] = [attribute(element, "key"), attribute(element, "value")?.slice(0, 256)];
    if (key === "name") setting.name = value;
    else if (key === "extruder") setting.filament = Number(value) || undefined;
    else if (key === "volume_type") setting.kind = value;
    return undefined;
  };
}

function visitObject(object: ObjectSettings): XmlVisitor {
  return (element, fail) => {
    const [id, first, last] = ["id", "firstid", "lastid"].map((name) => Number(attribute(element, name)));
    const own = { first, last, kind: attribute(element, "subtype") };
    if (element.local === "part") object.parts.set(id, own);
    else if (element.local === "volume") object.volumes.push(own);
    else return visitSetting(object)(element, fail);
    return visitSetting(own);
  };
}

/** `"filament_colour": ["#F00000", …]` in JSON, or `; extruder_colour = #F00000;…` on a line, where some may be blank. */
function filamentColors(text: string): SlicerSettings["filaments"] {
  const [filaments, extruders] = [
    /"filament_colour"\s*:\s*\[([^\]]{0,4096})|^; filament_colour = (.{0,4096})/m,
    /^; extruder_colour = (.{0,4096})/m,
  ].map((pattern) => (pattern.exec(text)?.slice(1).join("") ?? "").split(/[;,]/));
  const read = (written = ""): number[] | undefined => toColor(/#\w{6}/.exec(written)?.[0]);
  return filaments.map((written, index) => read(extruders[index]) ?? read(written));
}

export async function readSlicerSettings(source: Package): Promise<SlicerSettings> {
  const settings: SlicerSettings = { objects: new Map(), filaments: [] };
  const visitConfig: XmlVisitor = (element) => {
    if (element.local !== "object") return undefined;
    const object = { parts: new Map(), volumes: [] };
    settings.objects.set(Number(attribute(element, "id")), object);
    return visitObject(object);
  };
  for (const path of [...OBJECT_FILES, ...PROJECT_FILES]) {
    const file = await source.find(path);
    try {
      if (file && OBJECT_FILES.includes(path)) await source.parse(file, () => visitConfig);
      else if (file) settings.filaments = filamentColors(decodeText(await source.read(file)));
    } catch (error) {
      if (!(error instanceof ScanlightError) || error.code !== "invalid-input") throw error;
      source.context.warn(`the slicer's settings are left out: ${error.message}`);
    }
  }
  return settings;
}

/**
 * The filament that covers most of a painted triangle. The paint is a tree of hexadecimal digits, read from the end. A
 * digit's low two bits count the sides that are split. With none, its high two are the filament, where 3 means that
 * the next digit, plus 3, is.
 */
export function paintedFilament(paint: string): number {
  const covered = new Map<number, number>();
  const waiting = [1];
  for (let at = paint.length - 1; at >= 0 && waiting.length > 0; at--) {
    const share = waiting.pop() as number;
    const digit = Number.parseInt(paint[at], 16);
    const pieces = (digit & 3) + 1;
    if (pieces > 1) waiting.push(...Array(pieces).fill(share / pieces));
    else {
      const filament = digit >> 2 === 3 ? 3 + (Number.parseInt(paint[--at], 16) || 0) : digit >> 2;
      covered.set(filament, (covered.get(filament) ?? 0) + share);
    }
  }
  return [...covered].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 0;
}
