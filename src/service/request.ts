// What `renderPicture` takes and gives, and the form in which that goes to a worker.
import { pageUrl } from "#platform/files.ts";
import type { PictureFormat } from "../encode/index.ts";
import { ScanlightError } from "../errors.ts";
import { anything, RENDER_RULES, RENDERER_RULES } from "../frame/options.ts";
import type { FramingOptions, ModelOptions, ModelSource, NamedFile, RendererOptions, Style } from "../index.ts";
import { between, isRecord, oneOf, type Rule, rule } from "../scene/checks/rules.ts";

export interface PictureOptions extends Pick<RendererOptions, "samples" | "quality" | "limits"> {
  /** One side alone gives a square. Left out: the document's size, or 512. */
  width?: number;
  height?: number;
  /** Left out: "png". */
  format?: PictureFormat;
  /** Of a JPEG or a WebP, from 1 to 100. */
  imageQuality?: number;
  /** Linear RGBA. Left out: the document's, or transparent for a model. */
  background?: ArrayLike<number>;
  /** Frames the scene afresh, as `frameScene` does. */
  framing?: FramingOptions;
  style?: Omit<Style, "shader">;
  /** As for `loadFile`, but for callbacks. */
  load?: Omit<ModelOptions, "signal" | "limits" | `on${string}`>;
  /** Milliseconds that the work may take once a worker has begun it. Left out: 30,000. */
  timeout?: number;
  /** Stops the work, or the wait for a worker, and rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface EncodedPicture {
  bytes: Uint8Array<ArrayBuffer>;
  /** For a Content-Type header. */
  type: `image/${PictureFormat}`;
  width: number;
  height: number;
  /** What was skipped or guessed, and why the picture is blank if it is. */
  warnings: string[];
}

export interface PictureRequest {
  source: ModelSource;
  options: Omit<PictureOptions, "timeout" | "signal">;
}

/** Their fields are checked in the worker. */
const plainData = rule(
  "an object without functions",
  (value) => isRecord(value) && !("shader" in value) && !Object.values(value).some((one) => typeof one === "function"),
);

export const PICTURE_RULES: Record<keyof PictureOptions, Rule> = {
  width: between(1, Infinity),
  height: between(1, Infinity),
  samples: RENDERER_RULES.samples,
  quality: RENDERER_RULES.quality,
  limits: plainData,
  format: oneOf("png", "jpeg", "webp"),
  imageQuality: between(1, 100),
  background: anything,
  framing: plainData,
  style: plainData,
  load: plainData,
  timeout: rule("a number of milliseconds above 0", (value) => typeof value === "number" && value > 0),
  signal: RENDER_RULES.signal,
};

/** A copy of a File between threads loses its name. */
function portableFile(file: unknown): NamedFile {
  const { name, webkitRelativePath, bytes, arrayBuffer } = Object(file);
  const content = ArrayBuffer.isView(file) || arrayBuffer || "byteLength" in Object(file) ? file : bytes;
  if (!content)
    throw new ScanlightError("source: must be a path, a URL, bytes, a File, { name, bytes }, or a list of files");
  return { name: webkitRelativePath || name || "model", bytes: content };
}

/** The same source, as something that can be copied to a worker and means the same there. */
export function portable(source: ModelSource): ModelSource {
  if (typeof source === "string") return pageUrl() ? new URL(source, pageUrl()).href : source;
  if ("href" in Object(source)) return (source as URL).href;
  const isList = Symbol.iterator in Object(source) && !ArrayBuffer.isView(source);
  return isList ? Array.from(source as Iterable<unknown>, portableFile) : portableFile(source);
}
