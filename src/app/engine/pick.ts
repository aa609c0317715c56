import type { Part, Renderer, Scene } from "../../index.ts";
import { partPath } from "../../inspect/parts.ts";

/** The place in `parts` of the innermost part at a point of the picture, given in fractions from its top left corner. */
export async function pickPart(
  renderer: Renderer,
  scene: Scene,
  parts: Part[],
  [x, y]: number[],
): Promise<number | undefined> {
  // Blended surfaces leave no object number, but whoever clicks on glass means the glass.
  const objects = scene.objects.map((object) =>
    object.material.alpha === "blend"
      ? { ...object, material: { ...object.material, alpha: "opaque" as const } }
      : object,
  );
  const { width, height, object } = await renderer.render({ ...scene, objects }, { outputs: ["object"] });
  const index = object[Math.floor(y * height) * width + Math.floor(x * width)];
  if (!(index >= 0)) return undefined;
  const wanted = JSON.stringify(partPath(objects[index], index));
  const found = parts.findIndex(({ path }) => JSON.stringify(path) === wanted);
  return found < 0 ? undefined : found;
}
