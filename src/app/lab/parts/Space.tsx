// A figure in three dimensions: Scanlight draws it, and its labels and handles lie over the picture.
import { vec3 } from "gl-matrix";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { createScene } from "../../../scene/create.ts";
import { cameraFrame } from "../../../viewing/camera.ts";
import { project, unproject } from "../../../viewing/project.ts";
import type { Camera } from "../../../viewing/types.ts";
import { DARK, useMedia } from "../../controls/hooks.ts";
import { Picture } from "../../controls/Picture.tsx";
import { applyGesture, clamp, type Orbit, orbitPose } from "../../orbit/orbit.ts";
import { type Note, Sketch } from "../engine/sketch.ts";
import { show } from "../format.ts";
import { rounded } from "../state.ts";
import { Diagram, type LivePen } from "./Diagram.tsx";
import type { Ink } from "./inks.ts";
import type { Pen, Point } from "./pen.tsx";
import { useShot } from "./Rendered.tsx";

export interface SpaceProps {
  label: string;
  /** The ball that is in sight at first, and the angles that it is seen from. */
  view: { centre: vec3; radius: number; yaw: number; pitch: number };
  draw(sketch: Sketch): void;
  /** Each moves across the line of sight, in tenths. */
  handles?: { label: string; ink: Ink; at: vec3; onMove(to: number[]): void }[];
}

const FIELD_OF_VIEW = 20;
/** From this many radii away, the ball fills that field of view. */
const DISTANCE = 5.6;

/** An arrow's name goes beyond its tip, if there is room. Letters are placed first, since words matter less. */
export function drawSketchNotes(pen: Pen, notes: Note[], place: (point: vec3) => Point): void {
  for (const { at, from } of notes) if (from) pen.keepClear(place(from), place(at));
  for (const { at, from, text, ink, kind } of notes.toSorted((a, b) => a.text.length - b.text.length)) {
    if (kind === "point") pen.dot(place(at), ink);
    pen.label(place(at), text, ink, from && pen.sideBeyond(place(from), place(at)));
  }
}

export function Space({ label, view, draw, handles = [] }: SpaceProps): JSX.Element {
  const { centre, radius, yaw, pitch } = view;
  const dark = useMedia(DARK);
  const [size, resize] = useState({ width: 300, height: 200, density: 1 });
  const [orbit, setOrbit] = useState<Orbit>({ yaw, pitch, zoom: 1, pan: [0, 0, 0] });
  const distance = DISTANCE * radius;

  const { camera, sketch, shot } = useMemo(() => {
    const pose = orbitPose({ target: centre, up: [0, 1, 0], distance, reach: radius }, orbit);
    const depths = { near: distance / orbit.zoom / 50, far: distance / orbit.zoom + 50 * radius };
    const camera: Camera = {
      ...pose,
      projection: { type: "perspective", fovY: FIELD_OF_VIEW, fit: "contain", ...depths },
    };
    const sketch = new Sketch(camera.eye, dark, size.density, 1.2 * radius);
    draw(sketch);
    const scene = createScene({ objects: sketch.objects, camera });
    return { camera, sketch, shot: { ...size, samples: 4 as const, scene: () => scene } };
  }, [draw, orbit, size, dark]);
  const { canvas, busy } = useShot(shot);

  function overlay(pen: LivePen): void {
    const { u, v } = cameraFrame(camera);
    for (const { label, ink, at, onMove } of handles) {
      const seen = project(at, camera, size);
      const move = (to: vec3): void =>
        onMove(Array.from(to, (value) => rounded(clamp(Math.round(10 * value) / 10, -10 * radius, 10 * radius))));
      pen.handle({
        label,
        ink,
        at: pen.toPixels(seen),
        value: { now: at[0], min: -10 * radius, max: 10 * radius, text: Array.from(at, (x) => show(x)).join(", ") },
        onDrag: (to) => move(unproject([...pen.fromPixels(to), seen[2]], camera, size)),
        onStep: (right, up) => move(vec3.scaleAndAdd([], vec3.scaleAndAdd([], at, u, right / 8), v, up / 8)),
      });
    }
    drawSketchNotes(pen, sketch.notes, (point) => project(point, camera, size));
  }

  return (
    <Picture
      class="space"
      label={label}
      canvas={canvas}
      busy={busy}
      onResize={resize}
      onGesture={(gesture) => setOrbit((orbit) => applyGesture(orbit, gesture))}
    >
      <Diagram
        label="Its labels and handles"
        extent={[-0.5, -0.5, size.width - 0.5, size.height - 0.5]}
        draw={overlay}
      />
    </Picture>
  );
}
