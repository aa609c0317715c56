/** What a program can tell errors apart by. A message may be reworded in a later release, but a code stays. */
export type ErrorCode =
  /** A file, a scene or an option is damaged, mistaken or of an unknown kind. */
  | "invalid-input"
  /** A file is missing, or may not be read. */
  | "unavailable"
  /** The input is over one of the `limits`. */
  | "over-limit"
  | "out-of-memory"
  | "timeout"
  /** This host cannot run what is needed, such as WebAssembly, a worker or a decoder. */
  | "unsupported"
  | "disposed";

/** The message names the field, or the file and the place in it. */
export class ScanlightError extends Error {
  override name = "ScanlightError";
  readonly code: ErrorCode;

  constructor(message?: string, options?: { cause?: unknown; code?: ErrorCode }) {
    super(message, options);
    this.code = options?.code ?? "invalid-input";
  }
}

/** Puts `place` before the message of a `ScanlightError`. Anything else is given back as it is. */
export function placeError(place: string, error: unknown): unknown {
  if (!(error instanceof ScanlightError)) return error;
  return new ScanlightError(`${place}: ${error.message}`, { code: error.code });
}

/** The text of whatever was thrown, which need not be an Error. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
