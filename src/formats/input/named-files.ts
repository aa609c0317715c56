// Which files on the disk belong to a model, found by searching its text instead of loading it. A load opens only what
// it will draw, and a damaged file stops it early, so it may never reach a texture that must not be written over.

import { detectFormat, extensionOf, isZip, MODEL_EXTENSIONS } from "../detect/detect.ts";
import { namesakeLibrary, spellings, splitLibraries } from "../obj/names.ts";
import type { LoadOptions } from "../options.ts";
import { hasText, viewOf } from "../parsing/bytes.ts";
import { decodeText } from "../parsing/text.ts";
import type { InputFile, Meter } from "./file.ts";
import { candidates } from "./references.ts";
import { sourceFiles } from "./sources.ts";

const IN_JSON = /"(?:uri|file)"\s{0,64}:\s{0,64}("(?:[^"\\\n]|\\.){1,1024}")/g;
const ON_A_LINE = /^[ \t]*(?:mtllib|map_\w+|bump|disp|decal|refl|norm|comment[ \t]+TextureFile)[ \t]+(.{1,1024})/gim;
/** Such as "-s 2 2 1 -clamp on ". */
const MAP_OPTIONS = /^(?:-[a-z]+\s+(?:(?:[-+]?[.,\d]+|on|off|[rgbmlz]|sphere|cube_\w+)\s+)*)*/i;
/** Each is a visit to the disk. */
const MOST_REFERENCES = 10_000;
const PLY_HEADER_BYTES = 1 << 20;

/** The part of a file that can hold names. */
function textOf(bytes: Uint8Array, name: string): string {
  const format = detectFormat(bytes, name);
  if (format === "stl" || format === "step" || isZip(bytes)) return "";
  if (format === "ply") return decodeText(bytes.subarray(0, PLY_HEADER_BYTES));
  const isGlb = hasText(bytes, 0, "glTF") && bytes.length > 20;
  return decodeText(isGlb ? bytes.subarray(20, 20 + viewOf(bytes).getUint32(12, true)) : bytes);
}

function unescaped(string: string): string {
  try {
    return JSON.parse(string);
  } catch {
    return string.slice(1, -1);
  }
}

function* referencesIn(text: string, name: string): Generator<string> {
  if (/^[ \t]*mtllib/im.test(text)) yield namesakeLibrary(name);
  for (const [, string] of text.matchAll(IN_JSON)) yield unescaped(string);
  for (const [, line] of text.matchAll(ON_A_LINE)) {
    const rest = line.trim().replace(MAP_OPTIONS, "");
    yield* new Set([...spellings(rest), ...splitLibraries(rest)]);
  }
}

async function locate(reference: string, from: InputFile): Promise<InputFile | undefined> {
  for (const { find } of candidates(reference, from.folder, false)) {
    const file = await find().catch(() => undefined);
    if (file) return file;
  }
}

/**
 * The paths of the files that the one at `path` names, and that those name in turn. It reaches only what a load may.
 * What is missing, unreadable or over `mostBytes` is taken to name nothing.
 */
export async function namedFiles(path: string, root: LoadOptions["root"], mostBytes: number): Promise<string[]> {
  const meter: Meter = {
    checkSize(size): void {
      if (size > mostBytes) throw new RangeError("too large to search");
    },
    progress: async (): Promise<void> => {},
  };
  const given = await sourceFiles(path, { root }).catch(() => []);
  const waiting = given.filter(({ folder }) => !folder.url);
  const found = new Set<string>();
  let left = MOST_REFERENCES;
  for (const file of waiting) {
    const text = await file
      .read(meter)
      .then((bytes) => textOf(bytes, file.name))
      .catch(() => "");
    for (const reference of referencesIn(text, file.name)) {
      if (left-- <= 0) return [...found];
      const named = await locate(reference, file);
      if (!named?.location || found.has(named.location)) continue;
      found.add(named.location);
      if (["", "mtl", ...MODEL_EXTENSIONS].includes(extensionOf(named.name))) waiting.push(named);
    }
  }
  return [...found];
}
