import { ScanlightError } from "./errors.ts";

/** Ceilings that keep a hostile file from taking the machine. Pass `limits` to a call to change any of them. */
export interface Limits {
  /** Width times height of a picture. */
  picturePixels: number;
  /** Bytes in one file. */
  fileBytes: number;
  /** Triangles, lines and points in a scene, counting every instance. */
  primitives: number;
  /** Objects in a scene, counting every instance. */
  objects: number;
  /** Lights in a scene. Every pixel pays for each of them. */
  lights: number;
  /** Decoded pixels in all of a scene's textures. */
  texturePixels: number;
  /** Bytes that a zip, or a model's compressed geometry, unpacks to. */
  unpackedBytes: number;
  /** Depth of a node tree or of JSON. */
  nesting: number;
}

export const DEFAULT_LIMITS: Readonly<Limits> = Object.freeze({
  picturePixels: 8192 * 8192,
  fileBytes: 2 ** 30,
  primitives: 50_000_000,
  objects: 1_000_000,
  lights: 1000,
  texturePixels: 2 ** 28,
  unpackedBytes: 2 ** 30,
  nesting: 1000,
});

/** Framing and measuring multiply coordinates together, which overflows long before a double does. */
export const LARGEST_PLACEMENT = 1e60;

export function resolveLimits(changes: Partial<Limits> = {}): Limits {
  if (typeof changes !== "object" || changes === null) throw new ScanlightError("limits: must be an object");
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, value] of Object.entries(changes)) {
    if (!Object.hasOwn(limits, name)) {
      throw new ScanlightError(`limits.${name}: unknown limit; the limits are ${Object.keys(limits).join(", ")}`);
    }
    if (value === undefined) continue;
    if (typeof value !== "number" || !(value > 0)) throw new ScanlightError(`limits.${name}: must be a number above 0`);
    limits[name as keyof Limits] = value;
  }
  return limits;
}

/** Call before allocating. `place` names the file or field that asks for `amount`. */
export function checkLimit(limits: Limits, name: keyof Limits, amount: number, place: string): void {
  if (amount <= limits[name]) return;
  throw new ScanlightError(
    `${place}: ${amount} is over the limit of ${limits[name]}; raise limits.${name} to allow it`,
    { code: "over-limit" },
  );
}
