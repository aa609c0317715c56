// The followed point in every space, through the very matrices that the cards show.
import { followVertex, type VertexJourney } from "../../../explain/vertex.ts";
import { matrixProduct } from "../../../viewing/matrices.ts";
import { perspectiveDivide, transformPoint } from "../../../viewing/project.ts";
import { cameraWith, type Setup } from "../setup.ts";
import type { LabState } from "../state.ts";
import { conventionOf, hasNegativeW } from "./projection.ts";

export interface Journey extends VertexJourney {
  /** What x and y are divided by: the point's own w or, with the divide off, the same number for every point. */
  divisor: number;
}

export function journeyOf(state: LabState, setup: Setup): Journey {
  const { chain, model, cameraFromWorld, drawnFromCamera, picture } = setup;
  const camera = cameraWith(state, drawnFromCamera, cameraFromWorld);
  const { rejectedBy, pixel } = followVertex(state.point, { model, camera, picture });
  const inCamera = transformPoint(matrixProduct(cameraFromWorld, model), state.point);
  const spaces: Journey["spaces"] = {
    object: [...state.point, 1],
    world: [...transformPoint(model, state.point)],
    camera: [...inCamera],
    clip: [...transformPoint(chain.projection.matrix, inCamera)],
  };
  const drawn = transformPoint(drawnFromCamera, inCamera);
  if (Math.abs(drawn[3]) > 1e-12) {
    const [x, y, z] = perspectiveDivide(drawn);
    spaces.canonical = [x, y, conventionOf(state) === "signed" ? -z : z, 1];
    spaces.window = [...transformPoint(chain.viewport.matrix, spaces.canonical)];
  }
  return { spaces, rejectedBy, pixel, divisor: hasNegativeW(state) ? -drawn[3] : drawn[3] };
}
