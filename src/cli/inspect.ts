// What the flags for inspecting a part do to a scene and to its pictures.
import { vec3 } from "gl-matrix";
import { type Camera, type Frame, measureScene, type Scene, type Sheet, type ViewName } from "../index.ts";
import { describeCamera } from "../inspect/camera.ts";
import { findParts } from "../inspect/parts.ts";
import { sectionScene } from "../inspect/section/section.ts";
import { type DrawScene, drawSheet } from "../inspect/sheet/render.ts";
import { widenDepthRange } from "../scene/framing/depth-range.ts";
import { framedObjects } from "../scene/framing/framing.ts";
import type { SectionFlag } from "./values.ts";

export interface InspectFlags {
  show?: string[];
  hide?: string[];
  focus?: string[];
  section?: SectionFlag;
  sheet?: true | ViewName[];
}

/** The steps of planning a shot that these flags take part in. */
export interface Inspector {
  select(scene: Scene): Scene;
  /** `cameraFor` frames a scene. */
  aim(subject: Scene, cameraFor: (subject: Scene) => Camera): Camera;
  /** The cut of every frame. `subject` and `camera` settle its plane once. */
  cutter(subject: Scene, camera: Camera): (scene: Scene) => Scene;
  drawSheet(scene: Scene, size: { width: number; height: number }, draw: DrawScene): Promise<Sheet>;
}

function pointOnPlane({ normal, at, isShare }: SectionFlag, subject: Scene): vec3 {
  const unit = vec3.normalize([0, 0, 0], normal);
  if (!isShare) return vec3.scale([0, 0, 0], unit, at);
  const { min, max } = measureScene({ objects: framedObjects(subject.objects) }).bounds;
  return Array.from(unit, (part, k) => min[k] + (part < 0 ? 1 - at : at) * (max[k] - min[k]));
}

export function createInspector({ show, hide, focus, section, sheet }: InspectFlags): Inspector {
  return {
    select(scene): Scene {
      const [shown, hidden] = [show && findParts(scene, show, "--show"), findParts(scene, hide ?? [], "--hide")];
      return { ...scene, objects: scene.objects.filter((_, at) => (shown?.has(at) ?? true) && !hidden.has(at)) };
    },
    aim(subject, cameraFor): Camera {
      if (!focus) return cameraFor(subject);
      const framed = findParts(subject, focus, "--focus");
      return widenDepthRange(
        cameraFor({ ...subject, objects: subject.objects.filter((_, at) => framed.has(at)) }),
        subject.objects,
      );
    },
    cutter(subject, { eye, target }): (scene: Scene) => Scene {
      if (!section) return (scene) => scene;
      const side = section.side ?? (vec3.dot(section.normal, vec3.subtract([0, 0, 0], eye, target)) < 0 ? -1 : 1);
      const plane = { normal: vec3.scale([0, 0, 0], section.normal, side), point: pointOnPlane(section, subject) };
      return (scene) => sectionScene(scene, plane).scene;
    },
    drawSheet: (scene, { width, height }, draw) =>
      drawSheet(scene, { width, height, views: sheet === true ? undefined : sheet }, draw),
  };
}

export function encodeCamera(picture: Frame | Sheet, { camera, viewport }: Scene): Uint8Array {
  const { width, height } = picture;
  const facts =
    "views" in picture
      ? { unitsPerPixel: picture.unitsPerPixel, size: picture.size, views: picture.views }
      : describeCamera(camera, { width, height, viewport });
  return new TextEncoder().encode(`${JSON.stringify(facts)}\n`);
}
