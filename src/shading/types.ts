// What a back end hands to shading. Everything is in camera space, where the eye is the origin.
import type { Lighting } from "../frame/types.ts";
import type { Material, TextureSlot } from "../scene/types.ts";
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
  /** The primitive's corners, and how much each counts here. */
  readonly corners: readonly [SurfacePoint, SurfacePoint, SurfacePoint];
  readonly weights: Vec3;
  /** Linear RGBA from one of the material's maps. White if it has none in that slot. */
  texel(slot: TextureSlot): Vec4;
}

/** What shading reads from pictures that were drawn before. Each back end writes these by hand. */
export interface Lookups {
  /** The share of the shadow-casting light that reaches a point. 1 if no light casts shadows. */
  shadow(position: Vec3): number;
}

/** Gives a fragment's linear colour and its alpha. */
export type ShadingFunction = (material: Material, lighting: Lighting, fragment: Fragment, lookups: Lookups) => Vec4;
