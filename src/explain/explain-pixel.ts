import { LONGEST_SIDE } from "../frame/constants.ts";
import { planFrame } from "../frame/plan.ts";
import { checkScene } from "../scene/checks/check.ts";
import { numberRule, oneOf, type Rule, record, refined, refuse, under } from "../scene/checks/rules.ts";
import type { Scene } from "../scene/types.ts";
import type { PixelExplanation, PixelQuery } from "./types.ts";

function wholeBetween(low: number, high: number): Rule {
  return numberRule(`a whole number from ${low} to ${high}`, (n) => Number.isInteger(n) && n >= low && n <= high);
}

const side = wholeBetween(1, LONGEST_SIDE);
const later: Rule = () => undefined;
const queryRule = refined<PixelQuery>(
  record({ width: side, height: side, x: later, y: later, samples: oneOf(1, 4) }, ["width", "height"]),
  ({ width, height, x, y }) => under("x", wholeBetween(0, width - 1)(x)) ?? under("y", wholeBetween(0, height - 1)(y)),
);

/**
 * Runs the reference pipeline for one pixel, and tells what became of every primitive that covers it.
 *
 * @example
 * const { fragments } = await explainPixel(scene, { width: 640, height: 480, x: 320, y: 240 });
 * const picked = fragments.find((fragment) => fragment.outcome === "visible");
 */
export async function explainPixel(scene: Scene, pixel: PixelQuery): Promise<PixelExplanation> {
  checkScene(scene);
  refuse("pixel", queryRule(pixel, true));
  const { width, height, x, y, samples = 1 } = pixel;
  const plan = planFrame(scene, { width, height, samples });
  const meshes = scene.objects.map(({ mesh }) => mesh);
  const { tracePreparedPixel } = await import("./prepared-pixel.ts");
  const { color, depth, fragments } = await tracePreparedPixel(plan, meshes, x, y);
  return { color, depth, fragments };
}
