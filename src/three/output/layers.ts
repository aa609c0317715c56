// Several renders can share one picture: side by side in viewports, or over each other with `autoClear` off.
// Each is drawn as a frame of its own, and they are put together here.
import { mat4 } from "gl-matrix";
import { OUTPUT_STEPS } from "../../frame/constants.ts";
import { encodingTable } from "../../frame/encoding.ts";
import type { Frame } from "../../renderer.ts";
import type { Scene } from "../../scene/types.ts";
import { projectionMatrix } from "../../viewing/projection.ts";
import type { Rectangle } from "../../viewing/types.ts";

/** One call of `clear`. */
export interface Clearing {
  area: Rectangle;
  /** Linear RGBA. Left out: the colours stay. */
  color?: number[];
  depth: boolean;
}

export function overlap(a: Rectangle, b: Rectangle): Rectangle {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const [right, bottom] = [Math.min(a.x + a.width, b.x + b.width), Math.min(a.y + a.height, b.y + b.height)];
  return { x, y, width: Math.max(right - x, 0), height: Math.max(bottom - y, 0) };
}

export function covers(outer: Rectangle, inner: Rectangle): boolean {
  const { width, height } = overlap(outer, inner);
  return width === inner.width && height === inner.height;
}

/** Draws only `area` of what the scene's camera shows in `viewport`. */
export function cropped(scene: Scene, viewport: Rectangle, area: Rectangle): Scene {
  if (covers(area, viewport)) return { ...scene, viewport: area };
  const shiftX = (2 * (viewport.x - area.x) + viewport.width - area.width) / area.width;
  const shiftY = (2 * (area.y - viewport.y) + area.height - viewport.height) / area.height;
  const matrix = mat4.fromTranslation([], [shiftX, shiftY, 0]);
  mat4.scale(matrix, matrix, [viewport.width / area.width, viewport.height / area.height, 1]);
  mat4.multiply(matrix, matrix, projectionMatrix(scene.camera.projection, 1));
  return { ...scene, viewport: area, camera: { ...scene.camera, projection: { type: "matrix", matrix } } };
}

/** A copy of `held`, or a transparent picture if that has another size. */
export function continued(held: Frame | undefined, width: number, height: number): Frame {
  const stats = { triangles: 0, lines: 0, points: 0 };
  if (held?.width === width && held.height === height && held.color.length > 0) {
    return { width, height, color: held.color.slice(), depth: held.depth.slice(), stats };
  }
  const color = new Uint8ClampedArray(4 * width * height);
  return { width, height, color, depth: new Float32Array(width * height).fill(1), stats };
}

export function clear(frame: Frame, { area, color, depth }: Clearing, encoding: Scene["encoding"]): void {
  const { x, y, width, height } = overlap(area, { x: 0, y: 0, width: frame.width, height: frame.height });
  const encode = (light: number): number => encodingTable(encoding)[Math.floor(Math.min(light, 1) * OUTPUT_STEPS)];
  const bytes = Uint8ClampedArray.from(color ?? [0, 0, 0, 0], (level, k) => (k < 3 ? encode(level) : 255 * level));
  const pixels = new Uint32Array(frame.color.buffer);
  for (let row = y; row < y + height; row++) {
    const start = row * frame.width + x;
    if (color) pixels.fill(new Uint32Array(bytes.buffer)[0], start, start + width);
    if (depth) frame.depth.fill(1, start, start + width);
  }
}

/** Lays `area` of a layer over the frame, where it is no farther. What wrote no depth counts as in front. */
export function lay(frame: Frame, layer: Frame, area: Rectangle, replaces: boolean): void {
  const { color, depth } = frame;
  for (let row = area.y; row < area.y + area.height; row++) {
    for (let pixel = row * frame.width + area.x, end = pixel + area.width; pixel < end; pixel++) {
      if (layer.depth[pixel] < 1 && layer.depth[pixel] > depth[pixel]) continue;
      depth[pixel] = Math.min(depth[pixel], layer.depth[pixel]);
      const at = 4 * pixel;
      const above = layer.color[at + 3];
      const below = replaces ? 0 : color[at + 3] * (1 - above / 255);
      if (!above && !replaces) continue;
      for (let k = at; k < at + 3; k++) color[k] = (layer.color[k] * above + color[k] * below) / (above + below || 1);
      color[at + 3] = above + below;
    }
  }
  frame.stats = layer.stats;
}
