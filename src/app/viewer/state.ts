import type { EnvironmentFile, SceneInfo } from "../engine/messages.ts";
import { fieldsCodec, flag, integer, keyOf, list, number, orbit, orNull } from "../link/fields.ts";
import type { Orbit } from "../orbit/orbit.ts";

// Each choice, with the words that show it. Links hold the keys, so a key is never renamed.
export const PROJECTIONS = { perspective: "Perspective", orthographic: "Orthographic", oblique: "Oblique" };
export const DISPLAYS = { shaded: "Shaded", wireframe: "Wireframe", normals: "Normals", depth: "Depth" };
export const SHADINGS = {
  own: "Scene’s own",
  unlit: "Unlit",
  flat: "Flat",
  gouraud: "Gouraud",
  phong: "Phong",
  pbr: "Physically based (PBR)",
  toon: "Toon",
};
export const EDGES = { own: "Scene’s own", none: "None", wireframe: "Wireframe", outline: "Outline" };
export const HIDDEN_LINES = { removed: "Removed", dashed: "Dashed", shown: "Shown" };
export const BACKGROUNDS = { own: "Scene’s own", white: "White", grey: "Grey", black: "Black" };
export const BACKENDS = { auto: "Fastest", simd: "SIMD", reference: "Reference" };
export const UP_AXES = { own: "File’s own", x: "X", y: "Y", z: "Z" };
export const TONE_MAPPINGS = { own: "Scene’s own", neutral: "Neutral", aces: "ACES filmic", none: "None" };
export const SECTIONS = { none: "None", x: "Across X", y: "Across Y", z: "Across Z" };
export const MAX_EXPOSURE = 5;
export const MAX_LINE_WIDTH = 8;
export const MAX_POINT_SIZE = 16;

/** Everything that the user has chosen in the viewer. Null leaves a setting as the scene has it. */
export interface ViewerState {
  projection: keyof typeof PROJECTIONS;
  orbit: Orbit | null;
  /** Null follows the system’s setting for reduced motion. */
  paused: boolean | null;
  display: keyof typeof DISPLAYS;
  shading: keyof typeof SHADINGS;
  shadows: boolean | null;
  ground: boolean | null;
  edges: keyof typeof EDGES;
  hidden: keyof typeof HIDDEN_LINES;
  surface: boolean;
  /** In CSS pixels. */
  lineWidth: number | null;
  pointSize: number | null;
  antialias: boolean;
  background: keyof typeof BACKGROUNDS;
  transparent: boolean;
  backend: keyof typeof BACKENDS;
  up: keyof typeof UP_AXES;
  /** Indices into the file's cameras and clips. */
  camera: number | null;
  clip: number | null;
  /** Seconds into the clip. */
  time: number;
  skybox: boolean | null;
  /** Degrees that the environment is turned by, and stops of exposure, on top of the scene's own. */
  rotation: number;
  exposure: number;
  toneMapping: keyof typeof TONE_MAPPINGS;
  /** At rest, go on to quality "best". */
  refine: boolean;
  section: keyof typeof SECTIONS;
  /** The share of the way through the scene. */
  cut: number;
  flip: boolean;
  sheet: boolean;
  /** Places in the list of the scene's parts. */
  hide: number[];
  focus: number | null;
}

export const viewerLink = fieldsCodec<ViewerState>(
  {
    projection: "perspective",
    orbit: null,
    paused: null,
    display: "shaded",
    shading: "own",
    shadows: null,
    ground: null,
    edges: "own",
    hidden: "removed",
    surface: true,
    lineWidth: null,
    pointSize: null,
    antialias: true,
    background: "own",
    transparent: false,
    backend: "auto",
    up: "own",
    camera: null,
    clip: null,
    time: 0,
    skybox: null,
    rotation: 0,
    exposure: 0,
    toneMapping: "own",
    refine: false,
    section: "none",
    cut: 0.5,
    flip: false,
    sheet: false,
    hide: [],
    focus: null,
  },
  {
    projection: keyOf(PROJECTIONS),
    orbit: orNull(orbit),
    paused: orNull(flag),
    display: keyOf(DISPLAYS),
    shading: keyOf(SHADINGS),
    shadows: orNull(flag),
    ground: orNull(flag),
    edges: keyOf(EDGES),
    hidden: keyOf(HIDDEN_LINES),
    surface: flag,
    lineWidth: orNull(number(0.5, MAX_LINE_WIDTH)),
    pointSize: orNull(number(1, MAX_POINT_SIZE)),
    antialias: flag,
    background: keyOf(BACKGROUNDS),
    transparent: flag,
    backend: keyOf(BACKENDS),
    up: keyOf(UP_AXES),
    camera: orNull(integer(0, 1e6)),
    clip: orNull(integer(0, 1e6)),
    time: number(0, 1e9),
    skybox: orNull(flag),
    rotation: number(-180, 180),
    exposure: number(-MAX_EXPOSURE, MAX_EXPOSURE),
    toneMapping: keyOf(TONE_MAPPINGS),
    refine: flag,
    section: keyOf(SECTIONS),
    cut: number(0, 1),
    flip: flag,
    sheet: flag,
    hide: list(integer(0, 1e7)),
    focus: orNull(integer(0, 1e7)),
  },
);

export type Update = (changes: Partial<ViewerState>) => void;

/** A file is refined at rest and starts with its first clip, and a scene document with the camera that it describes. */
export function firstLook({ clips, cameras, choseCamera }: SceneInfo): Partial<ViewerState> {
  return {
    refine: true,
    clip: clips.length > 0 ? 0 : null,
    ...(choseCamera && { camera: 0, projection: cameras[0].projection }),
  };
}

/** An environment from the user makes all lit surfaces physically based. */
export function showsPbr({ shading }: ViewerState, { own }: SceneInfo, environment?: EnvironmentFile): boolean {
  return shading === "own" ? own.hasPbr || environment !== undefined : shading === "pbr";
}

export function showPart({ hide }: ViewerState, part: number, isShown: boolean): Partial<ViewerState> {
  const others = hide.filter((hidden) => hidden !== part);
  return { hide: isShown ? others : [...others, part] };
}

/** Null frames the whole scene. */
export function framePart(focus: number | null): Partial<ViewerState> {
  return { focus, orbit: null, camera: null, sheet: false };
}

/** The edges that the user has asked for, if any. */
export function chosenEdges({ display, edges }: ViewerState): "wireframe" | "outline" | undefined {
  if (display === "wireframe") return "wireframe";
  return display !== "depth" && (edges === "wireframe" || edges === "outline") ? edges : undefined;
}

/** Undefined leaves the scene's own. Wireframes are dense, so they start as hairlines. */
export function chosenLineWidth(state: ViewerState): number | undefined {
  return state.lineWidth ?? (chosenEdges(state) === "wireframe" ? 0.5 : undefined);
}
