import { isClassic, withShading } from "./restyle.ts";
import type { EnvironmentMap, Material, Scene } from "./types.ts";

/**
 * A copy of a loaded model that an environment lights at full strength. The lights that follow the camera go, since
 * they only stood in for it. Only "pbr" surfaces take light from an environment, so other lit ones become that.
 */
export function surroundModel(scene: Scene, environmentMap: EnvironmentMap): Scene {
  const changed = new Map<Material, Material>();
  const objects = scene.objects.map((object) => {
    const { material } = object;
    if (!changed.has(material))
      changed.set(material, isClassic(material.shading) ? withShading(material, "pbr") : material);
    return { ...object, material: changed.get(material) as Material };
  });
  const lights = scene.lights.filter(({ space }) => space !== "camera");
  return { ...scene, objects, lights, ambient: [0, 0, 0], environment: 1, environmentMap };
}
