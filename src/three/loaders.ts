// three.js's loaders read files with `fetch`, and images with an <img>. Node has no <img>, and cannot fetch a path.
import * as THREE from "three";
import { diskFile, pageUrl } from "#platform/files.ts";
import { messageOf, ScanlightError } from "../errors.ts";
import type { Image } from "../formats/images/image.ts";
import { checkLimit, DEFAULT_LIMITS } from "../limits.ts";
import { printable } from "../scene/checks/rules.ts";

type Loader = THREE.Loader & { responseType?: string; mimeType?: string };

/**
 * Lets three.js's own loaders read paths and decode images in Node. In a page it does nothing.
 * @example
 * enableNodeLoaders();
 * const { scene } = await new GLTFLoader().loadAsync("models/helmet.glb");
 */
export function enableNodeLoaders(): void {
  if (pageUrl() !== undefined) return;
  // GLTFLoader finds `URL` there.
  if (!("self" in globalThis)) Object.assign(globalThis, { self: globalThis });
  replaceLoad(THREE.FileLoader, asResponseType);
  replaceLoad(THREE.ImageLoader, decode);
  replaceLoad(THREE.ImageBitmapLoader, decode);
}

function replaceLoad(
  kind: { prototype: object },
  convert: (bytes: Uint8Array, name: string, loader: Loader) => unknown,
): void {
  function load(
    this: Loader,
    given = "",
    onLoad?: (result: unknown) => void,
    _onProgress?: unknown,
    onError?: (error: unknown) => void,
  ): void {
    const { manager } = this;
    const url = manager.resolveURL((this.path ?? "") + given);
    const name = printable(url, url.startsWith("data:") ? 40 : 200);
    manager.itemStart(url);
    read(url, name, this)
      .then((bytes) => convert(bytes, name, this))
      .then((result) => withWindow(() => onLoad?.(result)))
      .catch((error) => {
        if (onError) onError(error);
        else console.error(error);
        manager.itemError(url);
      })
      .finally(() => manager.itemEnd(url));
  }
  Object.assign(kind.prototype, { load });
}

async function read(url: string, name: string, { requestHeader }: Loader): Promise<Uint8Array> {
  try {
    if (/^(https?|data|blob):/i.test(url)) {
      const response = await fetch(url, { headers: requestHeader });
      if (!response.ok) throw new Error(`the server answered ${response.status}`);
      return new Uint8Array(await response.arrayBuffer());
    }
    // Files name their neighbours as URLs do, with %20 for a space.
    return await readPath(url).catch((error) =>
      /%\w\w/.test(url) ? readPath(decodeURIComponent(url)) : Promise.reject(error),
    );
  } catch (cause) {
    throw new ScanlightError(`${name}: cannot be read: ${messageOf(cause)}`, { cause, code: "unavailable" });
  }
}

async function readPath(path: string): Promise<Uint8Array> {
  const file = await diskFile(path.startsWith("file:") ? new URL(path) : path);
  if (!file) throw new Error("this host has no files");
  return file.read({
    checkSize: (size) => checkLimit(DEFAULT_LIMITS, "fileBytes", size, path),
    progress: async () => {},
  });
}

function asResponseType(bytes: Uint8Array, _name: string, { responseType, mimeType = "" }: Loader): unknown {
  const { buffer } = new Uint8Array(bytes);
  if (responseType === "arraybuffer") return buffer;
  if (responseType === "blob") return new Blob([buffer]);
  const text = new TextDecoder(/charset="?([^;"\s]+)/i.exec(mimeType)?.[1]).decode(bytes);
  if (responseType === "document") return new DOMParser().parseFromString(text, mimeType as DOMParserSupportedType);
  return responseType === "json" ? JSON.parse(text) : text;
}

async function decode(bytes: Uint8Array, name: string): Promise<Image> {
  const { decodeImage } = await import("../formats/images/decode.ts");
  return decodeImage(bytes, name, {
    spend: (budget, amount, place) => checkLimit(DEFAULT_LIMITS, budget, amount, place),
    warn: console.warn,
  });
}

/** FBXLoader asks `window` for its size as it parses. One that stayed would make other libraries take Node for a page. */
function withWindow(parse: () => void): void {
  const isLent = !("window" in globalThis);
  if (isLent) Object.assign(globalThis, { window: { URL, innerWidth: 4, innerHeight: 3 } });
  try {
    parse();
  } finally {
    if (isLent) Reflect.deleteProperty(globalThis, "window");
  }
}
