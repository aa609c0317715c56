// What a frame needs before its main pass, if it has an environment map or glass. It loads only then.
import { isGlass } from "../frame/attributes.ts";
import type { DrawFrame, FrameBuffers, FramePlan } from "../frame/types.ts";
import { drawBackdrop } from "./backdrop.ts";
import { blurredLevelsOf } from "./environment.ts";
import { clearSkyDepths, skyDraw } from "./sky.ts";

/** The plan with all that shading looks up in its lighting, and with the sky among its draws. */
export async function prepare(plan: FramePlan, drawFrame: DrawFrame): Promise<FramePlan> {
  const prepared = { ...plan, lighting: { ...plan.lighting } };
  const { environment, main } = plan;
  if (environment) {
    prepared.lighting.environmentMap = {
      levels: blurredLevelsOf(environment.map),
      mapFromCamera: environment.mapFromCamera,
    };
  }
  if (environment?.isShown) {
    const sky = skyDraw(main);
    const firstBlended = main.draws.findIndex(({ material }) => material.alpha === "blend");
    prepared.main = {
      ...main,
      defersDepths: false,
      draws: main.draws.toSpliced(firstBlended < 0 ? main.draws.length : firstBlended, 0, sky),
    };
    prepared.resources.add(sky.mesh);
  }
  if (main.draws.some(isGlass)) prepared.lighting.backdrop = await drawBackdrop(prepared, drawFrame);
  return prepared;
}

export async function drawPrepared(plan: FramePlan, drawFrame: DrawFrame): Promise<FrameBuffers> {
  const frame = await drawFrame(await prepare(plan, drawFrame));
  if (plan.environment?.isShown) clearSkyDepths(frame.depth);
  return frame;
}
