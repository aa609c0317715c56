// `scanlight info`: what a file holds.

import { messageOf } from "../errors.ts";
import { type Material, type Measures, measureScene, type Part, type Scene } from "../index.ts";
import { listParts } from "../inspect/parts.ts";
import { type InputFlags, nameOf, openInput } from "./input.ts";
import { print, report } from "./terminal.ts";

interface MaterialFacts extends Pick<Material, "shading" | "alpha"> {
  name: string;
  color: number[];
  textures: { slot: string; width: number; height: number }[];
}

interface Facts extends Measures, Pick<Scene, "animations" | "unit" | "variants" | "warnings"> {
  file: string;
  objects: number;
  /** Counting every instance, like the primitives. */
  vertices: number;
  parts: Part[];
  materials: MaterialFacts[];
  cameras: { name: string; projection: string }[];
}

function materialFacts(material: Material): MaterialFacts {
  const { name = "", shading, color, alpha } = material;
  const textures = Object.entries(material)
    .filter(([slot, texture]) => texture && /texture$/i.test(slot))
    .map(([slot, { width, height }]) => ({ slot, width, height }));
  return { name, shading, color: Array.from(color), alpha, textures };
}

function gather(file: string, scene: Scene): Facts {
  const { objects, cameras, animations, variants, warnings } = scene;
  return {
    file,
    objects: objects.length,
    vertices: objects.reduce((sum, { mesh }) => sum + mesh.positions.length / 3, 0),
    ...measureScene(scene),
    unit: scene.unit,
    parts: listParts(scene),
    materials: [...new Set(objects.map(({ material }) => material))].map(materialFacts),
    cameras: cameras.map(({ name, camera }) => ({ name, projection: camera.projection.type })),
    variants,
    animations: animations.map(({ name, duration }) => ({ name, duration })),
    warnings,
  };
}

function rounded(value: number, digits = 6): string {
  return String(Number(value.toPrecision(digits)));
}

/** More are only listed as JSON. */
const MOST_PARTS = 200;

function describeSize({ min, max }: Facts["bounds"]): string {
  return max.map((high, k) => rounded(high - min[k])).join(" x ");
}

function describeParts(parts: Part[]): string[] {
  const lines = parts.slice(0, MOST_PARTS).map(({ name, path, bounds, ...measures }) => {
    const kinds = (["triangles", "lines", "points"] as const).filter((kind) => measures[kind] > 0);
    const counts = kinds.map((kind) => `${measures[kind].toLocaleString("en-US")} ${kind}`);
    return `${"  ".repeat(path.length - 1)}${name}: ${[...counts, describeSize(bounds)].join(", ")}`;
  });
  return parts.length > MOST_PARTS ? [...lines, `and ${parts.length - MOST_PARTS} more, which --json lists`] : lines;
}

function describeBounds({ bounds, unit }: Facts): string[] {
  const { min, max } = bounds;
  const size = max.map((high, k) => high - min[k]);
  // Far from the origin, it takes more digits to tell the corners apart.
  const extra = Math.log10(Math.max(...[...min, ...max].map(Math.abs)) / Math.max(...size)) || 0;
  const corner = (point: number[]): string =>
    point.map((value) => rounded(value, 6 + Math.min(Math.max(Math.floor(extra), 0), 9))).join(", ");
  return [`(${corner(min)}) to (${corner(max)})`, `size ${describeSize(bounds)}${unit ? ` ${unit}` : ""}`];
}

function describeMaterial({ name, shading, alpha, textures }: MaterialFacts): string {
  const maps = textures.map(({ slot, width, height }) => `${slot} ${width}x${height}`);
  return `${name || "(unnamed)"}: ${[shading, alpha, ...maps].join(", ")}`;
}

function describe(facts: Facts): string[] {
  const counts = (["objects", "vertices", "triangles", "lines", "points"] as const).map((name): [string, string[]] => [
    name,
    [facts[name].toLocaleString("en-US")],
  ]);
  const rows = Object.entries({
    ...Object.fromEntries(counts),
    area: [rounded(facts.area)],
    bounds: describeBounds(facts),
    parts: describeParts(facts.parts),
    materials: [...new Set(facts.materials.map(describeMaterial))],
    cameras: facts.cameras.map(({ name, projection }, index) => `${index} "${name}": ${projection}`),
    variants: facts.variants?.map((name, index) => `${index} "${name}"`) ?? [],
    clips: facts.animations.map(({ name, duration }, index) => `${index} "${name}": ${rounded(duration, 4)} s`),
    warnings: facts.warnings,
  });
  const lines = rows.flatMap(([label, values]) =>
    (values.length > 0 ? values : ["none"]).map((value, at) => `  ${(at === 0 ? label : "").padEnd(11)}${value}`),
  );
  return [facts.file, ...lines];
}

export async function info(inputs: string[], flags: InputFlags & { json?: boolean }): Promise<void> {
  for (const input of inputs) {
    const file = nameOf(input);
    try {
      const facts = gather(file, (await openInput(input, flags)).scene);
      for (const line of flags.json ? [JSON.stringify(facts)] : describe(facts)) print(line);
    } catch (error) {
      report(error, file);
      if (flags.json) print(JSON.stringify({ file, error: messageOf(error) }));
    }
  }
}
