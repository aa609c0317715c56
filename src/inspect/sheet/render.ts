// Draws a sheet: the paper, each view onto it, and the labels over all.
import { createRenderer, type Frame } from "../../renderer.ts";
import { requireLoaded } from "../../scene/checks/check.ts";
import { mustBe, refuse } from "../../scene/checks/rules.ts";
import { framedObjects } from "../../scene/framing/framing.ts";
import { measureScene } from "../../scene/measure.ts";
import type { Scene } from "../../scene/types.ts";
import type { Rectangle } from "../../viewing/types.ts";
import { describeCamera } from "../camera.ts";
import type { Sheet, SheetOptions } from "../types.ts";
import { labelScene } from "./labels.ts";
import { layOut } from "./layout.ts";

const THIRD_ANGLE = ["top", "isometric", "front", "right"] as const;

type Pixels = Pick<Frame, "color" | "depth">;
/** The pixels need to last only until the next call. */
export type DrawScene = (scene: Scene, width: number, height: number) => Promise<Pixels>;

function paste(sheet: Pixels, sheetWidth: number, view: Pixels, { x, y, width, height }: Rectangle): void {
  for (let row = 0; row < height; row++) {
    const [from, to] = [row * width, (y + row) * sheetWidth + x];
    sheet.color.set(view.color.subarray(4 * from, 4 * (from + width)), 4 * to);
    sheet.depth.set(view.depth.subarray(from, from + width), to);
  }
}

/** "Over", with straight alpha. */
function overlay(under: Uint8ClampedArray, over: Uint8ClampedArray): void {
  for (let at = 0; at < over.length; at += 4) {
    const alpha = over[at + 3];
    if (alpha === 0) continue;
    const rest = (under[at + 3] * (255 - alpha)) / 255;
    for (let k = 0; k < 3; k++) under[at + k] = (over[at + k] * alpha + under[at + k] * rest) / (alpha + rest);
    under[at + 3] = alpha + rest;
  }
}

export async function drawSheet(
  scene: Scene,
  { width, height, views = [...THIRD_ANGLE] }: Pick<SheetOptions, "width" | "height" | "views">,
  draw: DrawScene,
): Promise<Sheet> {
  if (!Array.isArray(views) || views.length === 0) refuse("views", mustBe("a list of one view or more", views));
  const layout = layOut(scene, views, width, height);
  const { bounds } = measureScene({ objects: framedObjects(scene.objects) });
  const plain = { ...scene, viewport: undefined, skybox: false };
  const paper = await draw({ ...plain, objects: [] }, width, height);
  const pixels = { color: paper.color.slice(), depth: paper.depth.slice() };
  for (const { camera, viewport } of layout.cells) {
    paste(pixels, width, await draw({ ...plain, camera }, viewport.width, viewport.height), viewport);
  }
  overlay(pixels.color, (await draw(labelScene(layout, bounds, scene), width, height)).color);
  return {
    width,
    height,
    ...pixels,
    unitsPerPixel: layout.unitsPerPixel,
    size: bounds.max.map((high, k) => high - bounds.min[k]) as Sheet["size"],
    views: layout.cells.map(({ name, camera, viewport }) => ({
      name,
      ...describeCamera(camera, { width, height, viewport }),
    })),
  };
}

export async function renderSheet(scene: Scene, options: SheetOptions): Promise<Sheet> {
  requireLoaded(scene);
  const { views: _, samples = 4, ...others } = options ?? {};
  const renderer = await createRenderer({ ...others, samples });
  try {
    return await drawSheet(scene, options, (each, width, height) => {
      renderer.resize(width, height);
      return renderer.render(each);
    });
  } finally {
    await renderer.dispose();
  }
}
