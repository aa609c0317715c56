import { vec3 } from "gl-matrix";
import { cameraFactors, frameFromGaze, frameFromViewPlane } from "../../../viewing/camera.ts";
import type { CoordinateFrame } from "../../../viewing/frames.ts";
import type { LabState } from "../state.ts";
import { type ChainMatrix, LAST_ROW, productOf, unlessTyped } from "./tree.ts";

/** The camera's frame, worked out in the way that its form prescribes. */
export function frameOf({ form, eye, target, up }: LabState): CoordinateFrame {
  if (form === "plane") return frameFromViewPlane(eye, vec3.subtract([], eye, target), up);
  return frameFromGaze(eye, vec3.subtract([], target, eye), up);
}

/** The library then had to choose an up of its own, which shows in v having nothing of the given one. */
export function isUpAlongGaze({ v }: CoordinateFrame, up: vec3): boolean {
  return Math.abs(vec3.dot(v, vec3.normalize([], up))) <= 1e-9;
}

export function cameraChain(state: LabState): ChainMatrix {
  const { R, T } = cameraFactors(frameOf(state));
  const rows = (last: (axis: string) => string): string =>
    [...["u", "v", "w"].map((a) => `${a}_x ${a}_y ${a}_z ${last(a)}`), LAST_ROW].join("; ");
  const move = `1 0 0 -e_x; 0 1 0 -e_y; 0 0 1 -e_z; ${LAST_ROW}`;
  return unlessTyped(state, "camera", {
    name: "M_cam",
    purpose: "world to camera",
    symbols: rows((a) => `-${a}*e`),
    ...productOf([
      unlessTyped(state, "turn", {
        name: "R",
        purpose: "turns u, v, w onto x, y, z",
        matrix: R,
        symbols: rows(() => "0"),
      }),
      unlessTyped(state, "move", { name: "T", purpose: "moves the eye to the origin", matrix: T, symbols: move }),
    ]),
  });
}
