// A three.js scene and camera as a Scanlight scene.
import * as THREE from "three";
import { objectsWithFixedMaterials } from "../../scene/checks/check.ts";
import type { Fog } from "../../scene/effects.ts";
import type { Scene, SceneObject } from "../../scene/types.ts";
import { type MaterialEntry, materialEntries } from "../materials/materials.ts";
import { rgbOf } from "../materials/shading.ts";
import { planeOf } from "../materials/state.ts";
import type { Targets } from "../output/targets.ts";
import { Textures } from "../textures/textures.ts";
import type { Warnings } from "../warnings.ts";
import { convertCamera } from "./camera.ts";
import { convertLights } from "./lights.ts";
import { DrawList, type Item, type Root } from "./list.ts";
import { ObjectWriter, type Sight } from "./objects.ts";
import { Environments, type Source } from "./surroundings.ts";

/** The renderer's properties that bear on a scene. */
export interface Settings {
  sortObjects: boolean;
  clippingPlanes: THREE.Plane[];
  localClippingEnabled: boolean;
  shadowMap: { enabled: boolean };
}

/** All but how light becomes bytes, and the colour behind everything. */
export type Translated = Omit<Scene, "toneMapping" | "encoding" | "background">;

interface Kept {
  list: DrawList;
  objects: SceneObject[];
}

export class Translator {
  private readonly kept = new WeakMap<THREE.Object3D, Kept>();
  private readonly entryOf: (material: THREE.Material) => MaterialEntry;
  private readonly environments: Environments;
  private readonly targets: Targets;
  private readonly warnings: Warnings;

  constructor(targets: Targets, warnings: Warnings) {
    const textures = new Textures(warnings, (texture) => targets.bytesOf(texture));
    this.entryOf = materialEntries(textures, warnings);
    this.environments = new Environments(textures, targets, warnings);
    this.targets = targets;
    this.warnings = warnings;
  }

  /** The result shares its objects with the next for this root, and their matrices with three.js. See `detached`. */
  translate(scene: Root, sight: Sight, settings: Settings): Translated {
    const { camera } = sight;
    // An object's callback may render this scene again, which must not find these in use.
    const kept = this.kept.get(scene) ?? { list: new DrawList(this.entryOf), objects: objectsWithFixedMaterials() };
    this.kept.delete(scene);
    kept.list.update(scene, camera, settings.sortObjects);

    const writer = new ObjectWriter(kept.objects, sight);
    const light = this.writeItems(writer, kept.list, scene, camera, settings);
    const [around, backdrop] = this.environments.convert(scene, light, camera);
    writer.order = 0;
    for (const { matrix, mesh, material } of backdrop) writer.write(matrix, mesh, material);
    this.kept.set(scene, kept);
    return {
      ...around,
      ...convertLights(kept.list.lights, settings.shadowMap.enabled, this.warnings),
      camera: convertCamera(camera),
      objects: writer.finish(),
      fog: scene.fog ? convertFog(scene.fog) : undefined,
      clippingPlanes: settings.clippingPlanes.map(planeOf),
      blendSpace: "encoded",
      cameras: [],
      animations: [],
      warnings: [],
    };
  }

  /** Gives the environment map that the materials use. There can be only one. */
  private writeItems(
    writer: ObjectWriter,
    list: DrawList,
    scene: Root,
    camera: THREE.Camera,
    settings: Settings,
  ): Source | undefined {
    const { environment, environmentIntensity = 1 } = scene;
    const surroundings = {
      shadows: settings.shadowMap.enabled,
      localClipping: settings.localClippingEnabled,
      environment: environment ? environmentIntensity : 0,
    };
    let light: Source | undefined = environment
      ? { texture: environment, rotation: scene.environmentRotation }
      : undefined;
    let moment = {};
    for (const items of [list.opaque, list.rest]) {
      for (let at = 0; at < items.length; at++) {
        const item = items[at];
        const { object, material } = item;
        if (!item.entry.canBeDrawn) continue;
        // A camera has the callback that does nothing. A batch's own prepares it for WebGL.
        if (object.onBeforeRender !== camera.onBeforeRender && item.kind !== "batched") {
          call("onBeforeRender", item, settings, scene, camera);
          moment = {};
        }
        const look = item.entry.get(surroundings, moment);
        item.pieces.refresh(moment);
        // From the first object that is not solid, each has a turn of its own.
        if (writer.order > 0 || !look.isSolid) writer.order++;
        writer.add(item, look);
        if (object.onAfterRender !== camera.onAfterRender) call("onAfterRender", item, settings, scene, camera);
        if (!material.envMap) continue;
        light ??= { texture: material.envMap, rotation: material.envMapRotation };
        if (this.targets.original(light.texture) !== this.targets.original(material.envMap)) {
          this.warnings.add("A scene has one environment map, and materials with another use that one.");
        }
      }
    }
    return light;
  }
}

function call(
  name: "onBeforeRender" | "onAfterRender",
  item: Item,
  ...context: [Settings, object, THREE.Camera]
): void {
  Reflect.apply(item.object[name], item.object, [...context, item.geometry, item.material, item.group ?? null]);
}

function convertFog(fog: THREE.Fog | THREE.FogExp2): Fog {
  const color = rgbOf(fog.color);
  return "density" in fog ? { color, density: Math.abs(fog.density) } : { color, near: fog.near, far: fog.far };
}

/** A copy that later translations and changes to the three.js scene leave as it is. */
export function detached(scene: Scene): Scene {
  return { ...scene, objects: scene.objects.map((object) => ({ ...object, matrix: Array.from(object.matrix) })) };
}

const TONE_MAPPINGS: Record<number, Scene["toneMapping"]> = {
  [THREE.NoToneMapping]: "none",
  [THREE.LinearToneMapping]: "none",
  [THREE.ReinhardToneMapping]: "reinhard",
  [THREE.CineonToneMapping]: "cineon",
  [THREE.ACESFilmicToneMapping]: "aces",
  [THREE.AgXToneMapping]: "agx",
  [THREE.NeutralToneMapping]: "neutral",
};

export function convertToneMapping(
  kind: number,
  exposure: number,
  warnings: Warnings,
): Pick<Scene, "toneMapping" | "exposure"> {
  if (!TONE_MAPPINGS[kind]) warnings.ignored("CustomToneMapping");
  return {
    toneMapping: TONE_MAPPINGS[kind] ?? "none",
    exposure: kind === THREE.NoToneMapping ? 1 : Math.max(exposure, 0),
  };
}
