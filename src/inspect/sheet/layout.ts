// Where each view of a sheet goes, and its camera.
import { ScanlightError } from "../../errors.ts";
import { frameScene } from "../../scene/framing/framing.ts";
import type { ViewAngles, ViewName } from "../../scene/framing/views.ts";
import type { Scene } from "../../scene/types.ts";
import type { Camera, Rectangle, VolumeProjection } from "../../viewing/types.ts";

export interface Cell {
  name: string;
  viewport: Rectangle;
  camera: Camera;
}

export interface Layout {
  width: number;
  height: number;
  /** The height of a line of text, in pixels. The last line of the sheet is kept for the overall size. */
  line: number;
  cells: Cell[];
  unitsPerPixel: number;
}

/** In lines of text, on every side of a view, for its name and its dimensions. */
const BORDER = 1.6;

export function layOut(scene: Scene, views: (ViewName | ViewAngles)[], width: number, height: number): Layout {
  const columns = views.length <= 3 && width >= height ? views.length : Math.ceil(Math.sqrt(views.length));
  const rows = Math.ceil(views.length / columns);
  const line = Math.max(Math.round(Math.min(width, 1.5 * height) / 48), 12);
  const cell = { width: Math.floor(width / columns), height: Math.floor((height - 1.5 * line) / rows) };
  const [across, down] = [cell.width - 2 * BORDER * line, cell.height - 2 * BORDER * line];
  if (Math.min(across, down) < line) {
    throw new ScanlightError(`width, height: ${width} x ${height} is too small for a sheet of ${views.length} views`);
  }
  const cameras = views.map((view) => frameScene(scene, { view, projection: "orthographic", still: true }));
  const volumes = cameras.map(({ projection }) => projection as VolumeProjection);
  const unitsPerPixel = Math.max(
    ...volumes.flatMap(({ left, right, bottom, top }) => [(right - left) / across, (top - bottom) / down]),
  );
  const [right, top] = [(unitsPerPixel * cell.width) / 2, (unitsPerPixel * cell.height) / 2];
  const cells = views.map((view, index): Cell => {
    const { near, far } = volumes[index];
    const projection = { type: "orthographic", left: -right, right, bottom: -top, top, near, far } as const;
    return {
      name: typeof view === "string" ? view : `${view.azimuth}, ${view.elevation}`,
      viewport: { x: (index % columns) * cell.width, y: Math.floor(index / columns) * cell.height, ...cell },
      camera: { ...cameras[index], projection },
    };
  });
  return { width, height, line, cells, unitsPerPixel };
}
