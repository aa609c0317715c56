// A shadow map is a depth buffer, drawn by a camera that looks along the light at all that can block it.

import { glMatrix, mat3, mat4, vec3 } from "gl-matrix";
import { emptyBounds, includePoint, roughBounds } from "../scene/bounds.ts";
import type { Bounds, HemisphereLight, Light, Material, PointLight, SceneObject, SpotLight } from "../scene/types.ts";
import { cameraMatrix } from "../viewing/camera.ts";
import { clipped } from "./clipping.ts";
import { SHADOW_RADIUS } from "./constants.ts";
import { createDraw, View } from "./draw.ts";
import type { Draw, Picture, ShadowMap } from "./types.ts";

/** What all of a frame's shadow maps are made from. */
export interface ShadowStage {
  /** Each as a shadow map draws it, with its own material and its index in the scene. */
  casters: { object: SceneObject; material: Material; index: number }[];
  camera: View;
  /** Turns each map about its axis. */
  up: vec3;
}

/** A map's rim stays empty, so that a filter which is held inside the map finds light there. */
const RIM = 4 * SHADOW_RADIUS + 4;

/** A wider beam is drawn as the six faces of a cube. */
const WIDEST_BEAM = 60;
const CUBE_FACES = [
  [1, 0, 0],
  [-1, 0, 0],
  [0, 1, 0],
  [0, -1, 0],
  [0, 0, 1],
  [0, 0, -1],
];

export function shadowStage(objects: SceneObject[], camera: View, up: vec3): ShadowStage {
  const casters = objects.flatMap((object, index) =>
    blocksLight(object)
      ? {
          object: { mesh: object.mesh, matrix: Array.from(object.matrix), material: casterMaterial(object.material) },
          material: object.material,
          index,
        }
      : [],
  );
  return { casters, camera, up };
}

export function isClear({ shading, transmission = 0 }: Material): boolean {
  return shading === "pbr" && transmission > 0.5;
}

function blocksLight({ mesh, material }: SceneObject): boolean {
  return mesh.mode === "triangles" && material.edges?.surface !== false && material.castShadow !== false;
}

/** A blended surface blocks the light where it is at least half opaque. */
function casterMaterial(material: Material): Material {
  const coverage = material.alpha === "blend" ? { alpha: "mask" as const, alphaCutoff: 0.5 } : {};
  return {
    ...material,
    ...coverage,
    shading: "unlit",
    cull: "none",
    shader: undefined,
    depthOffset: undefined,
    fog: false,
  };
}

/** Glass lets a light through. */
export function shadowMapsOf(
  light: Exclude<Light, HemisphereLight>,
  whole: ShadowStage,
  picture: Picture,
): ShadowMap[] {
  const stage = { ...whole, casters: whole.casters.filter(({ material }) => !isClear(material)) };
  const size = Math.min(picture.width, picture.height) > 1200 ? 2048 : 1024;
  const toWorld = light.space === "camera" ? stage.camera.worldFromCamera : mat4.identity([]);
  const direction =
    light.type === "point" ? [0, 0, 0] : vec3.transformMat3([], light.direction, mat3.fromMat4([], toWorld));
  if (light.type === "directional") return parallelMap(stage, direction, size, SHADOW_RADIUS);
  return lampMaps(stage, light, vec3.transformMat4([], light.position, toWorld), direction, size);
}

/** For light that travels one way everywhere. There is no map if nothing casts a shadow. */
export function parallelMap(stage: ShadowStage, direction: vec3, size: number, clearance: number): ShadowMap[] {
  const lightFromWorld = lookAlong(stage, [0, 0, 0], direction);
  const { min, max } = boxAround(
    stage.casters.map(({ object }) => object),
    lightFromWorld,
  );
  const half = Math.max(max[0] - min[0], max[1] - min[1]) / 2 / (1 - RIM / size);
  if (!(half > 0)) return [];
  const [x, y] = [(min[0] + max[0]) / 2, (min[1] + max[1]) / 2];
  const projection = mat4.ortho([], x - half, x + half, y - half, y + half, -max[2] - half, -min[2] + half);
  return [mapThrough(new View(lightFromWorld, projection), stage, size, clearance)];
}

function lampMaps(
  stage: ShadowStage,
  light: PointLight | SpotLight,
  position: vec3,
  direction: vec3,
  size: number,
): ShadowMap[] {
  const beam = light.type === "spot" ? (light.outerAngle ?? 45) : 180;
  const [gazes, angle] = beam > WIDEST_BEAM ? [CUBE_FACES, 45] : [[direction], Math.max(beam, 1)];
  const fieldOfView = 2 * Math.atan(Math.tan(glMatrix.toRadian(angle)) / (1 - RIM / size));
  return gazes.flatMap((gaze) => {
    const lightFromWorld = lookAlong(stage, position, gaze);
    const { min, max } = boxAround(
      stage.casters.map(({ object }) => object),
      lightFromWorld,
    );
    if (!(min[2] < 0)) return [];
    const projection = mat4.perspective([], fieldOfView, 1, Math.max(-max[2] / 2, -min[2] / 500), -2 * min[2]);
    return mapThrough(new View(lightFromWorld, projection), stage, size, SHADOW_RADIUS);
  });
}

function lookAlong({ up }: ShadowStage, eye: vec3, gaze: vec3): mat4 {
  const turn = cameraMatrix({ eye: [0, 0, 0], target: gaze, up });
  return mat4.translate(turn, turn, vec3.negate([], eye));
}

function mapThrough(view: View, { casters, camera }: ShadowStage, size: number, clearance: number): ShadowMap {
  const draws: Draw[] = [];
  for (const { object, index } of casters) {
    if (view.mayShow(object)) draws.push(Object.assign(createDraw(object, index, view), { clearance }));
  }
  const mapFromCamera = mat4.fromTranslation([], [(size - 1) / 2, (size - 1) / 2, 0.5]);
  mat4.scale(mapFromCamera, mapFromCamera, [size / 2, -size / 2, 0.5]);
  mat4.multiply(mapFromCamera, mapFromCamera, mat4.multiply([], view.clipFromWorld, camera.worldFromCamera));
  const viewport = { x: 0, y: 0, width: size, height: size };
  const { clipFromCamera } = view;
  const depthPerPixel = view.depthPerPixel(size);
  const pass = {
    width: size,
    height: size,
    samples: 1 as const,
    viewport,
    scissor: viewport,
    clipFromCamera,
    draws: clipped(draws),
    depthPerPixel,
  };
  return { pass, size, mapFromCamera };
}

/** The box, in the space that `spaceFromWorld` leads to, around the objects' own boxes. */
export function boxAround(objects: SceneObject[], spaceFromWorld: mat4): Bounds {
  const bounds = emptyBounds();
  const matrix: mat4 = [];
  const point: vec3 = [];
  for (const object of objects) {
    const { min, max } = roughBounds(object.mesh);
    mat4.multiply(matrix, spaceFromWorld, object.matrix);
    for (let corner = 0; corner < 8; corner++) {
      for (let axis = 0; axis < 3; axis++) point[axis] = (corner & (1 << axis) ? max : min)[axis];
      vec3.transformMat4(point, point, matrix);
      includePoint(bounds, point[0], point[1], point[2]);
    }
  }
  return bounds;
}
