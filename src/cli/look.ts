// Gives a scene the style, background and lighting that the flags ask for.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { messageOf } from "../errors.ts";
import {
  type Edges,
  restyleScene,
  ScanlightError,
  type Scene,
  type Shader,
  type Shading,
  type Style,
  toonShader,
} from "../index.ts";
import { decodeSrgb } from "../srgb.ts";
import * as values from "./values.ts";

export interface LookFlags extends Pick<Style, "drawing" | "shadows" | "ground" | "lineWidth" | "pointSize"> {
  shading?: Shading | "toon";
  shader?: string;
  background?: number[];
  environment?: number;
  environmentRotation?: number;
  skybox?: boolean;
  exposure?: number;
  toneMapping?: Scene["toneMapping"];
  edges?: Edges["show"] | "none";
  wireframe?: boolean;
  hidden?: Edges["hidden"];
  edgeColor?: number[];
  creaseAngle?: number;
}

/** Behind a model, which has no background of its own. Black, white and grey surfaces all stand out from it. */
export const BACKDROP = toLight(values.color("cfd8e3"), "srgb");

/** The module of `--shader`, or the built-in one of `--shading toon`. */
export async function chooseShader({ shader: path, shading }: LookFlags): Promise<Shader | undefined> {
  if (path === undefined) return shading === "toon" ? toonShader : undefined;
  const module = await import(pathToFileURL(resolve(path)).href).catch((error) => {
    throw new ScanlightError(`--shader: ${path} could not be loaded: ${messageOf(error)}`);
  });
  const shader = module.default ?? module;
  if (typeof shader.vertex === "function" && typeof shader.fragment === "function") return shader;
  throw new ScanlightError(`--shader: ${path} must export the functions vertex and fragment, or an object with both`);
}

/** The light that shows as `color` in the picture. */
function toLight(color: number[], encoding: Scene["encoding"]): number[] {
  return color.map((level, channel) => (encoding === "srgb" && channel < 3 ? decodeSrgb(level) : level));
}

/** Ink that shows on a background. A transparent picture is likeliest to end up on a light page. */
function inkFor([red, green, blue, alpha]: Iterable<number>): number[] {
  const dark = alpha >= 0.5 && 0.2126 * red + 0.7152 * green + 0.0722 * blue < 0.18;
  return dark ? [1, 1, 1, 1] : [0, 0, 0, 1];
}

function chooseEdges(flags: LookFlags, scene: Scene, background: Scene["background"]): Style["edges"] {
  const { edges, wireframe, hidden, edgeColor, creaseAngle } = flags;
  if (edges === "none") return edges;
  const color = edgeColor && toLight(edgeColor, scene.encoding);
  if (wireframe) {
    return { show: edges ?? "wireframe", surface: false, color: color ?? inkFor(background), creaseAngle };
  }
  const asked = { show: edges, color, hidden, creaseAngle };
  return Object.values(asked).some((value) => value !== undefined) ? asked : undefined;
}

export function applyLook(scene: Scene, flags: LookFlags, shader?: Shader): Scene {
  const { drawing, shadows, ground, lineWidth, pointSize, environment, toneMapping } = flags;
  // A shadow on the ground would not show on the black that a document has by default.
  const onWhite = drawing || (ground && Array.from(scene.background).join() === "0,0,0,1");
  const own = onWhite ? [1, 1, 1, 1] : scene.background;
  const background = flags.background ? toLight(flags.background, scene.encoding) : own;
  const shading = flags.shading === "toon" ? undefined : flags.shading;
  const edges = chooseEdges(flags, scene, background);
  const styled = restyleScene(scene, { shading, drawing, edges, shadows, ground, lineWidth, pointSize, shader });
  return {
    ...styled,
    background,
    environment: environment ?? styled.environment,
    environmentRotation: flags.environmentRotation ?? styled.environmentRotation,
    skybox: flags.skybox ?? (flags.background ? false : styled.skybox),
    exposure: flags.exposure ?? styled.exposure,
    toneMapping: toneMapping ?? styled.toneMapping,
  };
}
