// From -o, and the flags of the other layers, to the path of each picture.
import { existsSync, statSync } from "node:fs";
import { isAbsolute, join, parse, relative, sep } from "node:path";
import { ScanlightError } from "../index.ts";
import type { Input } from "./find.ts";

export const STANDARD_OUTPUT = "-";

/** What can be written of a frame, by the name of its flag, and in which formats. The first is the usual one. */
export const LAYERS = {
  output: ["png", "jpg", "jpeg", "webp", "gif"],
  depth: ["png", "pfm", "npy"],
  normals: ["png", "pfm", "npy"],
  objects: ["png", "npy"],
  primitives: ["png", "npy"],
  cameraJson: ["json"],
};

export type Layer = keyof typeof LAYERS;

export interface OutputFlags extends Partial<Record<Layer, string>> {
  format?: string;
}

/** A path in which the `FIELDS` are yet to be filled in. */
export interface Pattern {
  path: string;
  format: string;
}

export type Patterns = { output: Pattern } & Partial<Record<Layer, Pattern>>;

const FIELDS = ["name", "ext", "dir", "sub", "frame"];

function isFolder(path: string): boolean {
  return path.endsWith("/") || path.endsWith(sep) || (existsSync(path) && statSync(path).isDirectory());
}

function extension(path: string): string {
  return parse(path).ext.slice(1).toLowerCase();
}

/** `given` is a file, a pattern or a folder. `usual` is the format where it names none. */
function readPattern(layer: Layer, given: string, usual: string, inputs: number, isBatch: boolean): Pattern {
  const [flag, suffix] =
    layer === "output" ? ["-o", ""] : [`--${layer.replace("Json", "-json")}`, `-${layer.replace("Json", "")}`];
  const meansFolder = given !== STANDARD_OUTPUT && (isFolder(given) || (isBatch && !extension(given)));
  const path = meansFolder ? join(given, "{sub}", `{name}${suffix}.${usual}`) : given;
  const format = path === STANDARD_OUTPUT ? usual : extension(path);
  if (!LAYERS[layer].includes(format)) {
    throw new ScanlightError(
      `${flag}: ${given} must end in .${LAYERS[layer].join(" or .")}, or in / if it is a folder`,
    );
  }
  const unknown = path.match(/\{\w*\}/g)?.find((field) => !FIELDS.includes(field.slice(1, -1)));
  if (unknown) throw new ScanlightError(`${flag}: ${unknown} is not one of {${FIELDS.join("}, {")}}`);
  if (inputs > 1 && !/\{(name|ext|dir|sub)\}/.test(path)) {
    throw new ScanlightError(`${flag}: ${inputs} inputs cannot all go to ${given}; name a folder, or use {name}`);
  }
  return { path, format };
}

export function readPatterns(flags: OutputFlags, inputs: number, isBatch: boolean): Patterns {
  const output = readPattern("output", flags.output ?? "./", flags.format ?? "png", inputs, isBatch);
  if (flags.format && flags.format.replace("jpeg", "jpg") !== output.format.replace("jpeg", "jpg")) {
    throw new ScanlightError(`--format: ${flags.format} is not what -o ${flags.output} ends in`);
  }
  const patterns: Patterns = { output };
  for (const layer of Object.keys(LAYERS) as Layer[]) {
    const given = flags[layer];
    if (given !== undefined) patterns[layer] ??= readPattern(layer, given, LAYERS[layer][0], inputs, isBatch);
  }
  return patterns;
}

/** The input's folder. Put after another folder, it stays inside that one. */
function folderOf(dir: string, leads: boolean): string {
  if (leads) return dir || ".";
  const path = relative(".", dir || ".");
  const steps = (isAbsolute(path) ? path.slice(parse(path).root.length) : path).split(sep);
  return steps.filter((step) => step !== "..").join(sep) || ".";
}

/** The path of each of an input's `frames` pictures. Without `frames`, one path, with no number added. */
function fillPattern({ path }: Pattern, { source, sub }: Input, frames?: number): string[] {
  if (path === STANDARD_OUTPUT && frames) throw new ScanlightError("several frames cannot go to standard output");
  const { dir, name, ext } = parse(/^https?:/i.test(source) ? parse(new URL(source).pathname).base : source);
  const numbered = frames && !path.includes("{frame}") ? path.replace(/\.\w+$/, "-{frame}$&") : path;
  const digits = Math.max(4, String(frames ?? 0).length);
  return Array.from({ length: frames ?? 1 }, (_, frame) =>
    // An empty {sub} takes its slash with it.
    (sub ? numbered : numbered.replace(/\{sub\}[\\/]/g, "")).replace(/\{(\w+)\}/g, (_, key: string, at: number) => {
      const values = { name, sub, ext: ext.slice(1), frame: String(frame).padStart(digits, "0") };
      return key === "dir" ? folderOf(dir, at === 0) : values[key as keyof typeof values];
    }),
  );
}

/** The paths of each layer's files. A GIF is one file for all the frames. */
export function fillPatterns(patterns: Patterns, input: Input, frames?: number): Record<string, string[]> {
  return Object.fromEntries(
    Object.entries(patterns).map(([layer, pattern]) => [
      layer,
      fillPattern(pattern, input, pattern.format === "gif" ? undefined : frames),
    ]),
  );
}
