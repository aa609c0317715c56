/** A pixel of a picture. */
export interface PixelQuery {
  width: number;
  height: number;
  /** The column, from 0 at the left. */
  x: number;
  /** The row, from 0 at the top, as in a frame. */
  y: number;
  /** As for `createRenderer`. Left out: 1. */
  samples?: 1 | 4;
}

export interface PixelExplanation {
  /** The pixel's RGBA bytes in a frame of the reference back end. */
  color: [number, number, number, number];
  /** The pixel's depth in that frame. */
  depth: number;
  /** One for each primitive that covers the pixel after clipping, in drawing order. */
  fragments: ExplainedFragment[];
}

/**
 * - "visible": it is the surface that shows. With four samples, several may share a pixel.
 * - "blended": it was mixed into what lay behind it, and wrote no depth.
 * - "overdrawn": it was drawn, and a nearer fragment replaced it later.
 * - "hidden": it failed the depth test.
 * - "discarded": it fell to an alpha mask, a gap between dashes or a custom shader.
 * - "culled": its triangle faces the way that the material culls.
 */
export type FragmentOutcome = "visible" | "blended" | "overdrawn" | "hidden" | "discarded" | "culled";

/** A primitive on its way from clip space to pixels. */
export interface ExplainedPrimitive {
  /** The index in `scene.objects`, or -1 for the ground. */
  object: number;
  /** The index among the mesh's primitives or, for an edge, among the edges that are drawn. */
  primitive: number;
  /** Edges come from `material.edges`. A "dashed-edge" is the second drawing of one, which shows where it is hidden. */
  kind: "triangle" | "line" | "point" | "edge" | "dashed-edge";
  /** Its corners before clipping, as x, y, z, w in clip space. */
  corners: number[][];
  /** Its corners after clipping, in order round the polygon. */
  clipped: ClippedCorner[];
  /** The runs of pixels that it covers, from the top down. A fragment has those up to 8 rows from its pixel. */
  spans: PixelSpan[];
}

export interface ClippedCorner {
  /** x, y, z, w in clip space. */
  clip: number[];
  /** Column, row and depth. Pixel centres are whole numbers. */
  window: number[];
  /** How much of each of the primitive's `corners` it is made of. */
  weights: number[];
}

/** The pixels of row `y` from `start` up to, but not including, `end`. */
export interface PixelSpan {
  y: number;
  start: number;
  end: number;
}

export interface ExplainedFragment extends ExplainedPrimitive {
  /** As the depth buffer would hold it, at the nearest sample that it covers. */
  depth: number;
  outcome: FragmentOutcome;
  /** If it is hidden or overdrawn: the index in `fragments` of the one that it lost to, if any. */
  lostTo?: number;
  /** The RGBA bytes that shading gave it, or would have given it. */
  color: [number, number, number, number];
  /** Bit i is set if it covers sample i. */
  coverage: number;
  /** How much each of `corners` counts at the pixel's centre, as the material interpolates. They sum to 1. */
  weights: number[];
  /** The same without perspective correction. */
  screenWeights: number[];
  /** How it came by its colour. Left out under a custom shader. */
  shading?: ExplainedShading;
}

/** From the surface to the colour. Vectors are in camera space, and colours in linear light. */
export interface ExplainedShading {
  /** The material's shading, or one that the renderer uses itself, as for the ground. */
  kind: string;
  /** If the material has a texture: where it is read, before its own transform, and the filtered RGBA found there. */
  uv?: number[];
  texel?: number[];
  /** RGBA: the material's colour, times the vertices', times the texel. */
  surfaceColor: number[];
  position: number[];
  /** Of unit length, after any normal map. An unlit surface has none. */
  normal?: number[];
  toEye: number[];
  /** One for each of the scene's lights, if the shading adds lights up. */
  lights: ExplainedLight[];
  /** What is left with no lights: the ambient term, the surroundings and the surface's own glow. */
  rest: number[];
  /** RGBA: `rest` plus each light's `term`, and for "pbr" then tone mapped. Encoding it gives the fragment's `color`. */
  linear: number[];
}

export interface ExplainedLight {
  /** Of unit length, and its dot product with the normal. */
  toLight: number[];
  cosine: number;
  /** The light's colour here, after its falloff and cone. */
  arriving: number[];
  /** The share of its term that no shadow takes. */
  unshadowed: number;
  /** What it adds to the colour. */
  term: number[];
  /** For "flat", "gouraud" and "phong": the two parts of `term`. */
  diffuse?: number[];
  specular?: number[];
}
