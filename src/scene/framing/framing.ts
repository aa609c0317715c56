// Places a camera so that all of a scene shows, as large as it can, in a picture of any shape.
import { vec3 } from "gl-matrix";
import { frameFromGaze } from "../../viewing/camera.ts";
import { degrees, radians } from "../../viewing/matrices.ts";
import { cabinetAngles, cavalierAngles, type ObliqueAngles, obliqueShearMatrix } from "../../viewing/oblique.ts";
import type { Camera, Projection } from "../../viewing/types.ts";
import { CORNERS_PER_PRIMITIVE, primitiveCount } from "../bounds.ts";
import { direction as directionRule } from "../checks/camera-rules.ts";
import { checkObjects } from "../checks/check.ts";
import { between, finite, flag, oneOf, record, refuse } from "../checks/rules.ts";
import type { Scene, SceneObject } from "../types.ts";
import { fitDepthRange } from "./depth-range.ts";
import { greatestRatio } from "./framing.loops.ts";
import { groundShadows } from "./ground-shadows.ts";
import { type Hull, sceneHull } from "./hull.ts";
import {
  chooseFace,
  chooseView,
  NAMED_VIEWS,
  nearestAxis,
  type ViewAngles,
  type ViewName,
  viewDirection,
} from "./views.ts";

export interface FramingOptions {
  /** Left out: three-quarter (front, if oblique), or another where that would show little of a flat model. */
  view?: ViewName | ViewAngles;
  /** Left out: "perspective". "oblique" is "cabinet". */
  projection?: "perspective" | "orthographic" | "oblique" | "cavalier" | "cabinet";
  /** The model's up. Left out: the axis closest to the up of the scene's camera, or else y. */
  up?: vec3;
  /** The angle that a perspective view spans across the picture's shorter side. Left out: about 30 degrees. */
  fovY?: number;
  /** Fit the bounding sphere, so that the model stays in view while the eye circles the target. */
  sphere?: boolean;
  /** The camera will not move, so near and far close in on the model. That parts surfaces that lie very close. */
  still?: boolean;
}

const viewName = oneOf(...Object.keys(NAMED_VIEWS));
const viewAngles = record({ azimuth: finite, elevation: between(-90, 90) }, ["azimuth", "elevation"]);
export const framingRule = record({
  view: (view) => (typeof view === "string" ? viewName : viewAngles)(view, true),
  projection: oneOf("perspective", "orthographic", "oblique", "cavalier", "cabinet"),
  up: directionRule,
  fovY: between(0.01, 179),
  sphere: flag,
  still: flag,
});

/** The view is this much wider than the model. */
const MARGIN = 1.12;
/** The view's shorter side is at least this share of its longer. */
const NARROWEST = 1 / 3;

/** A camera in the hull's coordinates. It looks down -z at the plane z = 0. */
interface Fit {
  eye: vec3;
  projection: Projection;
}

/** How far the hull reaches along x or y, times `sign`, once it has been sheared by `slope` times z. */
function reach({ points }: Hull, axis: number, sign: number, slope: number): number {
  return greatestRatio(points, sign * (1 - axis), sign * axis, slope, 0, 0, 1);
}

/** The same for the tangents of the angles at which an eye sees it. */
function reachFrom(eye: vec3, { points }: Hull, axis: number, sign: number): number {
  return greatestRatio(points, sign * (1 - axis), sign * axis, 0, -sign * eye[axis], -1, eye[2]);
}

/** The middle and half the width of a range, from how far it reaches either way. */
function spread(reachOf: (sign: number) => number): { middle: number; half: number } {
  const [low, high] = [-reachOf(-1), reachOf(1)];
  return { middle: (low + high) / 2, half: (high - low) / 2 };
}

function withMargins(halves: number[], least: number): number[] {
  return halves.map((half) => MARGIN * Math.max(half, NARROWEST * Math.max(...halves), least));
}

/** Room for the eye to come ten times closer, or to go many times further away. */
function depthRange(distance: number, clearance: number): { near: number; far: number } {
  return { near: Math.min(distance / 40, clearance / 2), far: distance * 40 };
}

function fitPerspective(hull: Hull, { fovY, sphere }: FramingOptions): Fit {
  const square = { type: "perspective", fovY: fovY ?? 30, fit: "contain" } as const;
  const slope = Math.tan(radians(square.fovY) / 2) / MARGIN;
  if (sphere) {
    const distance = hull.radius / Math.sin(Math.atan(slope));
    return { eye: [0, 0, distance], projection: { ...square, ...depthRange(distance, distance - hull.radius) } };
  }
  // Slide two opposite sides of the frustum in until they touch the model: the eye is on the line where they meet.
  const sides = [0, 1].map((axis) => {
    const [high, low] = [1, -1].map((sign) => reach(hull, axis, sign, slope));
    return { middle: (high - low) / 2, distance: (high + low) / (2 * slope) };
  });
  const front = Math.max(0, reach(hull, 0, 0, 1));
  const distance = Math.max(sides[0].distance, sides[1].distance, front + hull.radius / 4);
  const eye = [sides[0].middle, sides[1].middle, distance];
  const halves = [0, 1].map((axis) => {
    const seen = (sign: number): number => reachFrom(eye, hull, axis, sign);
    // On the axis with room to spare, perspective leaves the model off centre. Each step takes out part of that.
    for (let step = 0; step < 8; step++) eye[axis] += spread(seen).middle * (distance - front);
    const { middle, half } = spread(seen);
    return Math.abs(middle) + half;
  });
  const [across, up] = withMargins(halves, slope / 100);
  const snug = fovY === undefined && { fovY: 2 * degrees(Math.atan(up)), aspect: across / up };
  return { eye, projection: { ...square, ...snug, ...depthRange(distance, distance - front) } };
}

function fitParallel(hull: Hull, { sphere }: FramingOptions, angles?: ObliqueAngles): Fit {
  const shear = angles ? Array.from(obliqueShearMatrix(angles)).slice(8, 10) : [0, 0];
  const ranges = shear.map((cot, axis) =>
    sphere
      ? { middle: 0, half: hull.radius * Math.sqrt(1 + cot * cot) }
      : spread((sign) => reach(hull, axis, sign, sign * cot)),
  );
  const halves = withMargins([ranges[0].half, ranges[1].half], hull.radius / 1000);
  const distance = 4 * hull.radius;
  // The shear leaves only the eye's own plane in place, so the volume follows the target to where it lands.
  const [x, y] = shear.map((cot) => -distance * cot);
  const volume = { left: x - halves[0], right: x + halves[0], bottom: y - halves[1], top: y + halves[1] };
  const kind = angles ? ({ type: "oblique", ...angles } as const) : ({ type: "orthographic" } as const);
  return {
    eye: [ranges[0].middle, ranges[1].middle, distance],
    projection: { ...kind, ...volume, near: 0, far: 10 * distance, fit: "contain" },
  };
}

/** Whether a matrix has two axes of length 0, or for lines all three, so that nothing of its object shows. */
function isScaledAway({ mesh, matrix: m }: SceneObject): boolean {
  const axesLeft = (m[0] || m[1] || m[2] ? 1 : 0) + (m[4] || m[5] || m[6] ? 1 : 0) + (m[8] || m[9] || m[10] ? 1 : 0);
  return axesLeft < CORNERS_PER_PRIMITIVE[mesh.mode] - 1;
}

/** What is worth having in view, unless nothing is. */
export function framedObjects(objects: SceneObject[]): SceneObject[] {
  const framed = objects.map((object) => (object.framedBy ? { ...object, mesh: object.framedBy } : object));
  const shown = framed.filter((object) => object.mesh.positions.length > 0 && !isScaledAway(object));
  return shown.some(({ mesh }) => primitiveCount(mesh) > 0) ? shown : objects;
}

/**
 * A camera that shows all of a scene's objects, and their shadow on its ground, in a picture of any shape.
 *
 * @example scene.camera = frameScene(scene, { view: "isometric", projection: "orthographic" });
 */
export function frameScene(scene: Pick<Scene, "objects"> & Partial<Scene>, options: FramingOptions = {}): Camera {
  refuse("options", framingRule(options, true));
  checkObjects(scene);
  const objects = framedObjects(scene.objects);
  const { view, projection = "perspective" } = options;
  const oblique = { oblique: cabinetAngles, cabinet: cabinetAngles, cavalier: cavalierAngles }[projection as string];
  const up = vec3.normalize([0, 0, 0], options.up ?? nearestAxis(scene.camera?.up ?? [0, 1, 0]));
  const angles =
    typeof view === "string" ? NAMED_VIEWS[view] : (view ?? (oblique ? chooseFace : chooseView)(objects, up));
  const direction = viewDirection(angles, up);
  const shadows = options.sphere ? [] : groundShadows({ ...scene, objects }, nearestAxis(up));
  // From straight above, up cannot set the roll. Leaning it a little does, and it still names the model's up axis.
  if (Math.abs(angles.elevation) > 89.99) {
    vec3.scaleAndAdd(up, up, viewDirection({ ...angles, elevation: 0 }, up), -Math.sign(angles.elevation) / 1000);
  }

  const hull = sceneHull([...objects, ...shadows], direction, up);
  const fit = projection === "perspective" ? fitPerspective(hull, options) : fitParallel(hull, options, oblique?.());
  const { u, v } = frameFromGaze(hull.centre, vec3.negate([0, 0, 0], direction), up);
  const target = [0, 1, 2].map((k) => hull.centre[k] + fit.eye[0] * u[k] + fit.eye[1] * v[k]);
  const camera = {
    eye: vec3.scaleAndAdd([0, 0, 0], target, direction, fit.eye[2]),
    target,
    up,
    projection: fit.projection,
  };
  return options.still ? fitDepthRange(camera, scene) : camera;
}
