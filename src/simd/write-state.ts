// The parts of a Draw record that few draws have.
import { mat4 } from "gl-matrix";
import { DEPTH_STEP, SUBPIXELS } from "../frame/constants.ts";
import type { Draw as PlannedDraw } from "../frame/types.ts";
import { BLENDS } from "../scene/checks/effect-rules.ts";
import { Draw, Planes, State } from "./layout.ts";
import type { StoredMesh } from "./memory/stored-mesh.ts";
import type { FrameMemory } from "./write-draw.ts";

export function writeState({ heap, arena }: FrameMemory, at: number, draw: PlannedDraw, stored: StoredMesh): void {
  const { state, clipping, material, mesh } = draw;
  if (material.depthOffset && mesh.mode === "triangles") {
    heap.setFloats(at + Draw.DEPTH_OFFSET, [material.depthOffset[0] * SUBPIXELS, material.depthOffset[1] * DEPTH_STEP]);
  }
  if (state) {
    const record = arena.take(State.SIZE);
    heap.setInt(at + Draw.STATE, record);
    heap.setInt(record + State.BLEND, BLENDS.indexOf(state.blend));
    heap.setInt(record + State.DEPTH_TEST, state.depthTest);
    heap.setInt(record + State.DEPTH_WRITE, Number(state.depthWrite));
    heap.setFloat(record + State.CUTOFF, state.cutoff);
  }
  if (!clipping) return;
  const record = arena.take(Planes.FIRST + clipping.flat().length * Planes.STRIDE);
  let next = record + Planes.FIRST;
  for (const group of clipping) {
    for (const plane of group) {
      heap.setFloats(next, plane);
      heap.setInt(next + Planes.ENDS_GROUP, plane === group.at(-1) ? -1 : 0);
      next += Planes.STRIDE;
    }
  }
  heap.setInt(at + Draw.CLIPPING, record);
  heap.setFloats(record + Planes.OBJECT_FROM_STORED, stored.objectFromStored ?? mat4.create());
  heap.setInt(record + Planes.END, next);
}
