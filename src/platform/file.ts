// The seam between readers and wherever files are kept: a disk, a server, memory or a zip.

/** Watches one file being read. */
export interface Meter {
  /** Throws when a file of this many bytes is over the limit. */
  checkSize(bytes: number): void;
  progress(fraction: number): Promise<void>;
  signal?: AbortSignal;
}

export interface InputFile {
  /** The same for every way of naming the file. */
  id: string | object;
  /** For messages. */
  name: string;
  /** The absolute path or the URL, for a file that has one. */
  location?: string;
  /** Where the paths that it names start. */
  folder: Folder;
  read(meter: Meter): Promise<Uint8Array>;
}

export interface Folder {
  /** For a folder on a server. */
  url?: URL;
  /** What to say of a file that is not in it. Left out: "was not found". */
  notFound?: string;
  /** For files that were given together: the paths of them all. */
  given?: string[];
  /** `path` has forward slashes. Throws an `Unavailable` for a file that may not be read. */
  find(path: string): Promise<InputFile | undefined>;
  /** A file of this name, for a path that led nowhere. */
  findByName(name: string): Promise<InputFile | undefined>;
}

/** Why a file cannot be had. The message finishes a sentence that starts with the file's name. */
export class Unavailable extends Error {
  readonly status: "missing" | "refused";

  constructor(status: "missing" | "refused", message: string) {
    super(message);
    this.status = status;
  }
}

/** Equal for names that Windows and macOS take to be the same. */
export function foldName(name: string): string {
  return name.normalize("NFC").toLowerCase();
}
