// Directions to look at a model from, and the choice of one that shows it well.
import { mat4, type ReadonlyVec3, vec3 } from "gl-matrix";
import { frameFromGaze } from "../../viewing/camera.ts";
import { degrees, radians } from "../../viewing/matrices.ts";
import { cornerCount, primitiveCount } from "../bounds.ts";
import type { SceneObject } from "../types.ts";
import { addAreasSeen, sampleNormals } from "./framing.loops.ts";

/** Where the eye is, in degrees: `azimuth` from the model's front towards its right, `elevation` above the level. */
export interface ViewAngles {
  azimuth: number;
  elevation: number;
}

/** With y up, the front faces +z. With z up, it faces -y. The right faces +x in both. */
export const NAMED_VIEWS = {
  "three-quarter": { azimuth: 35, elevation: 22 },
  front: { azimuth: 0, elevation: 0 },
  back: { azimuth: 180, elevation: 0 },
  left: { azimuth: -90, elevation: 0 },
  right: { azimuth: 90, elevation: 0 },
  top: { azimuth: 0, elevation: 90 },
  bottom: { azimuth: 0, elevation: -90 },
  isometric: { azimuth: 45, elevation: degrees(Math.atan(Math.SQRT1_2)) },
} as const satisfies Record<string, ViewAngles>;

export type ViewName = keyof typeof NAMED_VIEWS;

/** The world axis, with its sign, that is closest to `direction`. */
export function nearestAxis(direction: ReadonlyVec3): vec3 {
  const sizes = Array.from(direction, Math.abs);
  const axis = sizes.indexOf(Math.max(...sizes));
  return [0, 1, 2].map((k) => (k === axis ? Math.sign(direction[k]) : 0));
}

/** The unit vector from the model towards the eye. */
export function viewDirection({ azimuth, elevation }: ViewAngles, up: ReadonlyVec3): vec3 {
  // In the frame of a camera that looks straight down, u is the model's right and v its back.
  const { u, v, w } = frameFromGaze([0, 0, 0], vec3.negate([0, 0, 0], up), up);
  const level = Math.cos(radians(elevation));
  const direction = vec3.scale([0, 0, 0], w, Math.sin(radians(elevation)));
  vec3.scaleAndAdd(direction, direction, u, level * Math.sin(radians(azimuth)));
  vec3.scaleAndAdd(direction, direction, v, -level * Math.cos(radians(azimuth)));
  // The cosine of 90 degrees comes out as 6e-17, which would tilt a face that should be edge-on.
  return Array.from(direction, (part) => (Math.abs(part) < 1e-15 ? 0 : part));
}

const SAMPLES = 2048;

/** Adds what each of the directions sees of an object, going by about `samples` of its triangles. */
function addAreas(areas: Float64Array, directions: Float64Array, object: SceneObject, samples: number): void {
  const { mesh, matrix, material } = object;
  const solid = mesh.mode === "triangles";
  const count = solid ? primitiveCount(mesh) : Math.floor(cornerCount(mesh) / 3);
  const taken = Math.min(count, samples);
  const normals = new Float64Array(3 * taken);
  // Lines and points lie in a plane if triangles between their far-apart vertices do.
  sampleNormals(normals, mesh.positions, mesh.indices, count, solid ? 3 : 1, solid ? 1 : count);
  const scale = ((material.cull === "front" ? -1 : 1) * (mat4.determinant(matrix) < 0 ? -1 : 1) * count) / taken;
  const [u, v, w] = [0, 4, 8].map((at): vec3 => [matrix[at], matrix[at + 1], matrix[at + 2]]);
  // Where the matrix takes the normals of the three coordinate planes.
  const moved = Float64Array.of(...vec3.cross([], v, w), ...vec3.cross([], w, u), ...vec3.cross([], u, v));
  addAreasSeen(areas, directions, normals, moved, scale, solid && material.cull !== "none" ? 1 : 2);
}

/** The first of `views` that shows at least `share` of the area that the best of them does. */
function firstGoodView(objects: SceneObject[], up: ReadonlyVec3, views: ViewAngles[], share: number): ViewAngles {
  const solids = objects.filter(({ mesh }) => mesh.mode === "triangles");
  const judged = solids.length > 0 ? solids : objects;
  const directions = Float64Array.from(views.flatMap((view) => [...viewDirection(view, up)]));
  const areas = new Float64Array(views.length);
  const [step, samples] = [Math.ceil(judged.length / SAMPLES), Math.max(12, Math.ceil(SAMPLES / judged.length))];
  for (let at = 0; at < judged.length; at += step) addAreas(areas, directions, judged[at], samples);
  return views[areas.findIndex((area) => area >= share * Math.max(...areas))];
}

/** The three-quarter view, unless it sees a flat model edge-on or a single-sided one from behind. */
export function chooseView(objects: SceneObject[], up: ReadonlyVec3): ViewAngles {
  const { azimuth, elevation } = NAMED_VIEWS["three-quarter"];
  const views = [elevation, 55, -55].flatMap((height) =>
    [azimuth, -azimuth, 180 - azimuth, azimuth - 180].map((turn) => ({ azimuth: turn, elevation: height })),
  );
  return firstGoodView(objects, up, views, 0.55);
}

/** An oblique drawing shows one face true to shape: the front, unless there is next to nothing to see of it. */
export function chooseFace(objects: SceneObject[], up: ReadonlyVec3): ViewAngles {
  const { front, back, top, right, left, bottom } = NAMED_VIEWS;
  return firstGoodView(objects, up, [front, back, top, right, left, bottom], 0.02);
}
