import type { vec3 } from "gl-matrix";
import type { Limits } from "../limits.ts";

/** A file in memory. `name` may be a relative path, such as "textures/wood.png". */
export interface NamedFile {
  name: string;
  bytes: Uint8Array | ArrayBuffer | Blob;
}

/** A path (in Node), a URL, one file or its bytes, or a model together with the files it names. Zips are opened. */
export type ModelSource = string | URL | Uint8Array | ArrayBuffer | Blob | NamedFile | Iterable<File | NamedFile>;

export interface LoadProgress {
  stage: "read" | "parse";
  file: string;
  /** How much of this stage is done for this file, from 0 to 1. */
  fraction: number;
}

/** How files are read. */
export interface LoadOptions {
  limits?: Partial<Limits>;
  /** Which file to open, among several or in a zip. Left out: the likeliest. */
  entry?: string;
  /** In Node, a folder whose files may be read, besides those in the model's own folder. */
  root?: string;
  /** Lets a file have the URLs that it names fetched. In a page, a model's own origin needs no permission. */
  allowNetwork?: boolean;
  /** Decides guesses by the names that their warnings give: false never makes one, and true always. `all: false` makes no others. */
  guesses?: Record<string, boolean>;
  /** Stops the load, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  onProgress?(progress: LoadProgress): void;
  /** Called once for each file read from a disk or the network, with its absolute path or its URL. */
  onFile?(path: string, bytes: Uint8Array): void;
}

export interface ModelOptions extends LoadOptions {
  /** The model's up axis. Left out: "z" for STL, 3MF and STEP, otherwise mostly "y". It turns the camera, never the geometry. */
  up?: "x" | "y" | "z" | "-x" | "-y" | "-z" | vec3;
  /** Which of a glTF file's scenes to load, by index or name. */
  scene?: number | string;
  /**
   * Called when a zip or a list of files holds several models, before one is parsed: with the paths that `entry` takes,
   * and the one that is opened. It takes the place of the warning that there are others.
   */
  onModels?(paths: string[], opened: string): void;
  /** "file": the file's own lights, at their own strength, and no others. Left out: "auto", which exposes them well. */
  lights?: "auto" | "file";
  /** Which of a glTF file's material variants to show, by index or name. */
  variant?: number | string;
}
