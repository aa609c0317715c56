// What passes between the page and the worker that owns the scene and draws it.
import type { Frame } from "../../index.ts";
import type { Lens } from "../orbit/lens.ts";
import type { Orbit } from "../orbit/orbit.ts";
import type { SceneId } from "../scenes/catalog.ts";
import type { ViewerState } from "../viewer/state.ts";

/** Which of a source's models to open, and with which of its material variants. */
export interface FileChoice {
  entry?: string;
  variant?: number;
}

export type FileSource = FileChoice & { name: string } & (
    | { type: "files"; files: File[] }
    | { type: "url"; url: string }
  );

export interface EnvironmentFile {
  serial: number;
  file: File;
}

export type Source = FileSource | { type: "built-in"; name: string; id: SceneId };

/** How far the opening with this serial number has come, from 0 to 1. */
export interface Progress {
  serial: number;
  fraction: number;
}

/** What the controls need to know about the open scene. */
export interface SceneInfo {
  serial: number;
  home: Orbit;
  counts: Frame["stats"];
  /** Where the files hold several models: their paths, and the one that is open. */
  models?: { paths: string[]; open: string };
  cameras: { name: string; home: Orbit; projection: ViewerState["projection"] }[];
  /** The file asks to be seen through the first of them, as a scene document does. */
  choseCamera: boolean;
  clips: { name: string; duration: number }[];
  variants: { name: string }[];
  warnings: string[];
  /** The scene's own values for the settings that the viewer can override. */
  own: {
    shadows: boolean;
    ground: boolean;
    lineWidth: number;
    pointSize: number;
    skybox: boolean;
    hasEnvironmentMap: boolean;
    hasPbr: boolean;
  };
}

export interface PartInfo {
  /** Its place in the list of the scene's parts. */
  index: number;
  path: string[];
  triangles: number;
}

/** All that decides one frame. */
export interface View {
  serial: number;
  state: ViewerState;
  environment?: EnvironmentFile;
  lens: Lens;
  dark: boolean;
  width: number;
  height: number;
  /** The frame's pixels to a CSS pixel. */
  density: number;
  samples: 1 | 4;
}

export interface FrameReport {
  serial: number;
  /** A sheet of views has none. */
  stats?: Frame["stats"];
  milliseconds: number;
  backend: "simd" | "reference";
  threads: number;
  sectionArea?: number;
  /** While a better picture is under way: how far it has come, from 0 to 1. */
  refined?: number;
  /** Why the picture shows nothing, if it does not. */
  blank?: string;
}

export interface Refined {
  done: number;
  color: Uint8ClampedArray<ArrayBuffer>;
}

export interface Drawn extends FrameReport {
  color: Uint8ClampedArray<ArrayBuffer>;
}
