import type { Scene } from "../scene/types.ts";

/** A document's viewport keeps its share of a picture of another size than the document's own. */
export function viewportAt(scene: Scene, size: { width: number; height: number }): Scene["viewport"] {
  const { viewport } = scene;
  if (!viewport || !scene.width || !scene.height) return viewport;
  const [across, down] = [size.width / scene.width, size.height / scene.height];
  const [x, y] = [Math.round(viewport.x * across), Math.round(viewport.y * down)];
  const width = Math.max(1, Math.round((viewport.x + viewport.width) * across) - x);
  return { x, y, width, height: Math.max(1, Math.round((viewport.y + viewport.height) * down) - y) };
}
