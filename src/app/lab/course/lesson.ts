// What a lesson is made of. Its text is prose as `Prose` reads it.
import type { JSX } from "preact";
import type { SceneId } from "../../scenes/catalog.ts";
import type { Changes } from "../changes.ts";
import type { Exercise } from "../exercises/exercise.ts";
import type { Part } from "../part.ts";
import type { Figure } from "../parts/figure.tsx";
import type { StageId } from "../write/WriteIt.tsx";

/** A function is told whether the student has chosen the signed convention. */
export type Text = string | ((signed: boolean) => string);

/** One idea, and the figure that shows it. */
export interface Step {
  /** Links hold it. */
  id: string;
  title: string;
  text: Text;
  figure: Figure;
  /** Follows the figure. */
  after?: Text;
}

/** The whole pipeline at work on a scene, with only the controls and panels that the lesson needs. */
export interface BenchPlan {
  /** The built-in scene that suits it. */
  scene?: SceneId;
  /** The first and the last space on the slider. Left out: all six. */
  spaces?: number[];
  presets?: Record<string, Changes>;
  /** Above the pictures. */
  Tabs?(props: Part): JSX.Element;
  Controls(props: Part): JSX.Element;
  /** Beside the controls: what they change. */
  Panel(props: Part): JSX.Element;
  /** Under both. */
  Details?(props: Part): JSX.Element;
}

export interface Lesson {
  /** For the contents. */
  name: string;
  title: string;
  /** The question that it answers. */
  lead: string;
  steps: Step[];
  bench?: BenchPlan & { title: string; text: Text };
  exercises: Exercise[];
  /** The stages of the pipeline that the student can now write, with a heading for each. */
  write?: Partial<Record<StageId, string>>;
}

export function textOf(text: Text, signed: boolean): string {
  return typeof text === "string" ? text : text(signed);
}
