// A loaded scene: plain data with every default filled in. Angles are degrees, colours are linear, and matrices are
// column-major. Anything may change between frames except the contents of a mesh or of a texture's data, which
// renderers cache: give the object a new mesh or texture instead.
import type { mat4, vec3, vec4 } from "gl-matrix";
import type { Camera, Rectangle } from "../viewing/types.ts";
import type { MaterialEffects, SceneEffects } from "./effects.ts";
import type { Shader } from "./shader.ts";

export interface Scene extends SceneEffects {
  /** The picture size and the samples that the command line uses when it is given none. */
  width?: number;
  height?: number;
  samples?: 1 | 4;
  /** "linear" applies no transfer function to textures or output. */
  encoding: "srgb" | "linear";
  /** RGBA with straight alpha. */
  background: vec4;
  camera: Camera;
  /** The part of the picture to draw in. Left out: all of it. */
  viewport?: Rectangle;
  ambient: vec3;
  lights: Light[];
  /** Brightness of what surrounds "pbr" surfaces: `environmentMap`, or else a studio that turns with the camera. */
  environment: number;
  environmentMap?: EnvironmentMap;
  /** Turns `environmentMap`: by degrees about +y, counter-clockwise from above, or by a rotation matrix. */
  environmentRotation?: number | mat4;
  /** Shows `environmentMap` in place of the background. */
  skybox?: boolean;
  /** Applied to "pbr" surfaces and the skybox. */
  toneMapping: "neutral" | "aces" | "agx" | "reinhard" | "cineon" | "none";
  /** Multiplies their light before it is tone mapped. Left out: 1. */
  exposure?: number;
  /**
   * "exact" blends in order of depth at each pixel, and gives masks smooth edges and their true coverage at any size.
   * Left out: "classic", which blends object by object as OpenGL does.
   */
  transparency?: "classic" | "exact";
  /** An invisible floor that shows only the shadow falling on it. */
  ground?: Ground;
  objects: SceneObject[];
  /** The cameras that a model file holds. Assign one's `camera` to `scene.camera` to use it. */
  cameras: { name: string; camera: Camera }[];
  /** The clips that `poseScene` can play. Durations are seconds. */
  animations: { name: string; duration: number }[];
  /** The names that `loadModel`'s option `variant` takes, if the file has any. */
  variants?: string[];
  /** Of length, where a model file gives one: "mm", "in" and so on. */
  unit?: string;
  /** What was skipped or guessed while loading. */
  warnings: string[];
}

/** Equirectangular: the top row is +y, the middle column is +x, and three quarters across is +z. */
export interface EnvironmentMap {
  readonly width: number;
  readonly height: number;
  /** Linear RGB, top row first. */
  readonly data: Float32Array;
}

export interface SceneObject {
  name?: string;
  /** The names of the assemblies or nodes that hold it, outermost first. */
  groups?: string[];
  /** World from object. Keep it in doubles (a plain array), so that models far from the origin keep their shape. */
  matrix: mat4;
  mesh: Mesh;
  material: Material;
  /** All objects of a lower order are drawn before it. Left out: 0. */
  order?: number;
  /** What `frameScene` keeps in view in place of `mesh`: a loaded model's, without what is masked out or has strayed. */
  framedBy?: Mesh;
  contact?: Contact;
}

/** Settles which of two surfaces that lie in one another shows. `loadModel` sets it where it finds such. */
export interface Contact {
  /** The higher one shows: 1 for a decal, 2 for a decal on that, and so on. */
  layer: number;
  /** Its faces lie back to back with others, and the one that faces the eye shows. */
  hasTwin?: boolean;
}

export interface Mesh {
  readonly mode: "triangles" | "lines" | "points";
  readonly positions: Float32Array;
  /** Left out: the vertices in order. */
  readonly indices?: Uint32Array;
  /** Left out: computed for triangles. Lines and points without normals are drawn unlit. */
  readonly normals?: Float32Array;
  /** RGBA. */
  readonly colors?: Float32Array;
  readonly uvs?: Float32Array;
  /** The second set of texture coordinates. */
  readonly uvs1?: Float32Array;
  /** xyz and handedness, as in glTF. Left out: computed where a normal map needs them. */
  readonly tangents?: Float32Array;
}

/** docs/rendering.md, lighting.md and effects.md give their formulas. */
export type Shading =
  | "unlit"
  | "flat"
  | "gouraud"
  | "phong"
  | "pbr"
  | "normals"
  | "lambert"
  | "banded"
  | "baked"
  | "matcap"
  | "normalMap"
  | "depth"
  | "shadow";

export interface Material extends MaterialLayers, MaterialEffects {
  name?: string;
  shading: Shading;
  color: vec4;
  texture?: Texture;
  /** Light that the surface gives off, added by every lit shading. */
  emissive: vec3;
  /** For "flat", "gouraud" and "phong". */
  specular: vec3;
  shininess: number;
  /** For "pbr", as glTF 2.0 defines them. */
  metallic: number;
  roughness: number;
  normalScale: number;
  occlusionStrength: number;
  metallicRoughnessTexture?: Texture;
  normalTexture?: Texture;
  occlusionTexture?: Texture;
  emissiveTexture?: Texture;
  cull: "back" | "front" | "none";
  /** Light a back face with its normal reversed. */
  twoSided: boolean;
  /** Use each triangle's own normal instead of the vertex normals. "flat" always does. */
  faceted: boolean;
  alpha: "opaque" | "mask" | "blend";
  /** "mask" drops fragments whose alpha is below this. */
  alphaCutoff: number;
  interpolation: "perspective" | "screen";
  /** In pixels. */
  lineWidth: number;
  pointSize: number;
  /** False keeps it out of shadow maps, or them off it. */
  castShadow?: boolean;
  receiveShadow?: boolean;
  edges?: Edges;
  /** Replaces `shading`. Runs on the reference back end. */
  shader?: Shader;
}

/**
 * What glTF's KHR_materials extensions add to "pbr". Defaults, and the channels that each map is read from, are theirs.
 * A map multiplies its factor.
 */
export interface MaterialLayers {
  /** The index of refraction. Left out: 1.5. */
  ior?: number;
  /** Scale and tint what a non-metal reflects. Left out: 1 and white. */
  specularStrength?: number;
  specularStrengthTexture?: Texture;
  specularColor?: vec3;
  specularColorTexture?: Texture;
  /** If set, `color` is the diffuse colour and `specular` the reflectance, in place of `metallic` and `roughness`. */
  glossiness?: number;
  specularGlossinessTexture?: Texture;
  clearcoat?: number;
  clearcoatTexture?: Texture;
  clearcoatRoughness?: number;
  clearcoatRoughnessTexture?: Texture;
  clearcoatNormalScale?: number;
  clearcoatNormalTexture?: Texture;
  sheenColor?: vec3;
  sheenColorTexture?: Texture;
  sheenRoughness?: number;
  sheenRoughnessTexture?: Texture;
  transmission?: number;
  transmissionTexture?: Texture;
  /** Of the volume under the surface, in the mesh's units. Left out: 0, a thin wall that does not refract. */
  thickness?: number;
  thicknessTexture?: Texture;
  /** White light takes this colour over this distance, in world units. */
  attenuationColor?: vec3;
  attenuationDistance?: number;
  /** 20 over the Abbe number. */
  dispersion?: number;
  iridescence?: number;
  iridescenceTexture?: Texture;
  iridescenceIor?: number;
  /** The film's least and greatest thickness in nanometres, which its map runs between. Left out: 100 and 400. */
  iridescenceThickness?: [number, number];
  iridescenceThicknessTexture?: Texture;
  anisotropy?: number;
  /** From the tangent, counter-clockwise. */
  anisotropyRotation?: number;
  anisotropyTexture?: Texture;
  diffuseTransmission?: number;
  diffuseTransmissionTexture?: Texture;
  diffuseTransmissionColor?: vec3;
  diffuseTransmissionColorTexture?: Texture;
}

/** The fields of a material that hold a texture. */
export type TextureSlot = "texture" | Extract<keyof Material, `${string}Texture`>;

/** Lines drawn along the edges of a triangle mesh. */
export interface Edges {
  /** "wireframe": every edge. "outline": creases, borders and silhouettes. */
  show: "wireframe" | "outline";
  color: vec4;
  /** In pixels. */
  width: number;
  /** Faces that meet at more than this angle make a crease. */
  creaseAngle: number;
  /** What happens to an edge behind a surface. */
  hidden: "removed" | "dashed";
  /** False draws the edges alone. */
  surface: boolean;
}

export type Wrap = "repeat" | "clamp" | "mirror";

export interface Texture {
  readonly width: number;
  readonly height: number;
  /** RGBA bytes; v = 0 is the first row. Textures that share this array share their mipmaps. */
  readonly data: Uint8Array;
  filter: "nearest" | "bilinear" | "trilinear";
  /** The filter where a texel is larger than a pixel. Left out: follows `filter`. */
  magnify?: "nearest" | "bilinear";
  /** Whether `filter` reads the nearest mipmap, or mixes two. Left out: "linear" for "trilinear", else "none". */
  mipmaps?: "none" | "nearest" | "linear";
  /** With mipmaps, the texture stays sharp where it is squeezed up to this many times more one way. Left out: 1. */
  maxAnisotropy?: number;
  wrap: Wrap;
  /** The wrap along v. Left out: `wrap`. */
  wrapV?: Wrap;
  /** How its bytes stand for light. Left out: as the scene's for a colour, and "linear" for other maps. */
  encoding?: "srgb" | "linear";
  /** 1 reads `uvs1`. Left out: 0. */
  uvSet?: 0 | 1;
  /** `[a, b, c, d, e, f]`: u' = a u + c v + e, v' = b u + d v + f. */
  transform?: number[];
}

interface LightBase {
  color: vec3;
  /** Multiplies `color`. Left out: 1. */
  intensity?: number;
  /** "camera": position and direction are in camera space, so the light moves with the view. Left out: "world". */
  space?: "world" | "camera";
}

export interface DirectionalLight extends LightBase {
  type: "directional";
  /** The way the light travels. */
  direction: vec3;
  shadow?: boolean;
}

/** Ambient light that has `color` where a surface faces against `direction`, and `groundColor` where it faces along it. */
export interface HemisphereLight extends LightBase {
  type: "hemisphere";
  direction: vec3;
  /** Left out: black. */
  groundColor?: vec3;
}

interface Lamp extends LightBase {
  shadow?: boolean;
  /** The power of the distance that it falls off with. Left out: 2. */
  decay?: number;
  /** "smooth" eases into and out of the fading at its range and its cone. Left out: "gltf", as KHR_lights_punctual. */
  fade?: "gltf" | "smooth";
}

/** Falls off with the distance, and smoothly to nothing at `range`. */
export interface PointLight extends Lamp {
  type: "point";
  position: vec3;
  range?: number;
}

export interface SpotLight extends Lamp {
  type: "spot";
  position: vec3;
  direction: vec3;
  range?: number;
  /** From the axis: full light inside the inner angle (left out: 0), none beyond the outer (left out: 45). */
  innerAngle?: number;
  outerAngle?: number;
}

export type Light = DirectionalLight | HemisphereLight | PointLight | SpotLight;

/** It lies across the world axis that is closest to the camera's up. */
export interface Ground {
  /** How dark a full shadow is, from 0 to 1. */
  opacity: number;
  /** Its coordinate on that axis. Left out: it touches the lowest point of the scene. */
  height?: number;
}

export interface Bounds {
  min: [number, number, number];
  max: [number, number, number];
}
