// Files behind URLs.
import { pageUrl } from "#platform/files.ts";
import { baseName, decodeEscapes, type Folder, type InputFile, type Meter, Unavailable } from "./file.ts";

/** Moves `folder` to where a redirect leads, since the paths in a file start where the file really is. */
async function download(url: URL, folder: Folder, meter: Meter): Promise<Uint8Array> {
  const unreachable = (error: Error): never => {
    meter.signal?.throwIfAborted();
    throw new Unavailable("missing", `could not be fetched (${error.message})`);
  };
  const response = await fetch(url, { signal: meter.signal }).catch(unreachable);
  if (response.redirected) folder.url = new URL(response.url);
  const body = response.body?.getReader();
  try {
    if (!response.ok || !body) throw new Unavailable("missing", `could not be fetched (HTTP ${response.status})`);
    const expected = Number(response.headers.get("content-length")) || 0;
    meter.checkSize(expected);
    const chunks: Uint8Array<ArrayBuffer>[] = [];
    let size = 0;
    for (let part = await body.read().catch(unreachable); !part.done; part = await body.read().catch(unreachable)) {
      size += part.value.length;
      meter.checkSize(size);
      chunks.push(part.value);
      await meter.progress(expected ? Math.min(size / expected, 1) : 0);
    }
    return new Uint8Array(await new Blob(chunks).arrayBuffer());
  } finally {
    body?.cancel().catch(() => {});
  }
}

/** A URL that the caller gave. */
export function urlFile(url: URL, allowNetwork: boolean): InputFile {
  const name = url.protocol === "data:" ? "data URL" : decodeEscapes(baseName(url.pathname)) || url.host;
  const folder = urlFolder(url, allowNetwork);
  return { id: url.href, name, location: url.href, folder, read: (meter) => download(url, folder, meter) };
}

/** A URL that a file named. In a page, one with the origin of `base` needs no permission. */
export function namedUrlFile(reference: string, base: URL | undefined, allowNetwork: boolean): InputFile | undefined {
  let url: URL;
  try {
    url = new URL(reference, base);
  } catch {
    return undefined;
  }
  if (!/^https?:$/.test(url.protocol)) throw new Unavailable("refused", "is not a path or an http or https URL");
  if (allowNetwork || (pageUrl() && url.origin === base?.origin)) return urlFile(url, allowNetwork);
  throw new Unavailable("refused", "is on the network; set allowNetwork (--allow-network) to fetch it");
}

export function urlFolder(base: URL, allowNetwork: boolean): Folder {
  const find = async (path: string): Promise<InputFile | undefined> =>
    namedUrlFile(path.replaceAll("#", "%23"), folder.url, allowNetwork);
  const folder: Folder = { url: base, find, findByName: find };
  return folder;
}
