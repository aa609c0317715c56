import { antialiasing } from "../lessons/antialiasing.ts";
import { camera } from "../lessons/camera.tsx";
import { clipping } from "../lessons/clipping.tsx";
import { depth } from "../lessons/depth.ts";
import { frames } from "../lessons/frames.ts";
import { frustum } from "../lessons/frustum.tsx";
import { homogeneous } from "../lessons/homogeneous.ts";
import { interpolation } from "../lessons/interpolation.ts";
import { lighting } from "../lessons/lighting.ts";
import { model } from "../lessons/model.ts";
import { oblique } from "../lessons/oblique.ts";
import { orthographic } from "../lessons/orthographic.tsx";
import { perspective } from "../lessons/perspective.tsx";
import { scan } from "../lessons/scan.tsx";
import { textures } from "../lessons/textures.ts";
import { viewport } from "../lessons/viewport.ts";
import { LESSON_IDS, type LessonId } from "../state.ts";
import type { Lesson } from "./lesson.ts";
import { WORKSHOP } from "./workshop.ts";

const BY_CHAPTER = {
  Transforms: { homogeneous, model, frames },
  Viewing: { camera, orthographic, perspective, frustum, oblique },
  "To pixels": { clipping, viewport, scan, interpolation, depth },
  Colour: { lighting, textures, antialiasing },
} satisfies Record<string, Partial<Record<LessonId, Lesson>>>;

export const LESSONS: Partial<Record<LessonId, Lesson>> = Object.assign({}, ...Object.values(BY_CHAPTER));

export const CHAPTERS = Object.fromEntries(
  Object.entries({ ...BY_CHAPTER, Workshop: { explore: {}, ...WORKSHOP } }).map(([chapter, pages]) => [
    chapter,
    Object.keys(pages) as LessonId[],
  ]),
);

export function lessonOf(id: LessonId): Lesson | undefined {
  return LESSONS[id];
}

export function nameOf(id: LessonId): string {
  const lesson = LESSONS[id];
  return lesson ? `${LESSON_IDS.indexOf(id) + 1}. ${lesson.name}` : (WORKSHOP[id]?.title ?? "Explore");
}
