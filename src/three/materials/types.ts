import type * as THREE from "three";

/** Any built-in material. Each kind has only some of these properties. */
export type AnyMaterial = THREE.Material &
  Partial<
    Own<THREE.MeshPhysicalMaterial> &
      Own<THREE.MeshPhongMaterial> &
      Own<THREE.MeshToonMaterial> &
      Own<THREE.MeshMatcapMaterial> &
      Own<THREE.MeshDepthMaterial> &
      Own<THREE.MeshBasicMaterial> &
      Own<THREE.MeshLambertMaterial> &
      Own<THREE.MeshNormalMaterial> &
      Own<THREE.LineDashedMaterial> &
      Own<THREE.PointsMaterial> &
      Own<THREE.SpriteMaterial> &
      Own<THREE.ShadowMaterial>
  >;

type Own<Kind> = Omit<Kind, keyof THREE.Material>;

/** The properties that hold a texture. */
export type MapName = "map" | "matcap" | Exclude<Extract<keyof AnyMaterial, `${string}Map`>, "envMap">;

/** What the scene and the renderer add to every material. */
export interface Surroundings {
  localClipping: boolean;
  shadows: boolean;
  /** The intensity of `scene.environment`, or 0 without one. */
  environment: number;
}
