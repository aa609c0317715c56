// Tells formats apart: by content first, because extensions are often missing or wrong.

import { baseName } from "../input/file.ts";
import { hasText, viewOf } from "../parsing/bytes.ts";
import { asciiCompatible, decodeText } from "../parsing/text.ts";

export type Format = "gltf" | "obj" | "ply" | "stl" | "3mf" | "step";

/** In the order that they are preferred, where a folder has several. */
export const MODEL_EXTENSIONS = ["glb", "gltf", "obj", "ply", "stl", "3mf", "step", "stp"];
/** For messages. */
export const MODEL_FORMATS = "glTF, GLB, OBJ, STL, PLY, 3MF or STEP";
const BY_EXTENSION: Record<string, Format> = { glb: "gltf", stp: "step" };

export const STL_HEADER_BYTES = 84;
export const STL_TRIANGLE_BYTES = 50;
const SNIFFED_BYTES = 1 << 16;

export function extensionOf(name: string): string {
  return /\.(\w{1,8})$/.exec(baseName(name))?.[1].toLowerCase() ?? "";
}

export function isZip(bytes: Uint8Array): boolean {
  return hasText(bytes, 0, "PK\x03\x04") || hasText(bytes, 0, "PK\x05\x06");
}

/** Whether a zip with these entries is a 3MF package, and not a folder of files. */
export function is3mfPackage(entries: { path: string }[]): boolean {
  const has = (pattern: RegExp): boolean => entries.some(({ path }) => pattern.test(path));
  return has(/^\/?3D[\\/]3dmodel\.model$/i) || (has(/\.model$/i) && has(/_rels[\\/]\.rels$/i));
}

/** A binary STL has no signature, but its triangle count gives its length, give or take `padding` at the end. */
export function fitsBinaryStl(bytes: Uint8Array, padding = 0): boolean {
  if (bytes.length < STL_HEADER_BYTES) return false;
  const count = viewOf(bytes).getUint32(STL_HEADER_BYTES - 4, true);
  const extra = bytes.length - STL_HEADER_BYTES - STL_TRIANGLE_BYTES * count;
  return extra === 0 || (count > 0 && extra > 0 && extra <= padding);
}

function beginning(bytes: Uint8Array): string {
  return decodeText(bytes.subarray(0, SNIFFED_BYTES)).trimStart();
}

/** The keys of the outermost JSON object, up to "asset" or any damage, found without building what is inside it. */
function topLevelKeys(bytes: Uint8Array): Set<string> {
  const text = asciiCompatible(bytes);
  const keys = new Set<string>();
  const [QUOTE, COLON, BACKSLASH, OPEN, CLOSE] = [...'":\\{}'].map((letter) => letter.charCodeAt(0));
  let [depth, start, end] = [0, 0, 0];
  for (let at = 0; at < text.length && keys.size < 100 && !(depth === 1 && keys.has("asset")); at++) {
    const byte = text[at];
    if (byte === OPEN) depth++;
    else if (byte === CLOSE) depth--;
    else if (byte === COLON && depth === 1 && end - start < 32)
      keys.add(String.fromCharCode(...text.slice(start, end)));
    else if (byte === QUOTE) {
      for (start = ++at; at < text.length && text[at] !== QUOTE; at++) if (text[at] === BACKSLASH) at++;
      end = at;
    }
  }
  return keys;
}

function detectJson(bytes: Uint8Array): "gltf" | "document" | undefined {
  const keys = topLevelKeys(bytes);
  if (keys.has("asset")) return "gltf";
  return keys.has("objects") ? "document" : undefined;
}

/** JSON with `objects`, or anything named .json that is not a model. */
export function isSceneDocument(bytes: Uint8Array, name: string): boolean {
  if (extensionOf(name) === "json") return detectFormat(bytes, "") === undefined;
  return beginning(bytes).startsWith("{") && !fitsBinaryStl(bytes) && detectJson(bytes) === "document";
}

export function detectFormat(bytes: Uint8Array, name: string): Format | undefined {
  if (hasText(bytes, 0, "glTF") && bytes[5] === 0) return "gltf";
  if (fitsBinaryStl(bytes)) return "stl";
  const text = beginning(bytes);
  if (/^(?:(?:comment |#|\/\/)[^\n]*\n+){0,16}ply\s/i.test(text)) return "ply";
  if (/^ISO-10303-21/i.test(text)) return "step";
  if (/^solid/i.test(text)) return "stl";
  const json = text.startsWith("{") ? detectJson(bytes) : undefined;
  if (json) return json === "gltf" ? "gltf" : undefined;
  if (/^[ \t]*(v[ \t]+[-+.\d]|mtllib[ \t])/m.test(text)) return "obj";
  if (/^[ \t]*facet[ \t]+normal/im.test(text)) return "stl";
  // Its reader can say what is wrong with it.
  const extension = extensionOf(name);
  if (MODEL_EXTENSIONS.includes(extension)) return BY_EXTENSION[extension] ?? (extension as Format);
  return fitsBinaryStl(bytes, 512) ? "stl" : undefined;
}
