// What a back end hands to shading. Everything is in camera space, where the eye is the origin.
import type { Lighting, Pyramid, ShadowMap } from "../frame/types.ts";
import type { Material, Texture, TextureSlot } from "../scene/types.ts";
import type { Vec3, Vec4 } from "./vector.ts";

/** A place on a primitive. */
export interface SurfacePoint {
  readonly position: Vec3;
  /** The face's, or the mix of the vertices'. It may have any length, and is not yet turned over on a back face. */
  readonly normal: Vec3;
}

/** What a primitive has at one pixel. */
export interface Fragment extends SurfacePoint {
  /** The material's colour, times the vertices', times the texture's. */
  readonly color: Vec4;
  /** The direction in which u grows, of any length. The last number is negative where the frame is left-handed. */
  readonly tangent: Vec4;
  /** Set on a back face that is lit with its normal reversed. */
  readonly turnedOver: boolean;
  /** How long one of the mesh's units is. */
  readonly objectScale: number;
  /** The primitive's corners, and how much each counts here. */
  readonly corners: readonly [SurfacePoint, SurfacePoint, SurfacePoint];
  readonly weights: Vec3;
  /** Linear RGBA from one of the material's maps. White if it has none in that slot. */
  texel(slot: TextureSlot): Vec4;
}

/** What shading reads from pictures that were made before. Each back end writes these by hand. */
export interface Lookups {
  /** The share of the texels around a place in a shadow map that are no nearer than `depth`. */
  shadow(map: ShadowMap, column: number, row: number, depth: number): number;
  /** The depth of the one texel nearest to a place. */
  depth(map: ShadowMap, column: number, row: number): number;
  /** Filters between texels, and between levels. `u` and `v` run from 0 to 1. */
  sample(picture: Pyramid, u: number, v: number, level: number): Vec4;
  /** Filters between a texture's texels, without its transform, wraps or mipmaps. */
  table(texture: Texture, u: number, v: number): Vec4;
}

/** All that a shading is given, for its terms to hand on. */
export interface Context {
  readonly material: Material;
  readonly lighting: Lighting;
  readonly fragment: Fragment;
  readonly lookups: Lookups;
}

/** Gives a fragment's linear colour and its alpha. */
export type ShadingFunction = (context: Context) => Vec4;
