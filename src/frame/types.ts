// The plan of a frame: all the work that is neither per vertex nor per pixel, done once for both back ends.

import type { mat3, mat4, vec3, vec4 } from "gl-matrix";
import type { EnvironmentMap, Ground, Material, Mesh, Scene, Shading } from "../scene/types.ts";
import type { Rectangle } from "../viewing/types.ts";
import type { Atmosphere } from "./atmosphere.ts";
import type { Clipping } from "./clipping.ts";
import type { ShadowStage } from "./shadow.ts";
import type { DrawState } from "./state.ts";

export interface Picture {
  width: number;
  height: number;
  samples: 1 | 4;
}

export interface FramePlan {
  /** They are drawn first. */
  shadowMaps: ShadowMap[];
  main: Pass;
  lighting: Lighting;
  /** The scene's environment map, which `prepare` blurs for the lighting, and shows as the sky. */
  environment?: { map: EnvironmentMap; mapFromCamera: mat4; isShown: boolean };
  /** What quality "best" draws more shadow maps of, and catches them on. */
  shadowStage?: ShadowStage;
  ground?: Ground;
  background: vec4;
  encoding: Scene["encoding"];
  /** The meshes and texture data of every object, in view or not. A back end may drop its copies of all others. */
  resources: Set<Mesh | Uint8Array>;
}

/** One run of the pipeline. */
export interface Pass extends Picture {
  viewport: Rectangle;
  /** Textures are filtered over this share of a pixel's width. Left out: 1. */
  footprint?: number;
  /** Only pixels in here are drawn: the part of the viewport that is in the picture. */
  scissor: Rectangle;
  clipFromCamera: mat4;
  /** In drawing order: solid objects as the scene lists them, then blended ones from far to near. */
  draws: Draw[];
  /** Blended fragments are sorted by depth at each sample, whatever the order of the draws. */
  sortsLayers?: boolean;
  /** Blending and antialiasing work on sRGB levels, and not on light. */
  blendsEncoded?: boolean;
  /** The back end gives `hits` too. */
  keepsHits?: boolean;
  /** The back end may leave `depth` unwritten until `finishDepths` is called. */
  defersDepths?: boolean;
  /** At depth z, moving one pixel's width away from the eye adds `base + slope * z` to the depth. */
  depthPerPixel: { base: number; slope: number };
}

/** One mesh with one material in one place. */
export interface Draw {
  /** The index in `scene.objects`, or -1 for the ground and the sky. */
  object: number;
  mesh: Mesh;
  material: Material;
  /** A name in shading/shade.ts. */
  shading: Shading | "toon" | "glow" | "contact" | "sky";
  worldFromObject: mat4;
  cameraFromObject: mat4;
  clipFromObject: mat4;
  /** The inverse transpose of `cameraFromObject`, up to a positive factor. */
  normalMatrix: mat3;
  /** The model matrix reverses the winding of triangles. */
  mirrored: boolean;
  /** Push triangles back, so that they hide nothing that touches them within this many pixels. Below 0: pull them nearer. */
  clearance: number;
  /** Above 0: draw lines only where they are hidden, in dashes of this many pixels. */
  dash: number;
  /** Its material then counts as "blend", whatever it was. */
  state?: DrawState;
  clipping?: Clipping;
}

/** Vectors are in camera space. */
export interface Lighting extends Atmosphere {
  ambient: Float64Array;
  lights: FrameLight[];
  /** Towards the first directional light, or along the gaze if there is none. */
  toKeyLight: Float64Array;
  /** In a parallel projection: the unit vector towards the eye, which is the same everywhere. */
  parallelToEye: Float64Array | undefined;
  clipFromCamera: mat4;
  environment: number;
  exposure: number;
  toneMapping: Scene["toneMapping"];
  encoding: Scene["encoding"];
  /** Level i is blurred for the roughness i / (ENVIRONMENT_LEVELS - 1). Left out: the studio. */
  environmentMap?: { levels: Pyramid; mapFromCamera: mat4 };
  /** What lies behind glass. `rows` is the viewport's height, and the matrix gives u and v. */
  backdrop?: { levels: Pyramid; rows: number; pictureFromCamera: mat4 };
  /** Directions of the surroundings, each with the light that it stands for and what blocks it. */
  probes?: { toSky: vec3; light: vec3; solidAngle: number; map: ShadowMap }[];
  /** With probes: the radiance of what surfaces see of each other, in a grid of so many `cells` along x, y and z. */
  bounce?: { levels: Pyramid; cells: number[]; gridFromCamera: mat4 };
  /** With probes: the share of the ambient light and the lights that stands for surroundings too. */
  fillShare?: number;
}

/** The scene as a light sees it. Only its depths are kept. */
export interface ShadowMap {
  pass: Pass;
  size: number;
  /** After the divide by w, gives a column, a row and a depth. */
  mapFromCamera: mat4;
}

/** RGBA, with a border of one texel that holds what lies beyond each edge. */
export interface FloatPicture {
  width: number;
  height: number;
  texels: Float32Array;
}

export type Pyramid = FloatPicture[];

export interface FrameLight {
  color: Float64Array;
  /** Towards a directional light, or against the beam of a spot light. */
  toLight: Float64Array;
  /** Of a point or spot light. */
  position: Float64Array | undefined;
  range: number;
  decay: number;
  fadesSmoothly: boolean;
  /** Takes the cosine of the angle off the beam to 0 at the outer cone and to 1 at the inner. */
  coneScale: number;
  coneOffset: number;
  followsCamera: boolean;
  /** None if it casts no shadow. */
  shadowMaps: ShadowMap[];
}

export interface FrameBuffers {
  color: Uint8ClampedArray;
  depth: Float32Array;
  finishDepths?(): void;
  hits?: Hits;
}

/** Which primitive each pixel's depth came from. Primitive i of draw k has the number `starts[k] + i`. */
export interface Hits {
  /** They mean nothing where the depth is 1. */
  numbers: Int32Array;
  draws: Draw[];
  starts: number[];
}

/** One run of a back end. Its buffers stay valid until the next. */
export type DrawFrame = (plan: FramePlan) => Promise<FrameBuffers>;

export interface Backend {
  readonly threads: number;
  /** Why it has one thread where more were wanted. */
  readonly fallback?: string;
  /** The buffers stay valid until the next call. Calls never overlap. */
  draw(plan: FramePlan, signal?: AbortSignal): Promise<FrameBuffers>;
  dispose(): Promise<void>;
}
