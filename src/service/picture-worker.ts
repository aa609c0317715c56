// The worker of `renderPicture`.
import { openFile } from "../document/file.ts";
import { viewportAt } from "../document/viewport.ts";
import { ENCODERS } from "../encode/index.ts";
import { createRenderer, explainBlank, frameScene, type Renderer, restyleScene } from "../index.ts";
import type { EncodedPicture, PictureRequest } from "./request.ts";
import { serve } from "./serve.ts";

const USUAL_SIDE = 512;
const TRANSPARENT = [0, 0, 0, 0];

let kept: { renderer: Renderer; limits: string } | undefined;

/** The pool already has a worker on each core, so each draws on one thread. */
async function rendererFor({ limits }: PictureRequest["options"]): Promise<Renderer> {
  if (kept?.limits === JSON.stringify(limits ?? {})) return kept.renderer;
  const renderer = await createRenderer({ width: 1, height: 1, threads: 1, reuseBuffers: true, limits });
  await kept?.renderer.dispose();
  kept = { renderer, limits: JSON.stringify(limits ?? {}) };
  return renderer;
}

serve(async ({ source, options }: PictureRequest): Promise<EncodedPicture> => {
  const { format = "png", style, framing, quality, limits } = options;
  const { scene: loaded, isDocument } = await openFile(source, { ...options.load, limits });
  const scene = style ? restyleScene(loaded, style) : loaded;
  if (options.background) scene.background = options.background as number[];
  else if (!isDocument && !style?.drawing) scene.background = TRANSPARENT;
  if (framing || !isDocument) scene.camera = frameScene(scene, { still: true, ...framing });

  const width = options.width ?? options.height ?? scene.width ?? USUAL_SIDE;
  const height = options.height ?? options.width ?? scene.height ?? width;
  scene.viewport = viewportAt(scene, { width, height });
  const renderer = await rendererFor(options);
  renderer.resize(width, height, options.samples ?? scene.samples ?? 4);
  const frame = await renderer.render(scene, { quality });
  const whyBlank = await explainBlank(scene, frame);
  const warnings = whyBlank ? [...scene.warnings, `nothing shows in the picture: ${whyBlank}`] : scene.warnings;
  const bytes = await ENCODERS[format](frame, { quality: options.imageQuality });
  return { bytes, type: `image/${format}`, width, height, warnings };
});
