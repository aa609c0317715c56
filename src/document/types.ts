// The scene document, version 1: a `Scene` in which most fields may be left out. See docs/scene-format.md.
import type { mat4 } from "gl-matrix";
import type { LoadOptions } from "../formats/options.ts";
import type { SceneEffects } from "../scene/effects.ts";
import type { FramingOptions } from "../scene/framing/framing.ts";
import type { Shader } from "../scene/shader.ts";
import type { Shape } from "../scene/shapes/shapes.ts";
import type { Edges, Ground, Light, Material, Mesh, Scene, Texture, TextureSlot } from "../scene/types.ts";
import type { Camera } from "../viewing/types.ts";

type Optional<T, Key extends keyof T> = T extends unknown ? Omit<T, Key> & Partial<Pick<T, Key>> : never;
type Settings =
  | "width"
  | "height"
  | "samples"
  | "encoding"
  | "background"
  | "viewport"
  | "ambient"
  | "environment"
  | "environmentRotation"
  | "skybox"
  | "exposure"
  | "toneMapping"
  | "transparency"
  | keyof SceneEffects;

export type DocumentCamera = Optional<Camera, "target" | "up" | "projection">;

export interface InlineMesh extends Partial<Record<Exclude<keyof Mesh, "mode">, ArrayLike<number>>> {
  mode?: Mesh["mode"];
  positions: ArrayLike<number>;
}

/** All of a model file's objects, with their own materials. */
export interface FileMesh {
  file: string;
  /** The clip to pose, by name or index. Left out: the first, if there is a `time`. */
  animation?: string | number;
  /** Seconds into the clip. */
  time?: number;
  /** Which of its material variants to show, by name or index. */
  variant?: string | number;
}

export type DocumentMesh = InlineMesh | Shape | FileMesh;

export type DocumentTexture = Partial<Omit<Texture, "width" | "height" | "data">> &
  ({ width: number; height: number; data: ArrayLike<number> } | { file: string });

export interface DocumentMaterial
  extends Partial<Omit<Material, TextureSlot | "edges" | "shader">>,
    Partial<Record<TextureSlot, DocumentTexture | string>> {
  edges?: Partial<Edges>;
  shader?: Shader | "toon";
}

export interface DocumentObject {
  name?: string;
  matrix?: mat4;
  order?: number;
  mesh: DocumentMesh | string;
  material?: DocumentMaterial | string;
}

/** Where a mesh, material or texture is a string, it names an entry of `meshes`, `materials` or `textures`. */
export interface SceneDocument extends Partial<Pick<Scene, Settings>> {
  $schema?: string;
  version: 1;
  camera?: DocumentCamera;
  /** How to frame the scene, in place of a `camera`. */
  framing?: FramingOptions;
  cameras?: { name: string; camera: DocumentCamera }[];
  lights?: Optional<Light, "color">[];
  environmentMap?: { width: number; height: number; data: ArrayLike<number> } | { file: string };
  ground?: Partial<Ground>;
  meshes?: Record<string, DocumentMesh>;
  materials?: Record<string, DocumentMaterial>;
  textures?: Record<string, DocumentTexture>;
  objects: DocumentObject[];
}

export interface DocumentOptions extends Omit<LoadOptions, "entry"> {
  /** The folder or URL that the document's files are relative to. Left out: the page, or in Node `root`. */
  base?: string | URL;
}
