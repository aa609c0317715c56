// `scanlight/service`: a model in, a picture out, and the calling thread free all the while.
import { coreCount } from "#platform/threads.ts";
import { checkOptions } from "../frame/options.ts";
import type { ModelSource } from "../index.ts";
import start from "./picture-worker.ts?thread";
import { JobPool } from "./pool.ts";
import { type EncodedPicture, PICTURE_RULES, type PictureOptions, type PictureRequest, portable } from "./request.ts";

export type { EncodedPicture, PictureOptions };

const USUAL_TIMEOUT = 30_000;
/** Past this much of JavaScript's own objects, Node ends the worker. Typed arrays are held by the `limits` instead. */
const HEAP_MEGABYTES = 2048;

let pool: JobPool<PictureRequest, EncodedPicture> | undefined;

/**
 * Loads, draws and encodes a model or a scene document in a worker. There is at most one worker for each core, and
 * further calls wait their turn. The workers never keep the process alive.
 *
 * @example
 * const { bytes, type } = await renderPicture(upload, { width: 256, format: "webp", timeout: 5000 });
 * @throws ScanlightError, whose `code` is "timeout" if the time ran out.
 */
export async function renderPicture(source: ModelSource, options: PictureOptions = {}): Promise<EncodedPicture> {
  checkOptions(options, PICTURE_RULES);
  const { timeout = USUAL_TIMEOUT, signal, ...rest } = options;
  // A worker has no use for the caller's flags, and some of them, such as --input-type, stop it from starting.
  pool ??= new JobPool(
    () => start({ execArgv: [], resourceLimits: { maxOldGenerationSizeMb: HEAP_MEGABYTES } }),
    coreCount(),
  );
  return pool.run({ source: portable(source), options: rest }, { timeout, signal });
}
