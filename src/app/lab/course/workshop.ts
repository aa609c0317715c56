// The pages after the lessons, but for Explore, which is a bench.
import type { JSX } from "preact";
import type { LessonId } from "../state.ts";
import { Compare } from "../write/Compare.tsx";
import { OwnTeapot } from "../write/OwnTeapot.tsx";

export const WORKSHOP: Partial<Record<LessonId, { title: string; lead: string; Page(): JSX.Element }>> = {
  write: {
    title: "Your own pipeline",
    lead: "Ten short functions make a renderer. Write them here, or beside their lessons. When all ten pass, the teapot turns on your code alone.",
    Page: OwnTeapot,
  },
  compare: {
    title: "Check a rasterizer",
    lead: "Have you written a rasterizer of your own, in any language? Draw one of these scenes with it, and drop the picture here. You will see where it differs, and the likely cause.",
    Page: Compare,
  },
};
