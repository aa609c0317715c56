// From whatever the caller passed, to files.
import { diskFile, diskFolder, pageUrl } from "#platform/files.ts";
import { ScanlightError } from "../../errors.ts";
import { printable } from "../model/reader.ts";
import type { LoadOptions, ModelSource, NamedFile } from "../options.ts";
import { type Folder, type InputFile, type Meter, Unavailable } from "./file.ts";
import { type Entry, linkEntries } from "./memory.ts";
import { urlFile, urlFolder } from "./network.ts";

/** `instanceof` fails on values from another realm, such as a frame or a test sandbox. */
function isKind(value: unknown, ...kinds: string[]): boolean {
  return kinds.includes(Object.prototype.toString.call(value).slice("[object ".length, -1));
}

function isContent(value: unknown): value is NamedFile["bytes"] {
  return ArrayBuffer.isView(value) || isKind(value, "ArrayBuffer", "SharedArrayBuffer", "Blob", "File");
}

async function readContent(content: NamedFile["bytes"], meter: Meter): Promise<Uint8Array> {
  meter.checkSize("byteLength" in content ? content.byteLength : content.size);
  if (ArrayBuffer.isView(content)) return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  if ("byteLength" in content) return new Uint8Array(content);
  const buffer = await content.arrayBuffer().catch((error: Error) => {
    throw new Unavailable("missing", `could not be read (${error.name})`);
  });
  return new Uint8Array(buffer);
}

function describeWrongSource(item: unknown): string {
  if (isKind(item, "Promise")) return "is a promise; await it first";
  if (typeof item === "string")
    return "a list must hold Files or { name, bytes }; from a disk, pass the model's path alone";
  return "must be a path, a URL, bytes, a File, { name, bytes }, or a list of files";
}

function toEntry(item: unknown): Entry {
  const { name, webkitRelativePath, bytes } = (item ?? {}) as Partial<File & NamedFile>;
  const content = isContent(item) ? item : bytes;
  if (!isContent(content)) throw new ScanlightError(`source: ${describeWrongSource(item)}`);
  return { path: String(webkitRelativePath || name || "model"), read: (meter) => readContent(content, meter) };
}

/** A string is a path, unless it has a scheme or there is a page that it can be relative to. */
function locate(place: string | URL): { url: URL } | { path: string | URL } {
  if (typeof place === "string" && !pageUrl() && !/^(https?|file|blob|data):/i.test(place)) return { path: place };
  try {
    const url = new URL(place, /^[a-z]+:/i.test(String(place)) ? undefined : pageUrl());
    return url.protocol === "file:" && !pageUrl() ? { path: url } : { url };
  } catch {
    throw new ScanlightError(`${printable(String(place))}: is not a valid URL`);
  }
}

export async function sourceFiles(source: ModelSource, options: LoadOptions): Promise<InputFile[]> {
  if (source === "") throw new ScanlightError("source: the path is empty");
  if (typeof source === "string" && /^(?!data:)[^\n]*\n[^\n]*\n/.test(source)) {
    throw new ScanlightError(
      "source: a string is a path or a URL; pass a file's text as new TextEncoder().encode(text)",
    );
  }
  if (typeof source === "string" || isKind(source, "URL")) {
    const place = locate(source as string | URL);
    if ("url" in place) return [urlFile(place.url, options.allowNetwork === true)];
    const file = await diskFile(place.path, options.root);
    if (!file) throw new ScanlightError(`${printable(String(source))}: there is no disk here; pass a URL or bytes`);
    return [file];
  }
  const several = !isContent(source) && Symbol.iterator in Object(source);
  const files = linkEntries(several ? Array.from(source as Iterable<unknown>, toEntry) : [toEntry(source)]);
  if (files.length !== 1 || options.root === undefined) return files;
  return [{ ...files[0], folder: (await diskFolder(options.root, options.root)) ?? files[0].folder }];
}

/** The folder at a path or URL. Without one: the page's own, or in Node the one that `root` names. */
export async function sourceFolder(base: string | URL | undefined, options: LoadOptions): Promise<Folder | undefined> {
  const start = base ?? pageUrl() ?? options.root;
  if (start === undefined) return undefined;
  const place = locate(start);
  return "url" in place ? urlFolder(place.url, options.allowNetwork === true) : diskFolder(place.path, options.root);
}
