// From a loaded scene and the flags, to the scene and size of each frame.
import { viewportAt } from "../document/viewport.ts";
import { measureScene, poseScene, ScanlightError, type Scene, type Shader, sweepScene } from "../index.ts";
import { fitDepthRange } from "../scene/framing/depth-range.ts";
import { nearestAxis } from "../scene/framing/views.ts";
import { type CameraFlags, planCamera, turnCamera } from "./camera.ts";
import { pick } from "./input.ts";
import type { InspectFlags, Inspector } from "./inspect.ts";
import { applyLook, type LookFlags } from "./look.ts";

export interface ShotFlags extends CameraFlags, LookFlags, InspectFlags {
  size?: Size;
  width?: number;
  height?: number;
  clip?: string;
  time?: number;
  frames?: number;
  fps?: number;
}

interface Size {
  width: number;
  height: number;
}

export interface Shots extends Size {
  count: number;
  fps: number;
  scene(index: number): Scene;
  /** Set when each picture is a sheet of views. */
  drawSheet?: Inspector["drawSheet"];
}

const DEFAULT_SIZE = { width: 800, height: 600 };
const DEFAULT_FPS = 25;
const TURN_FRAMES = 72;
/** A file may claim a clip of any length. */
const MOST_FRAMES_UNASKED = 10_000;

function playsClip({ clip, time }: ShotFlags): boolean {
  return clip !== undefined && time === undefined;
}

export function wantsSequence(flags: ShotFlags): boolean {
  return flags.turntable || playsClip(flags);
}

/** Fills in a missing side so that the picture has the shape of `usual`. */
function completeSize({ width, height }: Partial<Size>, usual: Size): Size {
  const aspect = usual.width / usual.height;
  const across = width ?? (height ? Math.max(1, Math.round(height * aspect)) : usual.width);
  return { width: across, height: height ?? Math.max(1, Math.round(across / aspect)) };
}

function countFrames(flags: ShotFlags, duration: number): number {
  if (flags.frames) return flags.frames;
  if (!playsClip(flags)) return flags.turntable ? TURN_FRAMES : 1;
  const count = Math.max(1, Math.round(duration * (flags.fps ?? DEFAULT_FPS)));
  if (count <= MOST_FRAMES_UNASKED) return count;
  throw new ScanlightError(`the clip would take ${count} frames; pass --frames to say how many you want`);
}

/** The floor stays where the lowest of a clip's poses touches it. */
function steadyGround(scene: Scene): Scene["ground"] {
  if (!scene.ground || scene.ground.height !== undefined) return scene.ground;
  const up = nearestAxis(scene.camera.up);
  const axis = Array.from(up).findIndex(Boolean);
  return { ...scene.ground, height: measureScene(scene).bounds[up[axis] > 0 ? "min" : "max"][axis] };
}

export async function planShots(whole: Scene, isModel: boolean, flags: ShotFlags, shader?: Shader): Promise<Shots> {
  const selects = Boolean(flags.show || flags.hide);
  const inspects = selects || flags.focus || flags.section || flags.sheet;
  const inspector = inspects ? (await import("./inspect.ts")).createInspector(flags) : undefined;
  const file = inspector?.select(whole) ?? whole;
  const ownSize = completeSize(file, DEFAULT_SIZE);
  const size = flags.size ?? completeSize(flags, ownSize);
  const viewport = viewportAt(file, size);
  const aspect = (viewport ?? size).width / (viewport ?? size).height;

  const animated = flags.clip !== undefined || flags.time !== undefined;
  const clip = animated ? pick(file.animations, flags.clip ?? "0", "clip") : 0;
  const duration = animated ? file.animations[clip].duration : 0;
  const count = countFrames(flags, duration);
  const moving = playsClip(flags);
  // The look comes before the camera, which has to take in the shadow on the ground.
  const upright = { ...file.camera, up: flags.up ?? file.camera.up };
  const styled = (scene: Scene): Scene => applyLook({ ...scene, camera: upright, viewport }, flags, shader);
  const cameraFor = planCamera(whole, flags, aspect, selects || animated || flags.ground !== undefined);
  if (animated) poseScene(file, clip, flags.time ?? 0);
  const subject = styled(moving ? sweepScene(file, clip) : file);
  const steadyCamera = inspector?.aim(subject, cameraFor) ?? cameraFor(subject);
  const cut = flags.section && inspector?.cutter(subject, steadyCamera);
  const finished = (scene: Scene): Scene => styled(cut ? cut(scene) : scene);
  const still = cut && !moving ? finished(file) : subject;
  const fitsDepth = isModel && [flags.camera, flags.eye, flags.near, flags.far].every((flag) => flag === undefined);
  const ground = moving ? steadyGround(subject) : subject.ground;

  return {
    ...size,
    count,
    drawSheet: flags.sheet && inspector?.drawSheet,
    fps: flags.fps ?? (moving && duration > 0 ? count / duration : DEFAULT_FPS),
    // The last frame is one step short of the first, so that a loop has no pause.
    scene(index: number): Scene {
      const scene = moving ? finished(poseScene(file, clip, (duration * index) / count)) : still;
      // A clip may move the file's own cameras too.
      const camera = moving && flags.camera !== undefined ? cameraFor(scene) : steadyCamera;
      const turned = flags.turntable ? turnCamera(camera, (360 * index) / count) : camera;
      return { ...scene, ground, camera: fitsDepth ? fitDepthRange(turned, scene) : turned };
    },
  };
}
