// The pictures that a student's functions draw, in the real pipeline.
import type { mat4 } from "gl-matrix";
import { planFrame } from "../../../../frame/plan.ts";
import { finish } from "../../../../frame/steps.ts";
import { drawFrame } from "../../../../pipeline/pipeline.ts";
import { STAGES, type Stages } from "../../../../pipeline/stages.ts";
import { createScene } from "../../../../scene/create.ts";
import { createMaterial } from "../../../../scene/defaults.ts";
import { createShape } from "../../../../scene/shapes/shapes.ts";
import type { Light, Material, Mesh, Scene, SceneObject } from "../../../../scene/types.ts";
import { shade } from "../../../../shading/shade.ts";
import type { Fragment } from "../../../../shading/types.ts";
import { scale, type Vec3, type Vec4 } from "../../../../shading/vector.ts";
import { type CameraPose, cameraMatrix } from "../../../../viewing/camera.ts";
import { identityMatrix, matrixProduct, radians } from "../../../../viewing/matrices.ts";
import { orthographicMatrix } from "../../../../viewing/orthographic.ts";
import { fieldOfViewVolume, perspectiveMatrix } from "../../../../viewing/perspective.ts";
import { translationMatrix } from "../../../../viewing/transforms.ts";
import type { ViewVolume } from "../../../../viewing/types.ts";
import type { Pixels } from "../Pictures.tsx";

type ShadingInputs = Parameters<typeof shade>;

/** What a shading is given. */
export interface LitPoint {
  material: ShadingInputs[1];
  lighting: ShadingInputs[2];
  fragment: ShadingInputs[3];
  lookups: ShadingInputs[4];
}

/** All that a student can replace. */
export interface Functions
  extends Pick<
    Stages,
    "toWindow" | "clipPolygon" | "scanLine" | "scanTriangle" | "triangleWeights" | "passesDepthTest"
  > {
  cameraMatrix(camera: CameraPose): mat4;
  orthographicMatrix(box: ViewVolume): mat4;
  perspectiveMatrix(frustum: ViewVolume): mat4;
  phong(point: LitPoint): Vec4;
}

export function phong({ material, lighting, fragment, lookups }: LitPoint): Vec4 {
  return shade("phong", material, lighting, fragment, lookups);
}

const VIEWS = {
  teapot: { width: 240, shows: ["floor", "teapot", "cage"], distance: 5 },
  parallel: { width: 240, shows: ["floor", "teapot", "cage"], distance: 5 },
  /** The floor runs on behind the eye. */
  close: { width: 240, shows: ["floor", "teapot"], distance: 1.7 },
  floor: { width: 160, shows: ["floor"], distance: 4 },
  coarse: { width: 48, shows: ["cube"], distance: 3 },
  wire: { width: 48, shows: ["cage"], distance: 5 },
} as const;

export type SceneName = keyof typeof VIEWS;
export type Props = Record<(typeof VIEWS)[SceneName]["shows"][number], SceneObject>;

const LIGHTS: Light[] = [
  { type: "directional", space: "camera", direction: [0.5, -0.7, -0.6], color: [0.9, 0.85, 0.8] },
  { type: "directional", space: "camera", direction: [-0.9, -0.1, -0.3], color: [0.12, 0.16, 0.25] },
];

function cage(): Mesh {
  const corners = [0, 1, 2, 3, 4, 5, 6, 7];
  const positions = corners.flatMap((i) => [i & 1 ? 1.1 : -1.1, i & 2 ? 0.6 : -0.48, i & 4 ? 0.8 : -0.8]);
  const indices = corners.flatMap((i) => [1, 2, 4].flatMap((bit) => (i & bit ? [] : [i, i | bit])));
  return { mode: "lines", positions: Float32Array.from(positions), indices: Uint32Array.from(indices) };
}

export async function createProps(): Promise<Props> {
  const object = (mesh: Mesh, material: Partial<Material>, matrix = identityMatrix()): SceneObject => ({
    mesh,
    material: createMaterial({ shading: "phong", specular: [0.5, 0.5, 0.5], shininess: 32, ...material }),
    matrix,
  });
  const squares = Array.from({ length: 64 }, (_, i) =>
    (i + (i >> 3)) % 2 ? [150, 155, 165, 255] : [85, 90, 105, 255],
  );
  const texture = {
    width: 8,
    height: 8,
    data: Uint8Array.from(squares.flat()),
    filter: "nearest",
    wrap: "repeat",
  } as const;
  const floor = await createShape("plane", { size: 4 });
  return {
    teapot: object(await createShape("teapot", { subdivisions: 1 }), { color: [0.85, 0.3, 0.08, 1] }),
    floor: object(floor, { shading: "unlit", color: [1, 1, 1, 1], texture }, translationMatrix([0, -0.5, 0])),
    cube: object(await createShape("cube", { size: 1 }), { shading: "normals" }),
    cage: object(cage(), { shading: "unlit", color: [0.4, 0.8, 1, 1] }),
  };
}

/** A scene whose camera stands at the origin, so that its objects' matrices can take them all the way to camera space. */
function sceneOf(objects: SceneObject[], matrix: mat4, lights: Light[]): Scene {
  const camera: Scene["camera"] = {
    eye: [0, 0, 0],
    target: [0, 0, -1],
    up: [0, 1, 0],
    projection: { type: "matrix", matrix },
  };
  return {
    ...createScene({ objects: [] }),
    objects,
    camera,
    lights,
    ambient: [0.1, 0.1, 0.1],
    background: [0.012, 0.014, 0.02, 1],
  };
}

/** Whatever `own` leaves out is the project's. `turn` is in degrees. */
export function drawScene(props: Props, name: SceneName, own: Partial<Functions>, turn = 25): Pixels {
  const { width, shows, distance } = VIEWS[name];
  const height = (width * 3) / 4;
  const functions: Functions = { ...STAGES, cameraMatrix, orthographicMatrix, perspectiveMatrix, phong, ...own };
  const eye = scale([Math.sin(radians(turn)), 0.45, Math.cos(radians(turn))], distance);
  const view = functions.cameraMatrix({ eye: [...eye], target: [0, 0, 0], up: [0, 1, 0] });
  const projection =
    name === "parallel"
      ? functions.orthographicMatrix({ left: -2, right: 2, bottom: -1.5, top: 1.5, near: 0.5, far: 12 })
      : functions.perspectiveMatrix(fieldOfViewVolume(name === "close" ? 60 : 30, 4 / 3, 0.5, 12));
  const objects = shows.map((prop) => ({ ...props[prop], matrix: matrixProduct(view, props[prop].matrix) }));
  const stages: Stages = {
    ...STAGES,
    ...functions,
    shade: (shading, material, lighting, fragment, lookups) =>
      shading === "phong"
        ? functions.phong({ material, lighting, fragment, lookups })
        : shade(shading, material, lighting, fragment, lookups),
  };
  const plan = planFrame(sceneOf(objects, projection, LIGHTS), { width, height, samples: 1 });
  return { width, height, color: finish(drawFrame(plan, stages)).color };
}

/** One point to light, with these numbers. The rest is what the pipeline hands to shading for a plain triangle. */
export function litPoint(
  fragment: Pick<Fragment, "position" | "normal" | "color">,
  lights: { toLight: Vec3; color: Vec3 }[],
  specular: Vec3,
): LitPoint {
  const mesh: Mesh = { mode: "triangles", positions: Float32Array.of(-1, -1, -1, 1, -1, -1, 0, 1, -1) };
  const material = createMaterial({ shading: "phong", specular: [...specular], shininess: 8 });
  const scene = sceneOf(
    [{ mesh, material, matrix: identityMatrix() }],
    perspectiveMatrix(fieldOfViewVolume(90, 1, 0.5, 2)),
    lights.map(({ toLight, color }) => ({
      type: "directional",
      direction: [...scale(toLight, -1)],
      color: [...color],
    })),
  );
  const points: LitPoint[] = [];
  const note: Stages["shade"] = (_, material, lighting, shaded, lookups) => {
    points.push({ material, lighting, fragment: { ...shaded, ...fragment }, lookups });
    return fragment.color;
  };
  finish(drawFrame(planFrame(scene, { width: 1, height: 1, samples: 1 }), { ...STAGES, shade: note }));
  return points[0];
}
