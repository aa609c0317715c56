import { vec3 } from "gl-matrix";
import { frameScene, type Measures, measureScene, type Part, poseScene, type Scene, sweepScene } from "../../index.ts";
import { castsShadow } from "../../scene/checks/scene-rules.ts";
import { nearestAxis } from "../../scene/framing/views.ts";
import { orbitFrom } from "../orbit/orbit.ts";
import type { ViewerState } from "../viewer/state.ts";
import { cameraOrbit, type Framing, homeOrbit, projectionKind, USUAL_FRAMING, viewCamera } from "./camera.ts";
import { type Dissected, Dissection } from "./dissection.ts";
import { type Extent, measureExtent } from "./extent.ts";
import type { SceneInfo, View } from "./messages.ts";
import { styleScene } from "./style.ts";
import { environmentOf, exposed, withEnvironment } from "./surroundings.ts";

const AXES = { x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] };
/** In radii of the scene: room between near and far for its shadow on the ground. */
const DEPTH_MARGIN = 3;

/** The open scene, and the way from a view of it to something that a renderer can draw. */
export class Subject {
  readonly scene: Scene;
  readonly info: SceneInfo;
  readonly dissection: Dissection;
  readonly #framing: Framing;
  readonly #measures: Measures;
  readonly #extents = new Map<string, Extent>();
  #posed?: { clip: number; seconds: number; scene: Scene };

  /** Without a framing, the scene is first seen from where its own camera is. */
  constructor(serial: number, scene: Scene, framing?: Framing) {
    const { camera, cameras, objects } = scene;
    const up = nearestAxis(camera.up);
    const { yaw, pitch } = orbitFrom({ target: camera.target, up }, camera.eye);
    const materials = objects.map(({ material }) => material);
    this.scene = scene;
    this.#framing = framing ?? { ...USUAL_FRAMING, yaw, pitch };
    this.#measures = measureScene(scene);
    this.dissection = new Dissection(scene, this.#measures.bounds);
    const { triangles, lines, points } = this.#measures;
    this.info = {
      serial,
      home: homeOrbit(this.#framing),
      counts: { triangles, lines, points },
      cameras: cameras.map(({ name, camera }) => ({
        name,
        home: cameraOrbit(up, camera),
        projection: projectionKind(camera),
      })),
      choseCamera: cameras[0]?.camera === camera,
      clips: scene.animations.map(({ name, duration }) => ({ name, duration })),
      variants: (scene.variants ?? []).map((name) => ({ name })),
      warnings: scene.warnings,
      own: {
        shadows: scene.lights.some(castsShadow),
        ground: scene.ground !== undefined,
        lineWidth:
          objects.find(({ mesh }) => mesh.mode === "lines")?.material.lineWidth ??
          materials.find(({ edges }) => edges)?.edges?.width ??
          1,
        pointSize: objects.find(({ mesh }) => mesh.mode === "points")?.material.pointSize ?? 1,
        skybox: scene.skybox === true,
        hasEnvironmentMap: scene.environmentMap !== undefined,
        hasPbr: materials.some(({ shading }) => shading === "pbr"),
      },
    };
  }

  async sceneFor(view: View): Promise<Dissected> {
    const { state, environment } = view;
    const clip = state.clip !== null && state.clip < this.info.clips.length ? state.clip : null;
    const posed = clip === null ? this.scene : this.#pose(clip, state.time);
    const whole = this.#extent(state.up, clip);
    const part = state.focus === null ? undefined : (await this.dissection.parts())[state.focus];
    const framed = part ? this.#extent(state.up, clip, part) : whole;
    const margin = (vec3.distance(framed.centre, whole.centre) + DEPTH_MARGIN * whole.radius) / framed.radius;
    const camera = viewCamera(view, framed, posed.cameras[state.camera ?? -1]?.camera ?? this.#framing, margin);

    const { scene: kept, area } = await this.dissection.apply(posed, state);
    const lit = environment ? withEnvironment(kept, await environmentOf(environment), whole.up) : kept;
    // A document's viewport counts the pixels of its own picture, which is not the page's.
    const scene = exposed(styleScene({ ...lit, camera, viewport: undefined }, view, this.info), state);
    // Left to itself, the ground would follow the lowest point of each pose, and of what is not hidden or cut away.
    if (scene.ground && kept !== this.scene) scene.ground = { height: whole.floor, ...scene.ground };
    return { scene, area };
  }

  /** The scene in its rest pose, for the lab. */
  upright(axis: ViewerState["up"]): Scene {
    return axis === "own" ? this.scene : { ...this.scene, camera: frameScene(this.scene, { up: AXES[axis] }) };
  }

  /** The last pose is kept, so that a paused character is not skinned again for each step of a drag. */
  #pose(clip: number, seconds: number): Scene {
    if (this.#posed?.clip !== clip || this.#posed.seconds !== seconds) {
      const copy = { ...this.scene, objects: this.scene.objects.map((object) => ({ ...object })) };
      this.#posed = { clip, seconds, scene: poseScene(copy, clip, seconds) };
    }
    return this.#posed.scene;
  }

  /** Of the whole scene, or of one part, through all of a clip. */
  #extent(axis: ViewerState["up"], clip: number | null, part?: Part): Extent {
    const key = JSON.stringify([axis, clip, part?.path]);
    let extent = this.#extents.get(key);
    if (!extent) {
      const subject = part
        ? { ...this.scene, objects: part.objects.map((index) => this.scene.objects[index]) }
        : this.scene;
      const whole = clip === null ? subject : sweepScene(subject, clip);
      const { bounds } = whole === this.scene ? this.#measures : measureScene(whole);
      extent = measureExtent(whole.objects, bounds, axis === "own" ? nearestAxis(this.scene.camera.up) : AXES[axis]);
      this.#extents.set(key, extent);
    }
    return extent;
  }
}
