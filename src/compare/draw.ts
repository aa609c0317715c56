// Draws one scene with any set of faults.
import type { Image } from "../formats/images/image.ts";
import { planFrame } from "../frame/plan.ts";
import { finish } from "../frame/steps.ts";
import { STAGES } from "../pipeline/stages.ts";
import type { Renderer } from "../renderer.ts";
import type { Scene } from "../scene/types.ts";
import { FAULTS, type Fault } from "./faults.ts";

export type Drawer = (faults: Fault[]) => Promise<Image>;

/** Pictures are kept for reuse up to this many bytes. */
const MOST_KEPT = 256e6;

/** Only a fault in a stage needs the reference pipeline. The others are drawn by `renderer`, which is quicker. */
export function drawerOf(scene: Scene, renderer: Renderer, samples: 1 | 4): Drawer {
  const { width, height } = renderer;
  const kept = new Map<string, Image>();

  async function draw(faults: Fault[]): Promise<Image> {
    const faulty = faults.reduce(
      (sofar, fault) => fault.scene?.(sofar, scene.viewport ?? { width, height }) ?? sofar,
      scene,
    );
    const stages = faults.flatMap((fault) => fault.stages ?? []);
    const { drawFrame } = await import("../pipeline/pipeline.ts");
    const { color } =
      stages.length > 0
        ? finish(drawFrame(planFrame(faulty, { width, height, samples }), Object.assign({}, STAGES, ...stages)))
        : await renderer.render(faulty);
    return { width, height, data: new Uint8Array(color.buffer, color.byteOffset, color.length) };
  }

  return async (chosen) => {
    const faults = FAULTS.filter((fault) => chosen.includes(fault));
    const inDrawing = faults.filter((fault) => !fault.picture);
    const key = inDrawing.map((fault) => FAULTS.indexOf(fault)).join();
    const drawn = kept.get(key) ?? (await draw(inDrawing));
    if (kept.size * drawn.data.length < MOST_KEPT) kept.set(key, drawn);
    return faults.reduce((picture, fault) => fault.picture?.(picture) ?? picture, drawn);
  };
}
