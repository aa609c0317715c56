// What a renderer, and each of its frames, can be asked for.
import { ScanlightError } from "../errors.ts";
import { checkLimit, type Limits } from "../limits.ts";
import { arrayOf, flag, isRecord, mustBe, oneOf, printable, type Rule, refuse, rule } from "../scene/checks/rules.ts";
import { LONGEST_SIDE } from "./constants.ts";

export type Quality = "normal" | "best";

export interface RenderProgress {
  /** From 0 to 1. */
  done: number;
  /** Gives the picture so far, as `color` of a frame. Call it before the callback returns. */
  color(): Uint8ClampedArray;
}

export interface RendererOptions {
  width: number;
  height: number;
  /** Left out: "simd" where it can run, and "reference" elsewhere and for scenes with a custom shader. */
  backend?: "reference" | "simd";
  /** The most threads to draw with, the caller's included. Left out: what the machine and the page allow. */
  threads?: number;
  /** 4 smooths edges. Left out: 1. */
  samples?: 1 | 4;
  /** With "best", the model shadows its surroundings' light, and each pixel is shaded 16 times. Left out: "normal". */
  quality?: Quality;
  /** Spares each frame a copy. Its buffers are then valid only until the next `render`, and may be shared memory. */
  reuseBuffers?: boolean;
  limits?: Partial<Limits>;
}

const OUTPUT_NAMES = ["object", "primitive", "normal", "distance"] as const;

export type OutputName = (typeof OUTPUT_NAMES)[number];

export interface RenderOptions {
  /** What the frame gives besides colour and depth. */
  outputs?: readonly OutputName[];
  /** Stops the frame, and rejects with the signal's reason. */
  signal?: AbortSignal;
  /** In place of the renderer's, for this frame. */
  quality?: Quality;
  /** Called after each round of quality "best". */
  onProgress?(progress: RenderProgress): void;
}

/** For an option that is checked where it is used. */
export const anything: Rule = () => undefined;

const quality = oneOf("normal", "best");

export const RENDERER_RULES: Record<keyof RendererOptions, Rule> = {
  width: anything,
  height: anything,
  backend: rule('"simd" or "reference"', (value) => value === "simd" || value === "reference"),
  threads: rule("a whole number, 1 or more", (value) => Number.isInteger(value) && (value as number) >= 1),
  samples: rule("1 or 4", (value) => value === 1 || value === 4),
  quality,
  reuseBuffers: flag,
  limits: anything,
};

export const RENDER_RULES: Record<keyof RenderOptions, Rule> = {
  outputs: arrayOf(oneOf(...OUTPUT_NAMES)),
  signal: rule("an AbortSignal", (value) => typeof Object(value).throwIfAborted === "function"),
  quality,
  onProgress: rule("a function", (value) => typeof value === "function"),
};

/** Refuses a misspelt or mistyped option. */
export function checkOptions(options: unknown, rules: Record<string, Rule>): void {
  if (!isRecord(options)) throw new ScanlightError(`options${mustBe("an object", options)}`);
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, name)) {
      throw new ScanlightError(`${printable(name)}: unknown option; the options are ${Object.keys(rules).join(", ")}`);
    }
    if (value !== undefined) refuse(name, rules[name](value));
  }
}

export function checkSize(width: number, height: number, limits: Limits): void {
  for (const [name, side] of Object.entries({ width, height })) {
    if (!Number.isInteger(side) || side < 1 || side > LONGEST_SIDE) {
      throw new ScanlightError(`${name}: must be a whole number from 1 to ${LONGEST_SIDE}`);
    }
  }
  checkLimit(limits, "picturePixels", width * height, "width x height");
}
