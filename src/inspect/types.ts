import type { mat4, vec3 } from "gl-matrix";
import type { RendererOptions } from "../renderer.ts";
import type { ViewAngles, ViewName } from "../scene/framing/views.ts";
import type { Measures } from "../scene/measure.ts";
import type { Scene } from "../scene/types.ts";
import type { Camera, Rectangle } from "../viewing/types.ts";

/** The objects of one name, or all those in one group. */
export interface Part extends Measures {
  name: string;
  /** The names of the groups that hold it, outermost first, and last its own. */
  path: string[];
  /** Indices in `scene.objects`. */
  objects: number[];
}

/** Each is a part's name, or the end of its path with "/" between the names. "*" stands for any text. */
export interface PartChoice {
  /** Left out: all. */
  show?: string[];
  hide?: string[];
}

export interface SectionPlane {
  /** Points to the side that is cut away. */
  normal: vec3;
  /** Any point on the plane. Left out: the middle of the scene's bounds. */
  point?: vec3;
}

export interface Section {
  /** What is left, followed by a cap and its hatching for each solid that was cut. */
  scene: Scene;
  /** Of all the caps. */
  area: number;
  caps: { name: string; area: number }[];
}

/** Plain data, fit for JSON. Matrices are column-major. */
export interface CameraDescription {
  width: number;
  height: number;
  viewport: Rectangle;
  camera: Camera;
  cameraFromWorld: mat4;
  clipFromCamera: mat4;
  /** After the divide: a column and a row, whose centres are whole numbers from the top left, and `frame.depth`. */
  pixelFromWorld: mat4;
  worldFromPixel: mat4;
}

export interface SheetOptions extends Pick<RendererOptions, "width" | "height" | "backend" | "threads" | "limits"> {
  /** In reading order. Left out: top, isometric, front and right, which is third-angle projection. */
  views?: (ViewName | ViewAngles)[];
  /** Left out: 4. */
  samples?: 1 | 4;
}

export interface Sheet {
  width: number;
  height: number;
  color: Uint8ClampedArray;
  /** Each view's own, without the labels. */
  depth: Float32Array;
  /** The length that one pixel stands for, in every view. */
  unitsPerPixel: number;
  /** Along x, y and z. */
  size: [number, number, number];
  views: (CameraDescription & { name: string })[];
}
