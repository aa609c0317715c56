// A section: every mesh is cut, the cut edges are joined into outlines, and those are filled and hatched.
import { mat4, vec3 } from "gl-matrix";
import { direction } from "../../scene/checks/camera-rules.ts";
import { requireLoaded } from "../../scene/checks/check.ts";
import { printable, record, refuse, vector } from "../../scene/checks/rules.ts";
import { createEdges, createMaterial } from "../../scene/defaults.ts";
import { framedObjects } from "../../scene/framing/framing.ts";
import { nearestAxis } from "../../scene/framing/views.ts";
import { measureScene } from "../../scene/measure.ts";
import type { Scene, SceneObject } from "../../scene/types.ts";
import { frameFromGaze } from "../../viewing/camera.ts";
import { canonicalToFrame, frameToCanonical } from "../../viewing/frames.ts";
import { matrixProduct } from "../../viewing/matrices.ts";
import { translationMatrix } from "../../viewing/transforms.ts";
import { partName, partPath } from "../parts.ts";
import type { Section, SectionPlane } from "../types.ts";
import { capMesh, hatchMesh } from "./caps.ts";
import { cutMesh } from "./cut.ts";
import { type Edge, findLoops, findRegions, holds, type Loop, layersOf, type Point, type Region } from "./loops.ts";

const planeRule = record({ normal: direction, point: vector(3) }, ["normal"]);
/** Ends that are this share of the model's size apart are one point. The second is for meshes with hairline cracks. */
const [GAP, CRACK] = [1e-6, 1e-4];
/** About this many hatch lines would cross the whole model, and at least the second number cross a small part. */
const [MOST_LINES, FEWEST_LINES] = [70, 4];
/** The step between caps that overlap, as a share of the model's size. */
const LAYER = 3e-5;
const INK = [0.02, 0.02, 0.025, 1];
/** The share of white in a cap, which sets it off from the surfaces and from the ink. */
const PALLOR = 0.4;

function edgesInPlane(ends: number[], planeFromObject: mat4, owner: number): Edge[] {
  const pointAt = (at: number): Point => {
    const [x, y] = vec3.transformMat4([0, 0, 0], ends.slice(at, at + 3), planeFromObject);
    return [x, y];
  };
  const [first, second] = mat4.determinant(planeFromObject) < 0 ? [3, 0] : [0, 3];
  return Array.from({ length: ends.length / 6 }, (_, k) => ({
    from: pointAt(6 * k + first),
    to: pointAt(6 * k + second),
    owner,
  }));
}

/**
 * Each part is closed by itself if it can be, since parts that touch or lie in each other are still apart. What is left
 * is tried together: one solid may be spread over several names.
 */
function closeParts(parts: Edge[][], size: number): { regions: Region[]; loose: Edge[] } {
  const each = parts.map((edges) => findLoops(edges, GAP * size));
  const together = findLoops(
    each.flatMap(({ loose }) => loose),
    CRACK * size,
  );
  const groups = [...each, together].map(({ loops }) => loops);
  // A surface that faces inwards all round is the wall of a bore or a cavity in another part, or else inside out.
  const isWall = (loops: Loop[]): boolean => loops.every(({ area }) => area < 0);
  const solids = groups.filter((loops) => !isWall(loops));
  const strays = groups
    .filter(isWall)
    .flat()
    .filter((wall) => {
      const host = solids.find((loops) => loops.some((loop) => holds(loop, wall, GAP * size)));
      return !host?.push(wall);
    });
  return { regions: [...solids, strays].flatMap((loops) => findRegions(loops, GAP * size)), loose: together.loose };
}

function capObjects(
  source: SceneObject,
  regions: Region[],
  matrix: mat4,
  spacing: number,
  turn: number,
): SceneObject[] {
  const { name, groups, material } = source;
  const color = [0, 1, 2].map((k) => PALLOR + (1 - PALLOR) * Math.min(material.color[k], 1) * 0.9);
  // The outline also makes the face give way to the lines that lie in it.
  const edges = createEdges({ color: INK, width: 1.5, creaseAngle: 179 });
  const face = createMaterial({ name: material.name, shading: "unlit", color: [...color, 1], cull: "none", edges });
  const ink = createMaterial({ name: material.name, shading: "unlit", color: INK });
  return [
    { name, groups, matrix, mesh: capMesh(regions), material: face },
    { name, groups, matrix, mesh: hatchMesh(regions, spacing, turn % 2 ? -1 : 1), material: ink },
  ];
}

function groupBy<Item, Key>(items: Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return groups;
}

export function sectionScene(scene: Scene, plane: SectionPlane): Section {
  requireLoaded(scene);
  refuse("plane", planeRule(plane, true));
  const { min, max } = measureScene({ objects: framedObjects(scene.objects) }).bounds;
  const [middle, size] = [vec3.lerp([0, 0, 0], min, max, 0.5), vec3.distance(min, max)];
  const normal = vec3.normalize([0, 0, 0], plane.normal);
  const offset = vec3.dot(normal, plane.point ?? middle);
  const origin = vec3.scaleAndAdd([0, 0, 0], middle, normal, offset - vec3.dot(normal, middle));
  const frame = frameFromGaze(origin, vec3.negate([0, 0, 0], normal), nearestAxis(scene.camera.up));
  const planeFromWorld = canonicalToFrame(frame) as mat4;

  const cuts = scene.objects.map(({ mesh, matrix }) =>
    cutMesh(mesh, matrix, [normal[0], normal[1], normal[2], -offset]),
  );
  const edges = cuts.flatMap((cut, index) =>
    edgesInPlane(cut.edges, matrixProduct(planeFromWorld, scene.objects[index].matrix), index),
  );
  const keys = scene.objects.map((object, index) => partPath(object, index).join("\n"));
  const { regions, loose } = closeParts([...groupBy(edges, ({ owner }) => keys[owner]).values()], size);
  const open = new Set(loose.map(({ owner }) => owner));

  const objects = scene.objects.flatMap(({ name, groups, contact, matrix, material }, index): SceneObject[] => {
    const { mesh } = cuts[index];
    // Without a cap, the inside of a surface shows.
    const looks = open.has(index) ? { ...material, cull: "none" as const, twoSided: true } : material;
    return mesh ? [{ name, groups, contact, matrix: Array.from(matrix), mesh, material: looks }] : [];
  });
  const caps: Section["caps"] = [];
  const layers = layersOf(regions);
  for (const own of groupBy(regions, ({ owner }) => keys[owner]).values()) {
    const layer = own.reduce((most, region) => Math.max(most, layers.get(region) ?? 0), 0);
    const matrix = matrixProduct(frameToCanonical(frame), translationMatrix([0, 0, -layer * LAYER * size]));
    const source = scene.objects[own[0].owner];
    const area = own.reduce((sum, region) => sum + region.area, 0);
    const spacing = Math.max(Math.min(size / MOST_LINES, Math.sqrt(area) / FEWEST_LINES), size / MOST_LINES / 4);
    objects.push(...capObjects(source, own, matrix, spacing, caps.length));
    caps.push({ name: partName(source, own[0].owner), area });
  }

  const warnings = [...scene.warnings];
  const openNames = [...new Set([...open].map((index) => `"${printable(partName(scene.objects[index], index))}"`))];
  const more = openNames.length > 3 ? ` and ${openNames.length - 3} more` : "";
  if (open.size > 0)
    warnings.push(`the section has no cap where a surface is not closed: ${openNames.slice(0, 3).join(", ")}${more}`);
  if (cuts.every(({ mesh }, index) => mesh === scene.objects[index].mesh))
    warnings.push("the section's plane cuts nothing away");
  else if (objects.length === 0) warnings.push("the section's plane cuts everything away");
  const area = caps.reduce((sum, cap) => sum + cap.area, 0);
  return { scene: { ...scene, objects, animations: [], warnings }, area, caps };
}
