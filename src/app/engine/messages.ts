// What passes between the page and the worker that owns the scene and draws it.
import type { Frame } from "../../index.ts";
import type { Lens } from "../orbit/lens.ts";
import type { Orbit } from "../orbit/orbit.ts";
import type { SceneId } from "../scenes/catalog.ts";
import type { ViewerState } from "../viewer/state.ts";

export type FileSource =
  { type: "files"; name: string; files: File[]; entry?: string } | { type: "url"; name: string; url: string };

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
  warnings: string[];
  /** The scene's own values for the settings that the viewer can override. */
  own: { shadows: boolean; ground: boolean; lineWidth: number; pointSize: number };
}

/** All that decides one frame. */
export interface View {
  serial: number;
  state: ViewerState;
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
  stats: Frame["stats"];
  milliseconds: number;
  backend: "simd" | "reference";
  threads: number;
}

export interface Drawn extends FrameReport {
  color: Uint8ClampedArray<ArrayBuffer>;
}
