// How the formats that say little or nothing about materials look.
import { createMaterial } from "../../scene/defaults.ts";
import type { Material, Mesh } from "../../scene/types.ts";
import { decodeSrgb } from "../../srgb.ts";

/** A cool grey that shows on light and dark backgrounds. */
export const NEUTRAL = [0.5, 0.53, 0.58] as const;
/** Unlit lines and points are darker, to stand out as much as a shaded surface does. */
export const NEUTRAL_UNLIT = [0.28, 0.33, 0.42] as const;

/** Files hold colours as they were picked on a screen, in sRGB. Anything outside 0..1 is clamped. */
export function linearFromSrgb(level: number): number {
  return level > 0 ? Math.min(decodeSrgb(level), 1) : 0;
}

/** These formats do not say which side of a surface is its outside, so both show. */
function surfaceMaterial(changes: Partial<Material> = {}): Material {
  const looks: Partial<Material> = { color: [...NEUTRAL, 1], specular: [0.12, 0.12, 0.12], shininess: 40 };
  return createMaterial({ ...looks, cull: "none", twoSided: true, ...changes });
}

function hasTranslucency(colors: Float32Array): boolean {
  for (let at = 3; at < colors.length; at += 4) if (colors[at] < 1) return true;
  return false;
}

/** How wide lines or points are drawn, which no format says. */
export function strokeFor({ mode, positions }: Mesh): Partial<Material> {
  if (mode === "lines") return { lineWidth: 1.5 };
  // About the spacing of points that are spread over a surface 500 pixels across.
  return { pointSize: Math.min(Math.max(Math.round(500 / Math.sqrt(positions.length / 3)), 2), 5) };
}

/** The material for one mesh, from whatever its file gives. */
export function materialFor(mesh: Mesh, given: Partial<Material> = {}): Material {
  const { mode, colors, normals, uvs } = mesh;
  const { texture, emissiveTexture, ...plain } = given;
  const material = surfaceMaterial(uvs ? given : plain);
  if (emissiveTexture && !uvs) material.emissive = [0, 0, 0];
  if (colors || material.texture) {
    // A scan's colours hold its lighting already, and an exporter's stock colour should not tint them.
    const alpha = material.color[3];
    if (!given.color || colors) material.color = [1, 1, 1, alpha];
    if (!given.specular) material.specular = [0, 0, 0];
    if (mode !== "triangles") material.shading = "unlit";
    if (colors && given.alpha !== "mask" && hasTranslucency(colors)) material.alpha = "blend";
  } else if (mode !== "triangles" && !normals && !given.color) {
    material.color = [...NEUTRAL_UNLIT, material.color[3]];
  }
  if (mode === "triangles") material.faceted = !normals;
  else Object.assign(material, strokeFor(mesh));
  return material;
}
