// Fetches the buffers that are used, and cuts them into views.
import type { GLTF } from "@gltf-transform/core";
import type { Neighbour, ReadContext } from "../model/reader.ts";
import { MESHOPT } from "./extensions.ts";
import type { MeshoptView } from "./meshopt.ts";
import { fail, type Json } from "./types.ts";

/** Gives a character for each byte. Throws on bad base64. */
function decodeDataUrl(url: string): string {
  const comma = url.indexOf(",");
  const body = url
    .slice(comma + 1)
    .replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  return /;base64$/i.test(url.slice(0, comma)) ? atob(body) : body;
}

/** Reads a data: URL, or else a file. */
export async function readUri(uri: string, context: ReadContext): Promise<Neighbour> {
  if (!/^data:/i.test(uri)) return context.readFile(uri);
  try {
    const characters = decodeDataUrl(uri);
    const bytes = new Uint8Array(characters.length);
    for (let at = 0; at < bytes.length; at++) bytes[at] = characters.charCodeAt(at);
    return { status: "found", bytes, context };
  } catch {
    return { status: "refused", message: "its data: URL is not valid base64" };
  }
}

/** `stored` is how many bytes the buffers hold, with what was decompressed from them. */
export async function readViews(
  json: Json,
  binary: Uint8Array | undefined,
  context: ReadContext,
): Promise<{ views: Uint8Array[]; stored: number }> {
  const buffers = new Map<number, Uint8Array>();

  async function readBuffer(index: number): Promise<Uint8Array> {
    const { uri } = json.buffers[index];
    if (!uri) return binary ?? fail(context, `buffers[${index}]`, "has no uri, and the file has no binary chunk");
    const file = await readUri(uri, context);
    return file.status === "found" ? file.bytes : fail(context, `buffers[${index}]`, file.message);
  }

  function cut({ buffer, byteOffset = 0, byteLength }: GLTF.IBufferView, index: number): Uint8Array {
    const [bytes, end] = [buffers.get(buffer) as Uint8Array, byteOffset + byteLength];
    if (end > bytes.length)
      fail(context, `bufferViews[${index}]`, `ends at byte ${end}, but buffers[${buffer}] has only ${bytes.length}`);
    return bytes.subarray(byteOffset, end);
  }

  const views: Uint8Array[] = [];
  let stored = 0;
  for (const [index, view] of json.bufferViews.entries()) {
    const { extensions } = view;
    const packed = extensions && (MESHOPT.map((name) => extensions[name]).find(Boolean) as MeshoptView | undefined);
    const { buffer } = packed ?? view;
    if (!buffers.has(buffer)) buffers.set(buffer, await readBuffer(buffer));
    if (packed) {
      const { unpackMeshopt } = await import("./meshopt.ts");
      views.push(await unpackMeshopt(cut(packed, index), packed, `bufferViews[${index}]`, context));
      stored += views[index].length;
    } else {
      views.push(cut(view, index));
    }
  }
  for (const bytes of new Set(buffers.values())) stored += bytes.length;
  return { views, stored };
}
