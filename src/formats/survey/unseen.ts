// What a model's camera should not frame: whatever is masked out, and strays far from the bulk.
import { vec3 } from "gl-matrix";
import type { RiggedObject } from "../../animation/types.ts";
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
/** Beside a surface, so few points are loose vertices and no cloud. */
const HANDFUL = 8;
/** A triangle that is this much narrower than long shows in no picture. */
const SLIVER = 1e-6;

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

/** Scanners put a point at the origin for every ray that met nothing. */
const isOrigin = (point: vec3): boolean => point[0] === 0 && point[1] === 0 && point[2] === 0;

const countOf = (objects: SceneObject[], mode: Mesh["mode"]): number =>
  objects.reduce((sum, { mesh }) => sum + (mesh.mode === mode ? primitiveCount(mesh) : 0), 0);

const hasLoosePoints = (objects: SceneObject[]): boolean =>
  countOf(objects, "points") <= HANDFUL && countOf(objects, "triangles") > 0;

/** A triangle's area, and 1 for a line or a point. */
function weightOf(corners: vec3[]): number {
  if (corners.length === 1 && isOrigin(corners[0])) return 0;
  const weight = corners.length === 3 ? vec3.length(areaVector(corners)) : 1 + 0 * vec3.length(corners[0]);
  return Number.isFinite(weight) ? weight : 0;
}

function isSliver(corners: vec3[]): boolean {
  if (corners.length < 3) return false;
  const [a, b, c] = corners;
  return weightOf(corners) <= SLIVER * Math.max(vec3.squaredDistance(a, b), vec3.squaredDistance(a, c));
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
    if (mode === "points" && hasLoosePoints(objects)) continue;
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
  samplePrimitives(objects, QUICK_SAMPLES, (object, primitive) => {
    const point = worldVertex(object, vertexOf(object.mesh, primitive, 0));
    if (!isOrigin(point)) points.push(point);
  });
  if (objects.reduce((sum, { mesh }) => sum + primitiveCount(mesh), 0) < SAMPLES) return false;
  const trimmed = points.length >> 3;
  return [0, 1, 2].some((axis) => {
    const sorted = Float64Array.from(points, (point) => point[axis]).sort();
    return sorted[points.length - 1 - trimmed] - sorted[trimmed] > whole / 4;
  });
}

function leaveOutStrays(objects: RiggedObject[], context: ReadContext): void {
  // What a clip moves may come into view.
  const moves = objects.map(({ node }) => node !== undefined);
  if (moves.every(Boolean)) return;
  const shown = objects.map(framedPart);
  const whole = longestSide(roughBounds(shown));
  if (fillsItsBox(shown, whole)) return;
  const { min, max } = fenceAround(shown);
  if (!(whole > longestSide({ min, max }) && min[0] < max[0])) return;
  const isInside = (point: vec3): boolean => [0, 1, 2].every((k) => point[k] >= min[k] && point[k] <= max[k]);
  const kept = emptyBounds();
  const weights = { triangles: [0, 0], lines: [0, 0], points: [0, 0] };
  let count = 0;
  const bulks = shown.map((object, index) =>
    only(object.mesh, (primitive) => {
      const corners = worldCorners(object, primitive);
      const stays = moves[index] || corners.every(isInside) || (corners.some(isInside) && !isSliver(corners));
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
    otherShare: Math.max(shareOf(weights.lines), hasLoosePoints(shown) ? 0 : shareOf(weights.points)),
  };
  if (!guessShared("strays", facts, context)) return;
  for (const [index, bulk] of bulks.entries()) if (bulk !== objects[index].mesh) objects[index].framedBy = bulk;
}

/** Sets `framedBy` on the objects of a model. */
export function markUnseen(objects: RiggedObject[], context: ReadContext): void {
  // A clip may change the shape or the opacity of some.
  const visible = objects.map((object) =>
    object.deformation || object.hiddenMesh || object.look !== undefined ? object.mesh : visiblePart(object),
  );
  if (visible.every((mesh) => primitiveCount(mesh) === 0)) return;
  for (const [index, mesh] of visible.entries()) if (mesh !== objects[index].mesh) objects[index].framedBy = mesh;
  leaveOutStrays(objects, context);
}
