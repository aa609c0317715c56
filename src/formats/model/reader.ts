// What a format reader is given, and what it gives back.
import type { vec3 } from "gl-matrix";
import type { Limits } from "../../limits.ts";
import { printable } from "../../scene/checks/rules.ts";
import type { Scene, SceneObject } from "../../scene/types.ts";

/** The parts of a scene that a file holds. Every field but `up` reaches the scene as it is. */
export interface Model extends Partial<Scene> {
  objects: SceneObject[];
  /** The format's up axis. Left out: +Y. */
  up?: vec3;
}

/** The longest list of `groups` that an object gets. */
export const MOST_GROUPS = 32;

/** The limits that add up over all of a scene's files. */
export type Budget = "primitives" | "objects" | "texturePixels" | "unpackedBytes";

/** A file that another one names. `message` is a whole sentence: it names the file and any option that would help. */
export type Neighbour =
  { status: "found"; bytes: Uint8Array; context: ReadContext } | { status: "missing" | "refused"; message: string };

export interface ReadContext {
  /** The name of the file being read, safe to put in a message. */
  readonly file: string;
  readonly limits: Limits;
  /** Which of a glTF file's scenes the caller wants, by index or name. */
  readonly scene?: number | string;
  /** The guesses that the caller has decided. See guess.ts. */
  readonly guesses?: Readonly<Record<string, boolean | undefined>>;
  /** The caller has said which way is up, so that is not to be guessed. */
  readonly knowsUp?: boolean;
  /** As the options of the same names. */
  readonly lights?: "auto" | "file";
  readonly variant?: number | string;
  /** The paths of the files that this one was dropped or zipped with. `readFile` takes them with "/" in front. */
  readonly given?: string[];
  /** Nothing else holds the file's bytes, so the reader may write over them. */
  readonly ownsBytes?: boolean;
  /** Adds to a running total, and throws once that is over its limit. Call it before allocating. */
  spend(budget: Budget, amount: number, place: string): void;
  /** Records a warning. `file` is put before it, and repeats and floods are dropped. */
  warn(message: string): void;
  /** Reports how much of the parsing is done, from 0 to 1. Awaiting it now and then keeps a page responsive. */
  progress(fraction: number): Promise<void>;
  /**
   * Reads a file that this one names: a relative path or a URL, but not a data: URL. Percent escapes, backslashes and
   * another letter case are all tried. The neighbour's `context` shares this one's totals and warnings.
   * Throws only for a file over a limit.
   */
  readFile(reference: string): Promise<Neighbour>;
}

export type Reader = (bytes: Uint8Array, context: ReadContext) => Promise<Model>;

export { printable };

/** `printable`, in quotation marks. */
export function quote(text: string): string {
  return `"${printable(text)}"`;
}
