// The two containers: JSON text, or a GLB of a JSON chunk and a binary chunk.

import { ScanlightError } from "../../errors.ts";
import type { ReadContext } from "../model/reader.ts";
import { hasText, viewOf } from "../parsing/bytes.ts";
import { parseJson } from "../parsing/json.ts";
import { fail } from "./types.ts";

/** Each chunk is its length, its four-letter type and its body. */
function splitGlb(bytes: Uint8Array, context: ReadContext): { text: Uint8Array; binary?: Uint8Array } {
  if (bytes.length < 20) fail(context, "the GLB header", "is cut short");
  const view = viewOf(bytes);
  const version = view.getUint32(4, true);
  if (version !== 2) fail(context, "the GLB header", `version ${version} is not supported, only version 2`);
  if (!hasText(bytes, 16, "JSON")) fail(context, "byte 16", "the first chunk of a GLB must be JSON");

  function chunk(at: number, name: string): Uint8Array {
    const end = at + 8 + view.getUint32(at, true);
    if (end > bytes.length) fail(context, name, `ends at byte ${end}, but the file is cut short at ${bytes.length}`);
    return bytes.subarray(at + 8, end);
  }

  const text = chunk(12, "the JSON chunk");
  const next = 20 + text.length;
  return {
    // Some writers pad the JSON with zeros instead of spaces.
    text: text.subarray(0, text.findLastIndex((byte) => byte !== 0) + 1),
    binary: hasText(bytes, next + 4, "BIN\0") ? chunk(next, "the binary chunk") : undefined,
  };
}

export function openContainer(bytes: Uint8Array, context: ReadContext): { json: unknown; binary?: Uint8Array } {
  const { text, binary } = hasText(bytes, 0, "glTF") ? splitGlb(bytes, context) : { text: bytes, binary: undefined };
  try {
    const { document, warnings } = parseJson(text, context.limits);
    for (const warning of warnings) context.warn(warning);
    return { json: document, binary };
  } catch (error) {
    if (!(error instanceof ScanlightError)) throw error;
    throw new ScanlightError(`${context.file}: ${error.message.replace(/^document/, "the JSON")}`);
  }
}
