import type { Scene } from "../../../index.ts";
import { expose, transfer } from "../../worker/calls.ts";
import type { LabState, Triple } from "../state.ts";
import { Bench, type CameraPicture, type PixelReport } from "./bench.ts";
import type { ObserverPicture, ObserverRequest } from "./observer.ts";

let bench: Bench;

function moved<T extends { color: Uint8ClampedArray }>(picture: T): T {
  return transfer(picture, [picture.color.buffer]);
}

const api = {
  open(scene: Scene): void {
    bench = new Bench(scene);
  },
  camera: (state: LabState, dark: boolean, share: number): CameraPicture => moved(bench.camera(state, dark, share)),
  observer: (state: LabState, request: ObserverRequest): ObserverPicture => moved(bench.observer(state, request)),
  explain: (state: LabState, dark: boolean): PixelReport => bench.explain(state, dark),
  nearestVertex: (state: LabState): Triple | undefined => bench.nearestVertex(state),
};

export type LabApi = typeof api;

expose(api);
