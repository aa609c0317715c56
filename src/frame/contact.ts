// Surfaces that lie in one another are pulled towards the eye by a few hairs each, so that the right one shows.
import type { Contact } from "../scene/types.ts";
import { DECAL_CLEARANCE } from "./transparency.ts";
import type { Draw } from "./types.ts";

/** A layer takes four hairs: two by which what is not opaque is pulled anyway, and one for a front over a back. */
export function contactParts(draw: Draw, { layer, hasTwin }: Contact): Draw[] {
  const { material } = draw;
  const hairs = 4 * layer + (material.alpha === "opaque" ? 0 : 2);
  const side = (cull: typeof material.cull, more: number): Draw => ({
    ...draw,
    material: { ...material, cull },
    clearance: (hairs + more) * DECAL_CLEARANCE,
  });
  if (!hasTwin) return [side(material.cull, 0)];
  return material.cull === "none" ? [side("back", 1), side("front", 0)] : [side(material.cull, 1)];
}
