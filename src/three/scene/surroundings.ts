// A scene's environment and its background.
import * as THREE from "three";
import type { EnvironmentMap, Scene, SceneObject, Texture } from "../../scene/types.ts";
import type { Targets } from "../output/targets.ts";
import { convertEnvironment, facesOf } from "../textures/environment.ts";
import { convertTexture, type Textures } from "../textures/textures.ts";
import type { Warnings } from "../warnings.ts";
import { derivedByOwner } from "../watch.ts";
import { type Backdrop, backdropObjects, backdropOf } from "./backdrop.ts";
import type { Root } from "./list.ts";

/** An environment map, and how it is turned. */
export interface Source {
  texture: THREE.Texture;
  rotation?: THREE.Euler;
}

export type Around = Pick<Scene, "environment" | "environmentMap" | "environmentRotation" | "skybox">;

const EQUIRECTANGULAR: number[] = [THREE.EquirectangularReflectionMapping, THREE.EquirectangularRefractionMapping];

function matrixOf(rotation = new THREE.Euler()): number[] {
  return new THREE.Matrix4().makeRotationFromEuler(rotation).elements;
}

export class Environments {
  private readonly maps = derivedByOwner<EnvironmentMap | null>();
  private readonly cubes = derivedByOwner<Texture[]>();
  private readonly textures: Textures;
  private readonly targets: Targets;
  private readonly warnings: Warnings;

  constructor(textures: Textures, targets: Targets, warnings: Warnings) {
    this.textures = textures;
    this.targets = targets;
    this.warnings = warnings;
  }

  /** `light` is what the materials are lit by. The objects are the background, unless it is a colour or the skybox. */
  convert(scene: Root, light: Source | undefined, camera: THREE.Camera): [Around, SceneObject[]] {
    const environmentMap = light && this.mapOf(light.texture);
    const around = {
      environmentMap,
      environment: environmentMap ? 1 : 0,
      environmentRotation: matrixOf(light?.rotation),
    };
    const { background, backgroundBlurriness: blurriness = 0, backgroundIntensity: intensity = 1 } = scene;
    if (!background || !("isTexture" in background)) return [around, []];

    const texture = this.targets.original(background);
    const rotation = matrixOf(scene.backgroundRotation);
    const isCaptured =
      texture.isRenderTargetTexture && ("isCubeTexture" in texture || texture.mapping !== THREE.UVMapping);
    const isPanorama =
      isCaptured || texture !== background || "isCubeTexture" in texture || EQUIRECTANGULAR.includes(texture.mapping);
    const isBright = texture.type !== THREE.UnsignedByteType;
    let backdrop: Backdrop | undefined;
    if (!isPanorama || !(isBright || isCaptured || blurriness > 0)) backdrop = this.picture(texture, isPanorama);
    else {
      const map = this.mapOf(texture);
      const isShared = map === environmentMap && `${rotation}` === `${around.environmentRotation}`;
      // What a target holds is not drawn yet, so only the skybox can show it.
      if (map && (isCaptured || (isShared && !blurriness && intensity === 1))) {
        if (!isShared && environmentMap) this.warnings.add("A background from a render target also lights the scene.");
        return [{ environmentMap: map, environment: 1, environmentRotation: rotation, skybox: true }, []];
      }
      backdrop = map && { ...backdropOf(map, blurriness), toneMapped: background.colorSpace !== THREE.SRGBColorSpace };
    }
    if (!backdrop) return [around, []];
    return [around, backdropObjects({ ...backdrop, brightness: backdrop.brightness * intensity }, rotation, camera)];
  }

  private picture(texture: THREE.Texture, isPanorama: boolean): Backdrop | undefined {
    const shown = { brightness: 1, toneMapped: texture.colorSpace !== THREE.SRGBColorSpace };
    if (!("isCubeTexture" in texture)) {
      const picture = this.textures.get(texture);
      if (!isPanorama) return { ...shown, shape: "screen", textures: [picture] };
      return { ...shown, shape: "sphere", textures: [{ ...picture, mipmaps: "none", wrap: "repeat" }] };
    }
    if (texture.version === 0 || facesOf(texture).length < 6) return undefined;
    const derived = this.cubes(texture);
    derived.number(texture.version);
    const textures = derived.get(() =>
      facesOf(texture).map((face) => convertTexture(texture, this.textures.read(texture, face ?? null))),
    );
    return { ...shown, shape: "cube", textures };
  }

  private mapOf(given: THREE.Texture): EnvironmentMap | undefined {
    const texture = this.targets.original(given);
    if (texture.isRenderTargetTexture) return this.targets.environmentOf(texture);
    if (texture.version === 0) return undefined;
    const derived = this.maps(texture);
    derived.number(texture.version);
    return derived.get(() => convertEnvironment(texture, this.warnings) ?? null) ?? undefined;
  }
}
