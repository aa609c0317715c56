// The lab's heavy work, on one scene. It runs in a worker, so that no frame can hold up the page.
import { mat4 } from "gl-matrix";
import { distanceAtDepth } from "../../../explain/depth-range.ts";
import { type Experiment, planExperiment } from "../../../explain/experiment.ts";
import { drawExperiment, type Step, type Work } from "../../../explain/frame.ts";
import { tracePixel } from "../../../explain/pixel.ts";
import type { ExplainedFragment, PixelExplanation } from "../../../explain/types.ts";
import { identityMatrix, type Scene, type Texture, transformPoint } from "../../../index.ts";
import { clamp } from "../../orbit/orbit.ts";
import { partOfModel } from "../chain/model.ts";
import { type Setup, setupOf } from "../setup.ts";
import { type LabState, rounded, type Triple } from "../state.ts";
import { drawObserver, type ObserverPicture, type ObserverRequest } from "./observer.ts";
import { MODEL_RADIUS, outlined, staged, standardize, twoPanels } from "./subject.ts";

export interface CameraPicture {
  width: number;
  height: number;
  color: Uint8ClampedArray;
  /** The depth buffer as greys, for the tools that show it. */
  depthColor?: Uint8ClampedArray;
  work: Work;
  /** Some material asks for faces to be culled. */
  culls: boolean;
  step?: Step;
}

export interface NamedFragment extends ExplainedFragment {
  objectName: string;
}

export interface PixelReport extends PixelExplanation {
  pixel: [number, number];
  fragments: NamedFragment[];
  /** With those that are not listed. */
  total: number;
}

const MOST_FRAGMENTS = 30;

/** White is near. The range is the model's, not the frame's, so that greys stay put while a frame fills. */
function depthAsGreys(
  depths: Float32Array,
  { clipFromCamera, modelDistance, volume }: Setup,
  state: LabState,
): Uint8ClampedArray {
  const radius = MODEL_RADIUS * Math.max(...mat4.getScaling([], partOfModel({ ...state, fitted: false }, 1, false)));
  const [nearest, farthest] = [-radius, radius].map((offset) => clamp(modelDistance + offset, volume.near, volume.far));
  const greys = new Uint8ClampedArray(4 * depths.length).fill(255);
  depths.forEach((depth, at) => {
    const share = (distanceAtDepth(clipFromCamera, depth) - nearest) / (farthest - nearest) || 0;
    greys.fill(depth < 1 ? 255 - 215 * clamp(share, 0, 1) : 12, 4 * at, 4 * at + 3);
  });
  return greys;
}

function shrunk(setup: Setup, share: number): Setup {
  const { width, height, viewport = { x: 0, y: 0, width, height } } = setup.picture;
  const span = (from: number, length: number): number[] => {
    const first = Math.floor(from * share);
    return [first, Math.ceil((from + length) * share) - first];
  };
  const [[x, across], [y, down]] = [span(viewport.x, viewport.width), span(viewport.y, viewport.height)];
  const size = { width: Math.ceil(width * share), height: Math.ceil(height * share) };
  return { ...setup, picture: { ...size, viewport: { x, y, width: across, height: down } } };
}

export class Bench {
  private readonly original: Scene;
  private readonly model: Scene;
  private latestPicture: Texture | undefined;

  constructor(scene: Scene) {
    this.original = scene;
    this.model = standardize(scene);
  }

  /** With a `share` below 1 it is a draft, of that share of the width and the height. */
  camera(state: LabState, dark: boolean, share = 1): CameraPicture {
    const setup = shrunk(setupOf(state), share);
    const { width, height } = setup.picture;
    const stop = state.tool === "step" ? { primitive: state.triangle, rows: state.rows } : undefined;
    const { color, depth, work, step } = drawExperiment(this.experiment(state, dark, setup), stop);
    const filter = width > 200 * share ? "trilinear" : "nearest";
    this.latestPicture = { width, height, data: Uint8Array.from(color), filter, wrap: "clamp" };
    const depthColor = stop || state.tool === "depth" ? depthAsGreys(depth, setup, state) : undefined;
    const culls = this.model.objects.some(
      ({ mesh, material }) => mesh.mode === "triangles" && material.cull !== "none",
    );
    return { width, height, color, depthColor, work, culls, step };
  }

  observer(state: LabState, request: ObserverRequest): ObserverPicture {
    return drawObserver(this.subject(state), state, request, this.latestPicture);
  }

  explain(state: LabState, dark: boolean): PixelReport {
    const { objects } = this.subject(state);
    const explanation = tracePixel(this.experiment(state, dark), ...state.pixel, MOST_FRAGMENTS);
    const fragments = explanation.fragments.map((fragment) => ({
      ...fragment,
      objectName: objects[fragment.object].name || `Object ${fragment.object}`,
    }));
    return { ...explanation, fragments, pixel: state.pixel };
  }

  /** Of the primitive that shows at the chosen pixel, the corner that weighs most there, in object space. */
  nearestVertex(state: LabState): Triple | undefined {
    const shown = this.explain(state, false).fragments.filter(
      ({ outcome }) => outcome === "visible" || outcome === "blended",
    );
    const fragment = shown.findLast(({ kind }) => !kind.endsWith("edge"));
    if (!fragment) return undefined;
    const { mesh, matrix } = this.subject(state).objects[fragment.object];
    const { weights, primitive } = fragment;
    const corner = weights.length * primitive + weights.indexOf(Math.max(...weights));
    const at = 3 * (mesh.indices?.[corner] ?? corner);
    const [x, y, z] = transformPoint(matrix, mesh.positions.subarray(at, at + 3));
    return [x, y, z].map((value) => (Math.abs(value) < 1e-6 * Math.hypot(x, y, z) ? 0 : rounded(value))) as Triple;
  }

  /** In object space. A file keeps its own coordinates there, and a built-in scene has the standard size. */
  private subject({ tool, panels, gap, outline, fileFit, fitted }: LabState): Scene {
    if (tool === "depth" && panels) return twoPanels(gap);
    const lit = fileFit && !fitted ? standardize(this.original, identityMatrix()) : this.model;
    const subject = fileFit ? { ...lit, objects: this.original.objects } : lit;
    return outline ? outlined(subject) : subject;
  }

  private experiment(state: LabState, dark: boolean, setup = setupOf(state)): Experiment {
    const { width, height } = setup.picture;
    return planExperiment(staged(this.subject(state), setup, dark), { width, height, samples: 1 }, state);
  }
}
