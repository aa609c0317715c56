// From the way that one file names another, to that file.
import { otherReadings } from "../parsing/text.ts";
import { baseName, decodeEscapes, type Folder, type InputFile, Unavailable } from "./file.ts";
import { namedUrlFile } from "./network.ts";

const LONGEST_REFERENCE = 8192;
/** A scheme has at least two letters, which tells it from a Windows drive. */
const URL_START = /^(?!file:)[a-z][a-z\d+.-]+:\/\//i;

export interface Candidate {
  /** The path as written led nowhere, and this one keeps only its end. */
  byName: boolean;
  /** Where a file that is found by name was looked for, if not beside the model. */
  path?: string;
  find(): Promise<InputFile | undefined>;
}

/** A file often travels in the folder that it was in, or in one called "textures". */
function subfolderPaths(path: string): string[] {
  const folders = [path.split("/").at(-2) ?? "", "textures"].filter((name) => /^[^.:][^:]*$/.test(name));
  return folders.map((name) => `${name}/${baseName(path)}`);
}

/** What a reference may mean, likeliest first. */
export function candidates(reference: string, folder: Folder, allowNetwork: boolean): Candidate[] {
  if (reference.length > LONGEST_REFERENCE || reference.includes("\0")) {
    return [{ byName: false, find: () => Promise.reject(new Unavailable("missing", "is not a file name")) }];
  }
  if (URL_START.test(reference)) {
    return [{ byName: false, find: async () => namedUrlFile(reference, folder.url, allowNetwork) }];
  }
  const written = reference.replace(/^file:(\/\/)?/i, "");
  // A server is not asked about guesses.
  const readings = folder.url ? [written] : [written, decodeEscapes(written), ...otherReadings(written)];
  const paths = [...new Set(readings.map((path) => path.replaceAll("\\", "/")))];
  // Exporters often write a path on the author's machine, and the file then travels beside the model.
  const names = new Set(paths.map(baseName));
  const inSubfolders = new Set(paths.flatMap(subfolderPaths).filter((path) => !paths.includes(path)));
  return [
    ...paths.map((path) => ({ byName: false, find: () => folder.find(path) })),
    ...[...names].map((name) => ({ byName: true, find: () => folder.findByName(name) })),
    ...[...inSubfolders].map((path) => ({ byName: true, path, find: () => folder.find(path) })),
  ];
}
