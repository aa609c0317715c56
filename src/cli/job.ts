// Loads and draws one input, on the main thread or in a worker. It prints and writes nothing, but sends notices.
import { pixelMemory } from "../formats/images/image.ts";
import { explainBlank, type Frame, type Scene, type Sheet } from "../index.ts";
import type { Job } from "../service/serve.ts";
import { allocateInNextHeap } from "../simd/memory/next-heap.ts";
import { type EnvironmentFlags, readEnvironmentFlag, surround } from "./environment.ts";
import type { Input } from "./find.ts";
import { nameOf, openInput } from "./input.ts";
import { BACKDROP, chooseShader } from "./look.ts";
import { fillPatterns, type Patterns } from "./names.ts";
import { drawPictures, Easel, type EaselFlags, type PictureFlags } from "./pictures.ts";
import { planShots, type ShotFlags, wantsSequence } from "./shots.ts";

export interface JobFlags extends EnvironmentFlags, ShotFlags, EaselFlags, PictureFlags {}

/** Plain data, since it may be copied to a worker. */
export interface Request {
  input: Input;
  flags: JobFlags;
  patterns: Patterns;
  /** How many inputs there are in all. */
  inputs: number;
}

export type Notice =
  | { type: "read"; path: string }
  | { type: "warning"; message: string }
  | { type: "plan"; paths: string[] }
  | { type: "progress"; text: string }
  | { type: "picture"; path: string; bytes: Uint8Array };

/** Most pictures are plainly not blank, and those need not load what explains one. */
function isOneColor({ color }: Pick<Frame, "color">): boolean {
  const bytes = Buffer.from(color.buffer, color.byteOffset, color.length);
  return bytes.subarray(4).equals(bytes.subarray(0, -4));
}

/** A job keeps its renderer from one input to the next. */
export function createJob(): Job<Request, void, Notice> {
  let easel: Easel | undefined;
  return async ({ input, flags, patterns, inputs }, notify) => {
    if (inputs === 1) pixelMemory.allocate = allocateInNextHeap;
    easel ??= new Easel(flags, inputs);
    const opened = await openInput(input.source, flags, (path) => notify({ type: "read", path }));
    const [scene, { isDocument }] = [surround(opened, await readEnvironmentFlag(flags)), opened];
    if (flags.skybox && !scene.environmentMap)
      notify({ type: "warning", message: "--skybox has no --environment-map to show" });
    for (const message of scene.warnings) notify({ type: "warning", message });
    const shots = await planShots(
      isDocument ? scene : { ...scene, background: BACKDROP },
      !isDocument,
      flags,
      await chooseShader(flags),
    );
    const frames = wantsSequence(flags) ? shots.count : undefined;
    const paths = fillPatterns(patterns, { ...input, source: nameOf(input.source) }, frames);
    notify({ type: "plan", paths: Object.values(paths).flat() });

    const told = new Set(scene.warnings);
    // A document may be meant to show only its background.
    let mayBeBlank = scene.objects.length > 0;
    let whyBlank: string | undefined;
    let framesDone = 0;
    async function onFrame(index: number, frame: Frame | Sheet, drawn: Scene): Promise<void> {
      for (const message of drawn.warnings.filter((warning) => !told.has(warning))) {
        told.add(message);
        notify({ type: "warning", message });
      }
      whyBlank = mayBeBlank && isOneColor(frame) ? await explainBlank(drawn, frame) : undefined;
      mayBeBlank = whyBlank !== undefined;
      framesDone = index + 1;
      if (frames) notify({ type: "progress", text: `frame ${framesDone}/${frames}` });
    }
    easel.onProgress = (done): void => {
      const frame = frames ? `frame ${framesDone + 1}/${frames}: ` : "";
      notify({ type: "progress", text: `${frame}refining ${Math.round(100 * done)}%` });
    };
    for await (const { layer, index, bytes } of drawPictures(shots, easel, patterns, flags, onFrame)) {
      notify({ type: "picture", path: paths[layer][index], bytes });
    }
    if (whyBlank) notify({ type: "warning", message: `nothing shows in the picture: ${whyBlank}` });
  };
}
