// A page has no disk: its paths are URLs.
import type { Folder, InputFile } from "../file.ts";

/** What relative URLs are resolved against. */
export function pageUrl(): string | undefined {
  return globalThis.document?.baseURI ?? globalThis.location?.href;
}

export async function diskFile(_path: string | URL, _root?: string): Promise<InputFile | undefined> {
  return undefined;
}

export async function diskFolder(_path: string | URL, _root?: string): Promise<Folder | undefined> {
  return undefined;
}
