// The optional parts of a scene and of a material that real-time engines have, beyond lighting a surface.
import type { vec3, vec4 } from "gl-matrix";
import type { Texture } from "./types.ts";

export interface SceneEffects {
  fog?: Fog;
  /** What lies outside any of these is cut from the picture. It still casts its shadow. */
  clippingPlanes?: ClippingPlane[];
  /** "encoded" blends, fogs and antialiases the picture's sRGB levels, as WebGL programs mostly do. Left out: "linear". */
  blendSpace?: "linear" | "encoded";
}

/**
 * By the distance z along the gaze, a surface takes the fog's colour: smoothly from `near` to `far`, or by
 * 1 - exp(-(density z)²).
 */
export type Fog = { color: vec3; near: number; far: number } | { color: vec3; density: number };

/** `[a, b, c, d]` in world space. A point is outside where a x + b y + c z + d is below 0. */
export type ClippingPlane = vec4;

/** With the surface's colour s and alpha a, what is behind becomes: see docs/effects.md. */
export type Blend = "replace" | "over" | "add" | "subtract" | "multiply" | "keep";

export type DepthTest =
  "never" | "less" | "equal" | "lessOrEqual" | "greater" | "notEqual" | "greaterOrEqual" | "always";

/** How a material's fragments meet the picture. */
export interface DrawingState {
  /** Left out: "over" if `alpha` is "blend", else "replace". */
  blend?: Blend;
  /** Left out: "less". */
  depthTest?: DepthTest;
  /** Left out: only if `blend` is "replace". */
  depthWrite?: boolean;
  /** As `glPolygonOffset`: moves triangles back by this many pixels of their slope, and this many steps of 2^-23. */
  depthOffset?: [slope: number, steps: number];
  /** What lies outside any of these is cut away, from shadows too. */
  clippingPlanes?: ClippingPlane[];
  /** Cuts only what lies outside all of the material's planes. */
  clipIntersection?: boolean;
}

export interface MaterialEffects extends DrawingState {
  /** False keeps the scene's fog off it. */
  fog?: boolean;
  /** Whether the scene's exposure and tone mapping apply. Left out: only to "pbr". */
  toneMapped?: boolean;
  /** Its green multiplies the alpha. */
  alphaTexture?: Texture;
  /** Baked light, times `lightStrength`. It lights "baked", and adds to the ambient light of "lambert", "banded" and "pbr". */
  lightTexture?: Texture;
  lightStrength?: number;
  /** Multiplies the light that it takes from the environment. Left out: 1. */
  environmentStrength?: number;
  /** How much "lambert" or "baked" mirrors the environment. Left out: 0. */
  reflectivity?: number;
  /** How the mirror image joins the surface's own colour. Left out: "multiply". */
  reflectionBlend?: "multiply" | "mix" | "add";
  /** For "matcap", a picture of a lit ball. For "banded", a ramp whose red gives the light for n.l from -1 to 1. */
  shadingTexture?: Texture;
  /** "realtime" gives "pbr" the approximations that Filament and its followers use. Left out: "gltf". */
  brdf?: "gltf" | "realtime";
  /** The size of a tangent's fourth number is the bitangent's length over the tangent's. */
  stretchedTangents?: boolean;
}
