// Which matrices are on show, and what typing into one of them does.
import type { mat4 } from "gl-matrix";
import { identityMatrix, inverseMatrix, matrixProduct, matrixRows } from "../../../viewing/matrices.ts";
import type { Changes } from "../changes.ts";
import type { Setup } from "../setup.ts";
import { CAMERA_PARTS, type LabState, type Quadruple, type TypedPart } from "../state.ts";
import { fitOf, transformsOf } from "./model.ts";
import { isNormalizing } from "./projection.ts";
import { type ChainMatrix, fromEntries, productOf } from "./tree.ts";

export function shownSet(state: LabState): LabState["matrices"] {
  return state.matrices === "nsh" && !isNormalizing(state) ? "projection" : state.matrices;
}

/** A whole matrix comes first, and then its factors. */
export function matrixCards(state: LabState, { chain }: Setup): ChainMatrix[] {
  const set = shownSet(state);
  const { model, camera, projection, viewport } = chain;
  const withFactors = (whole: ChainMatrix): ChainMatrix[] => [whole, ...(whole.factors ?? [])];
  if (set !== "chain") return withFactors({ model, camera, projection, nsh: projection }[set]);
  const whole = { name: "M", purpose: "object to window, then divide", home: "whole" } as const;
  const projections = state.projection === "orthographic" ? [projection] : withFactors(projection).reverse();
  return [model, camera, ...projections, viewport, { ...whole, ...productOf([viewport, projection, camera, model]) }];
}

/** Only a projection may change w, and only a rectangle's four numbers make a viewport. */
export function isFreeEntry({ home }: ChainMatrix, row: number, column: number): boolean {
  if (home === "viewport") return row < 2 && (column === row || column === 3);
  return row < 3 || !(typeof home === "number" || home === "model" || CAMERA_PARTS.some((part) => part === home));
}

function viewportFrom(rows: number[][], { picture }: Setup): Quadruple {
  const [[width, x], [height, bottom]] = [0, 1].map((k) => [2 * rows[k][k], rows[k][3] - rows[k][k] + 0.5]);
  return [x, picture.height - bottom - height, width, height];
}

/** The changes that give a card these rows, or a sentence that says why none can. */
export function typedInto(state: LabState, setup: Setup, { home }: ChainMatrix, rows: number[][]): Changes | string {
  const { model, camera, projection, viewport } = setup.chain;
  const entries = (matrix: mat4): number[] => matrixRows(matrix).flat();
  const matrix = fromEntries(rows.flat());
  if (home === "viewport") return { viewport: viewportFrom(rows, setup) };
  if (typeof home === "number") {
    return { transforms: transformsOf(state).with(home, { kind: "M", values: rows.flat().slice(0, 12) }) };
  }
  if (home === "model") {
    const unfitted = matrixProduct(matrix, inverseMatrix(fitOf(state) ?? identityMatrix()) ?? identityMatrix());
    return { transforms: [{ kind: "M", values: entries(unfitted).slice(0, 12) }] };
  }
  if (home !== "whole") return { typed: { ...state.typed, [home as TypedPart]: rows.flat() } };
  // The projection takes up the change, as the only matrix of the four that can be anything.
  const [before, after] = [matrixProduct(camera.matrix, model.matrix), viewport.matrix].map(inverseMatrix);
  if (!before || !after) return "The model’s matrix flattens space, so no projection can make up this product.";
  return { typed: { ...state.typed, [projection.home as TypedPart]: entries(matrixProduct(after, matrix, before)) } };
}
