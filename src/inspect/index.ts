// Looking into a model. Each call loads its code when it is first used.
import type { Frame } from "../renderer.ts";
import type { FramingOptions } from "../scene/framing/framing.ts";
import type { Scene } from "../scene/types.ts";
import type { Camera } from "../viewing/types.ts";
import type { Picture } from "../viewing/viewport.ts";
import type { CameraDescription, Part, PartChoice, Section, SectionPlane, Sheet, SheetOptions } from "./types.ts";

export type * from "./types.ts";

/** A scene's parts with their measures, each group before what it holds. */
export async function listParts(scene: Scene): Promise<Part[]> {
  return (await import("./parts.ts")).listParts(scene);
}

/**
 * A copy of a scene with only some of its parts. It keeps the camera.
 *
 * @example const open = await selectParts(scene, { hide: ["lid", "screw*"] });
 */
export async function selectParts(scene: Scene, choice: PartChoice): Promise<Scene> {
  return (await import("./parts.ts")).selectParts(scene, choice);
}

/** A camera that frames the named parts, and does not cut off what lies before or behind them. */
export async function frameParts(scene: Scene, names: string[], options?: FramingOptions): Promise<Camera> {
  return (await import("./parts.ts")).frameParts(scene, names, options);
}

/**
 * Cuts a scene, as it is posed, by a plane. Closed solids are capped and hatched.
 *
 * @example const { scene: half, area } = await sectionScene(scene, { normal: [0, -1, 0] });
 */
export async function sectionScene(scene: Scene, plane: SectionPlane): Promise<Section> {
  return (await import("./section/section.ts")).sectionScene(scene, plane);
}

/** Draws several parallel views at one scale, with their names and the model's sizes. */
export async function renderSheet(scene: Scene, options: SheetOptions): Promise<Sheet> {
  return (await import("./sheet/render.ts")).renderSheet(scene, options);
}

/** What it takes to trace a pixel of a picture back to the model, in any program. */
export async function describeCamera(camera: Camera, picture: Picture): Promise<CameraDescription> {
  return (await import("./camera.ts")).describeCamera(camera, picture);
}

/** Why a frame of a scene shows nothing but the background. Nothing if it shows more. */
export async function explainBlank(
  scene: Scene,
  frame: Pick<Frame, "width" | "height" | "color" | "depth">,
): Promise<string | undefined> {
  return (await import("./blank.ts")).explainBlank(scene, frame);
}
