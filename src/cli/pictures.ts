// Draws shots, and encodes the frames as the bytes of files.
import { constants, deflateSync } from "node:zlib";
import { nextTurn } from "#platform/threads.ts";
import { ENCODERS, type PictureFormat } from "../encode/index.ts";
import { FILTERS, writePng } from "../encode/png.ts";
import {
  createRenderer,
  type Frame,
  type Limits,
  type OutputName,
  type Quality,
  type Renderer,
  type Scene,
  type Sheet,
} from "../index.ts";
import { TEXTURE_SLOTS } from "../scene/checks/scene-rules.ts";
import type { Layer, Pattern, Patterns } from "./names.ts";
import type { Shots } from "./shots.ts";

export interface EaselFlags {
  samples?: "1" | "4";
  quality?: Quality;
  backend?: Renderer["backend"];
  threads?: number;
  limit?: Partial<Limits>;
}

/** Below all of these, drawing alone is quicker than starting workers, which takes some 40 ms. */
const FEW_PIXELS = 1_000_000;
const FEW_VERTICES = 50_000;
const FEW_TEXELS = 2_000_000;

function isLight({ objects }: Scene): boolean {
  const materials = [...new Set(objects.map(({ material }) => material))];
  const images = new Set(materials.flatMap((material) => TEXTURE_SLOTS.map((slot) => material[slot]?.data)));
  return (
    objects.reduce((sum, { mesh }) => sum + mesh.positions.length / 3, 0) < FEW_VERTICES &&
    [...images].reduce((sum, image) => sum + (image?.length ?? 0) / 4, 0) < FEW_TEXELS
  );
}

/** One renderer for all the pictures of a call. */
export class Easel {
  private readonly flags: EaselFlags;
  private readonly inputs: number;
  private renderer?: Renderer;
  /** Hears how far a frame of quality "best" has come, from 0 to 1. */
  onProgress?: (done: number) => void;

  constructor(flags: EaselFlags, inputs: number) {
    this.flags = flags;
    this.inputs = inputs;
  }

  async draw(scene: Scene, { width, height, count }: Shots, outputs?: OutputName[]): Promise<Frame> {
    const { backend, threads, quality, limit } = this.flags;
    const samples = Number(this.flags.samples ?? scene.samples) === 1 ? 1 : 4;
    const isSmall = (): boolean =>
      quality !== "best" && this.inputs * count * width * height < FEW_PIXELS && isLight(scene);
    this.renderer ??= await createRenderer({
      width,
      height,
      samples,
      backend,
      threads: threads ?? (isSmall() ? 1 : undefined),
      limits: limit,
      reuseBuffers: true,
    });
    this.renderer.resize(width, height, samples);
    return this.renderer.render(scene, { quality, outputs, onProgress: ({ done }) => this.onProgress?.(done) });
  }
}

/** After Paeth's filter, runs are most of what there is to find. Level 4 takes over twice as long, and saves an eighth. */
function deflate(bytes: Uint8Array): Uint8Array {
  return deflateSync(bytes, { strategy: constants.Z_RLE, chunkSize: 1 << 18 });
}

/** The layers that hold one of a frame's outputs. */
const EXTRAS: [Layer, OutputName][] = [
  ["depth", "distance"],
  ["normals", "normal"],
  ["objects", "object"],
  ["primitives", "primitive"],
];

export interface PictureFlags {
  imageQuality?: number;
}

export interface Picture {
  layer: Layer;
  index: number;
  bytes: Uint8Array;
}

/** A file for each frame of each layer, but for a GIF, which is one file for all the frames. */
export async function* drawPictures(
  shots: Shots,
  easel: Easel,
  patterns: Patterns,
  { imageQuality }: PictureFlags,
  onFrame: (index: number, frame: Frame | Sheet, scene: Scene) => Promise<void>,
): AsyncGenerator<Picture> {
  const { output, cameraJson } = patterns;
  const extras = EXTRAS.filter(([layer]) => patterns[layer]);
  const gif = output.format === "gif" ? new (await import("./gif.ts")).Gif(shots.fps) : undefined;
  const format = output.format.replace("jpg", "jpeg") as PictureFormat;
  for (let index = 0; index < shots.count; index++) {
    const scene = shots.scene(index);
    const sheet = await shots.drawSheet?.(scene, shots, (view, width, height) =>
      easel.draw(view, { ...shots, width, height }),
    );
    const frame =
      sheet ??
      (await easel.draw(
        scene,
        shots,
        extras.map(([, name]) => name),
      ));
    await onFrame(index, frame, scene);
    // Ctrl+C is only heard between turns of the event loop.
    await nextTurn();
    if (gif) gif.add(frame);
    else if (format === "png") yield { layer: "output", index, bytes: await writePng(frame, FILTERS.paeth, deflate) };
    else yield { layer: "output", index, bytes: await ENCODERS[format](frame, { quality: imageQuality }) };
    if (cameraJson)
      yield { layer: "cameraJson", index, bytes: (await import("./inspect.ts")).encodeCamera(frame, scene) };
    for (const [layer, name] of extras) {
      const grid = { ...frame, values: (frame as Required<Frame>)[name] };
      const { encodeLayer } = await import("./layers.ts");
      yield { layer, index, bytes: await encodeLayer(name, grid, (patterns[layer] as Pattern).format) };
    }
  }
  if (gif) yield { layer: "output", index: 0, bytes: gif.finish() };
}
