// "exact" transparency. A surface is drawn in up to two parts: where it is opaque, with the solid objects, and then
// the rest, blended. The depths of the first part keep the second off the same samples.
import type { Material } from "../scene/types.ts";
import { cached } from "./cache.ts";
import { cutOut } from "./cutout.ts";
import type { PlannedTexture } from "./mipmaps.ts";
import type { Draw } from "./types.ts";

/** An alpha from here on would round to 255. */
const OPAQUE = 0.999;

/** Snapping moves each of two surfaces in one plane by up to 1/512 pixel. */
export const DECAL_CLEARANCE = -1 / 128;

/** The least and the greatest alpha of RGBA values, from 0 to 1. */
const alphaRange = cached((values: Uint8Array | Float32Array) => {
  let [least, greatest] = [Infinity, -Infinity];
  for (let at = 3; at < values.length; at += 4) {
    if (values[at] < least) least = values[at];
    if (values[at] > greatest) greatest = values[at];
  }
  return values instanceof Float32Array ? [least, greatest] : [least / 255, greatest / 255];
});

/** The parts of a "mask" or "blend" surface. */
export function exactParts(draw: Draw): Draw[] {
  const { mesh, material: given } = draw;
  const ofTexels = given.texture ? alphaRange(given.texture.data) : [1, 1];
  const ofVertices = mesh.colors ? alphaRange(mesh.colors) : [1, 1];
  const [least, greatest] = [0, 1].map((end) => given.color[3] * ofTexels[end] * ofVertices[end]);
  const weighted: PlannedTexture | undefined = given.texture && { ...given.texture, alphaUse: "weight" };
  let material = ofTexels[0] < 1 ? { ...given, texture: weighted } : given;
  // A label must also show on a face that is "blend" only in name, so that one is pulled half as far.
  const part = (changes: Partial<Material>, pull = 2): Draw => ({
    ...draw,
    material: { ...material, ...changes },
    clearance: draw.clearance || (mesh.mode === "triangles" ? pull * DECAL_CLEARANCE : 0),
  });

  // A custom shader may give any alpha.
  if (given.shader) return [part({})];
  if (least >= (given.alpha === "mask" ? given.alphaCutoff : OPAQUE)) return [part({ alpha: "opaque" }, 1)];
  if (given.alpha === "mask") {
    if (!given.texture || ofVertices[0] < 1 || greatest < given.alphaCutoff) return [part({})];
    const texture = cutOut(given.texture, given.alphaCutoff / given.color[3]);
    material = { ...given, texture, color: [given.color[0], given.color[1], given.color[2], 1] };
  } else if (greatest < OPAQUE) {
    return [part({})];
  }
  return [part({ alpha: "mask", alphaCutoff: OPAQUE }), part({ alpha: "blend" })];
}
