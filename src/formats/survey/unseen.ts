// What a model's camera should not frame: whatever is masked out, and strays far from the bulk.
import { vec3 } from "gl-matrix";
import { CORNERS_PER_PRIMITIVE, emptyBounds, includePoint, primitiveCount } from "../../scene/bounds.ts";
import type { Bounds, Mesh, SceneObject } from "../../scene/types.ts";
import { faintestShown, isWhollyClear } from "../../scene/visibility.ts";
import { guessShared } from "../model/guesses.ts";
import type { ReadContext } from "../model/reader.ts";
import { IntList } from "../parsing/list.ts";
import {
  areaVector,
  longestSide,
  roughBounds,
  samplePrimitives,
  vertexOf,
  worldCorners,
  worldVertex,
} from "./primitives.ts";

const NOTHING: Mesh = { mode: "points", positions: new Float32Array() };
const [SAMPLES, QUICK_SAMPLES] = [512, 64];
/** The bulk's box leaves this share of the model out at either end of each axis. */
const TRIMMED = 0.05;

const framedPart = (object: SceneObject): SceneObject => ({ ...object, mesh: object.framedBy ?? object.mesh });

function only(mesh: Mesh, keeps: (primitive: number) => boolean): Mesh {
  const indices = new IntList();
  const [count, corners] = [primitiveCount(mesh), CORNERS_PER_PRIMITIVE[mesh.mode]];
  for (let primitive = 0; primitive < count; primitive++) {
    if (keeps(primitive))
      for (let corner = 0; corner < corners; corner++) indices.push(vertexOf(mesh, primitive, corner));
  }
  if (indices.length === count * corners) return mesh;
  return { mode: mesh.mode, positions: mesh.positions, indices: new Uint32Array(indices.view()) };
}

function visiblePart(object: SceneObject): Mesh {
  const { mesh, material } = object;
  if (isWhollyClear(object)) return NOTHING;
  const { colors } = mesh;
  if (material.alpha === "opaque" || !colors) return mesh;
  const least = faintestShown(material) / material.color[3];
  const corners = [0, 1, 2].slice(0, CORNERS_PER_PRIMITIVE[mesh.mode]);
  return only(mesh, (primitive) =>
    corners.some((corner) => colors[4 * vertexOf(mesh, primitive, corner) + 3] >= least),
  );
}

/** A triangle's area, and 1 for a line or a point. */
function weightOf(corners: vec3[]): number {
  const weight = corners.length === 3 ? vec3.length(areaVector(corners)) : 1 + 0 * vec3.length(corners[0]);
  return Number.isFinite(weight) ? weight : 0;
}

interface Sample {
  point: vec3;
  weight: number;
}

function firstPast(samples: Sample[], weight: number): vec3 {
  let passed = 0;
  for (const sample of samples) {
    passed += sample.weight;
    if (passed > weight) return sample.point;
  }
  return [0, 0, 0];
}

/** The box around the middle of the model by weight, with its own size again on every side. */
function fenceAround(objects: SceneObject[]): Bounds {
  const samples: Sample[] = [];
  for (const mode of ["triangles", "lines", "points"]) {
    const first = samples.length;
    samplePrimitives(
      objects.filter(({ mesh }) => mesh.mode === mode),
      SAMPLES,
      (object, primitive) => {
        const corners = worldCorners(object, primitive);
        const weight = weightOf(corners);
        if (weight > 0) for (const point of corners) samples.push({ point, weight });
      },
    );
    // Each kind of primitive has the same say.
    const own = samples.slice(first);
    const total = own.reduce((sum, { weight }) => sum + weight, 0);
    for (const sample of own) sample.weight /= total;
  }
  const trimmed = TRIMMED * samples.reduce((sum, { weight }) => sum + weight, 0);
  const bulk = emptyBounds();
  for (const axis of [0, 1, 2]) {
    const sorted = samples.sort((a, b) => a.point[axis] - b.point[axis]);
    bulk.min[axis] = firstPast(sorted, trimmed)[axis];
    bulk.max[axis] = firstPast(sorted.reverse(), trimmed)[axis];
  }
  const size = longestSide(bulk);
  return {
    min: vec3.subtract([0, 0, 0], bulk.min, [size, size, size]),
    max: vec3.add([0, 0, 0], bulk.max, [size, size, size]),
  } as Bounds;
}

/** A quick test, which spares most models the search for strays: the middle of a few vertices spans much of the whole. */
function fillsItsBox(objects: SceneObject[], whole: number): boolean {
  const points: vec3[] = [];
  samplePrimitives(objects, QUICK_SAMPLES, (object, primitive) =>
    points.push(worldVertex(object, vertexOf(object.mesh, primitive, 0))),
  );
  if (objects.reduce((sum, { mesh }) => sum + primitiveCount(mesh), 0) < SAMPLES) return false;
  const trimmed = points.length >> 3;
  return [0, 1, 2].some((axis) => {
    const sorted = Float64Array.from(points, (point) => point[axis]).sort();
    return sorted[points.length - 1 - trimmed] - sorted[trimmed] > whole / 4;
  });
}

function leaveOutStrays(objects: SceneObject[], context: ReadContext): void {
  const shown = objects.map(framedPart);
  const whole = longestSide(roughBounds(shown));
  if (fillsItsBox(shown, whole)) return;
  const { min, max } = fenceAround(shown);
  if (!(whole > longestSide({ min, max }) && min[0] < max[0])) return;
  const isInside = (point: vec3): boolean => [0, 1, 2].every((k) => point[k] >= min[k] && point[k] <= max[k]);
  const kept = emptyBounds();
  const weights = { triangles: [0, 0], lines: [0, 0], points: [0, 0] };
  let count = 0;
  const bulks = shown.map((object) =>
    only(object.mesh, (primitive) => {
      const corners = worldCorners(object, primitive);
      const stays = corners.some(isInside);
      weights[object.mesh.mode][stays ? 0 : 1] += weightOf(corners);
      if (stays) for (const [x, y, z] of corners) includePoint(kept, x, y, z);
      else count++;
      return stays;
    }),
  );
  const shareOf = ([inside, outside]: number[]): number => outside / (inside + outside) || 0;
  const facts = {
    count,
    gain: whole / longestSide(kept),
    areaShare: shareOf(weights.triangles),
    otherShare: Math.max(shareOf(weights.lines), shareOf(weights.points)),
  };
  if (!guessShared("strays", facts, context)) return;
  for (const [index, bulk] of bulks.entries()) if (bulk !== objects[index].mesh) objects[index].framedBy = bulk;
}

/** Sets `framedBy` on the objects of a model that does not move. */
export function markUnseen(objects: SceneObject[], context: ReadContext): void {
  const visible = objects.map(visiblePart);
  if (visible.every((mesh) => primitiveCount(mesh) === 0)) return;
  for (const [index, mesh] of visible.entries()) if (mesh !== objects[index].mesh) objects[index].framedBy = mesh;
  leaveOutStrays(objects, context);
}
