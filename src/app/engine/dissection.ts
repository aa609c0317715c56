// The scene with parts left out and a side cut away. The code for either loads when it is first needed.
import { vec3 } from "gl-matrix";
import type { Bounds, Part, Scene } from "../../index.ts";
import type { ViewerState } from "../viewer/state.ts";

export interface Dissected {
  scene: Scene;
  /** Of a section's caps. */
  area?: number;
}

const AXES = { x: 0, y: 1, z: 2 };

export class Dissection {
  readonly #rest: Scene;
  readonly #bounds: Bounds;
  #parts?: Promise<Part[]>;
  /** Renderers know a mesh by its identity, so a cut is kept for as long as it is the same. */
  #last?: { posed: Scene; key: string; result: Dissected };

  constructor(rest: Scene, bounds: Bounds) {
    this.#rest = rest;
    this.#bounds = bounds;
  }

  /** The state names parts by their place in this list. */
  parts(): Promise<Part[]> {
    this.#parts ??= import("../../inspect/parts.ts").then(({ listParts }) => listParts(this.#rest));
    return this.#parts;
  }

  /** `posed` has the objects of the rest pose, in their order. */
  async apply(posed: Scene, state: ViewerState): Promise<Dissected> {
    const { hide, section, cut, flip } = state;
    if (hide.length === 0 && section === "none") return { scene: posed };
    const key = JSON.stringify([hide, section, cut, flip]);
    if (this.#last?.posed === posed && this.#last.key === key) return this.#last.result;

    const [parts, { partName }] = await Promise.all([this.parts(), import("../../inspect/parts.ts")]);
    const hidden = new Set(hide.flatMap((index) => parts[index]?.objects ?? []));
    // An object without a name goes by its index, which is about to change.
    const named = posed.objects.map((object, index) => ({ ...object, name: partName(object, index) }));
    const scene = { ...posed, objects: named.filter((_, index) => !hidden.has(index)) };
    const result = section === "none" ? { scene } : await this.#cut(scene, AXES[section], cut, flip);
    this.#last = { posed, key, result };
    return result;
  }

  async #cut(scene: Scene, axis: number, share: number, flip: boolean): Promise<Dissected> {
    const { sectionScene } = await import("../../inspect/section/section.ts");
    const { eye, target } = this.#rest.camera;
    const normal = [0, 0, 0];
    // Unless it is flipped, the side that faces the first view goes.
    normal[axis] = eye[axis] >= target[axis] !== flip ? 1 : -1;
    const point = vec3.lerp([0, 0, 0], this.#bounds.min, this.#bounds.max, share);
    const { scene: rest, area } = sectionScene(scene, { normal, point });
    return { scene: { ...rest, cameras: scene.cameras }, area };
  }
}
