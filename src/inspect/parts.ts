// Parts: a scene's objects under the names that its file gives them.
import { ScanlightError } from "../errors.ts";
import { emptyBounds, includePoint } from "../scene/bounds.ts";
import { checkObjects, requireLoaded } from "../scene/checks/check.ts";
import { arrayOf, printable, record, refuse, text } from "../scene/checks/rules.ts";
import { widenDepthRange } from "../scene/framing/depth-range.ts";
import { type FramingOptions, frameScene } from "../scene/framing/framing.ts";
import { measureScene } from "../scene/measure.ts";
import type { Scene, SceneObject } from "../scene/types.ts";
import type { Camera } from "../viewing/types.ts";
import type { Part, PartChoice } from "./types.ts";

const NAMES_IN_A_MESSAGE = 12;
const namesRule = arrayOf(text);

/** An object without a name goes by its material's, or else by its index. */
export function partName({ name, material }: SceneObject, index: number): string {
  return name || material.name || `#${index}`;
}

export function partPath(object: SceneObject, index: number): string[] {
  return [...(object.groups ?? []), partName(object, index)];
}

interface Branch {
  part: Part;
  inner: Map<string, Branch>;
}

function emptyPart(path: string[]): Part {
  const measures = { triangles: 0, lines: 0, points: 0, area: 0, bounds: emptyBounds() };
  return { name: path[path.length - 1], path, objects: [], ...measures };
}

function flatten(branches: Map<string, Branch>, parts: Part[]): Part[] {
  for (const { part, inner } of branches.values()) {
    if (part.bounds.min[0] === Infinity) part.bounds = { min: [0, 0, 0], max: [0, 0, 0] };
    parts.push(part);
    flatten(inner, parts);
  }
  return parts;
}

export function listParts(scene: Pick<Scene, "objects">): Part[] {
  checkObjects(scene);
  const outermost = new Map<string, Branch>();
  for (const [index, object] of scene.objects.entries()) {
    const own = measureScene({ objects: [object] });
    const path = partPath(object, index);
    let branches = outermost;
    for (const [depth, name] of path.entries()) {
      const branch = branches.get(name) ?? { part: emptyPart(path.slice(0, depth + 1)), inner: new Map() };
      branches.set(name, branch);
      branches = branch.inner;
      const { part } = branch;
      part.objects.push(index);
      for (const measure of ["triangles", "lines", "points", "area"] as const) part[measure] += own[measure];
      if (own.triangles + own.lines + own.points === 0) continue;
      includePoint(part.bounds, ...own.bounds.min);
      includePoint(part.bounds, ...own.bounds.max);
    }
  }
  return flatten(outermost, []);
}

/** Whether `text` has these pieces in order, the first at its start and the last at its end. It never backtracks. */
function hasPieces(text: string, pieces: string[]): boolean {
  if (pieces.length === 1) return text === pieces[0];
  if (!text.startsWith(pieces[0])) return false;
  let at = pieces[0].length;
  for (const piece of pieces.slice(1, -1)) {
    const found = text.indexOf(piece, at);
    if (found < 0) return false;
    at = found + piece.length;
  }
  return text.slice(at).endsWith(pieces[pieces.length - 1]);
}

const folded = (name: string): string => name.normalize("NFC").toLowerCase();

/** The ways to read a name, strictest first. A part's own name may hold "/" or "*". */
function readings(wanted: string): ((path: string[]) => boolean)[] {
  const matches = (steps: string[], fold: (name: string) => string) => {
    const patterns = steps.map((step) => fold(step).split("*"));
    return (path: string[]): boolean =>
      path.some((_, at) =>
        patterns.every((pieces, k) => at + k < path.length && hasPieces(fold(path[at + k]), pieces)),
      );
  };
  return [
    (path): boolean => path.includes(wanted),
    ...[String, folded].flatMap((fold) => [matches([wanted], fold), matches(wanted.split("/"), fold)]),
  ];
}

/** The objects in the named parts. A name that finds none is an error, which `field` stands before. */
export function findParts({ objects }: Pick<Scene, "objects">, names: string[], field: string): Set<number> {
  const paths = objects.map(partPath);
  const found = new Set<number>();
  for (const name of names) {
    const isWanted = readings(name).find((reading) => paths.some(reading));
    if (!isWanted) {
      const known = [...new Set(paths.flat())];
      const listed = known.slice(0, NAMES_IN_A_MESSAGE).map((each) => `"${printable(each)}"`);
      const more = known.length > listed.length ? ` and ${known.length - listed.length} more` : "";
      throw new ScanlightError(
        `${field}: there is no part "${printable(name)}"; there are ${listed.join(", ") || "none"}${more}`,
      );
    }
    for (const [index, path] of paths.entries()) if (isWanted(path)) found.add(index);
  }
  return found;
}

export function selectParts(scene: Scene, choice: PartChoice): Scene {
  requireLoaded(scene);
  refuse("choice", record({ show: namesRule, hide: namesRule })(choice, true));
  const shown = choice.show && findParts(scene, choice.show, "show");
  const hidden = findParts(scene, choice.hide ?? [], "hide");
  return { ...scene, objects: scene.objects.filter((_, index) => (shown?.has(index) ?? true) && !hidden.has(index)) };
}

export function frameParts(scene: Scene, names: string[], options?: FramingOptions): Camera {
  requireLoaded(scene);
  refuse("names", namesRule(names));
  const framed = findParts(scene, names, "names");
  const objects = scene.objects.filter((_, index) => framed.has(index));
  return widenDepthRange(frameScene({ ...scene, objects }, options), scene.objects);
}
