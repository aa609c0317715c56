import type { vec3 } from "gl-matrix";
import { mustBe, refuse } from "./checks/rules.ts";
import { frameScene } from "./framing/framing.ts";
import type { Scene } from "./types.ts";

export const GROUND_OPACITY = 0.35;

/** A key light over the viewer's left shoulder and a fill from the right. On white they add up to just under 1. */
export function defaultLighting(): Pick<Scene, "ambient" | "lights"> {
  return {
    ambient: [0.12, 0.12, 0.12],
    lights: [
      { type: "directional", space: "camera", direction: [0.4, -0.6, -0.7], color: [0.7, 0.7, 0.7] },
      { type: "directional", space: "camera", direction: [-0.8, 0.15, -0.55], color: [0.2, 0.2, 0.2] },
    ],
  };
}

/**
 * A scene with every field that `parts` leaves out at its default. Without a camera it frames the objects, with `up`
 * (left out: y) upright. Without both `lights` and `ambient` it gets lights that follow the camera.
 */
export function createScene(parts: Partial<Scene> & Pick<Scene, "objects">, options: { up?: vec3 } = {}): Scene {
  if (!Array.isArray(parts?.objects)) refuse("objects", mustBe("a list", parts?.objects));
  const lighting = parts.lights || parts.ambient ? undefined : defaultLighting();
  return {
    ...parts,
    encoding: parts.encoding ?? "srgb",
    background: parts.background ?? [0, 0, 0, 1],
    camera: parts.camera ?? frameScene(parts, { up: options.up }),
    ambient: parts.ambient ?? lighting?.ambient ?? [0, 0, 0],
    lights: parts.lights ?? lighting?.lights ?? [],
    environment: parts.environment ?? 1,
    toneMapping: parts.toneMapping ?? "neutral",
    cameras: parts.cameras ?? [],
    animations: parts.animations ?? [],
    warnings: parts.warnings ?? [],
  };
}
