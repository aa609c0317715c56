// The chain of matrices from object to window is a tree: each is given outright, or is the product of its factors.
// The cards, the morph's stops and the picture all read this one tree, so they cannot disagree.
import type { mat4 } from "gl-matrix";
import { matrixFromRows, matrixProduct } from "../../../viewing/matrices.ts";
import type { LabState, TypedPart } from "../state.ts";

export interface ChainMatrix {
  /** This and `symbols` are in the shorthand of `texOf`. */
  name: string;
  purpose: string;
  matrix: mat4;
  /** Rows between semicolons, entries between spaces. Left out: it has only numbers. */
  symbols?: string;
  /** As they are written, so the last acts first. */
  factors?: ChainMatrix[];
  /** Where the state keeps numbers that are typed into it: a part of `typed`, a place in the model's list, or neither. */
  home?: TypedPart | number | "model" | "viewport" | "whole";
}

export const LAST_ROW = "0 0 0 1";

export function fromEntries(entries: number[]): mat4 {
  const rows = [0, 4, 8, 12].map((at) => entries.slice(at, at + 4));
  return matrixFromRows(...(rows as Parameters<typeof matrixFromRows>));
}

export function productOf(factors: ChainMatrix[]): Pick<ChainMatrix, "matrix" | "factors"> {
  return { factors, matrix: matrixProduct(...factors.map(({ matrix }) => matrix)) };
}

/** The matrix as described, unless numbers were typed into it. Then it has neither symbols nor factors. */
export function unlessTyped({ typed }: LabState, home: TypedPart, own: ChainMatrix): ChainMatrix {
  const entries = typed[home];
  if (entries) return { name: own.name, purpose: own.purpose, matrix: fromEntries(entries), home };
  const keepsForm = own.factors?.every((factor) => factor.symbols) ?? true;
  return { ...own, home, symbols: keepsForm ? own.symbols : undefined };
}

/** The matrices at the tips of the tree, in the order that they act. */
export function actingOrder(whole: ChainMatrix): ChainMatrix[] {
  return whole.factors?.toReversed().flatMap(actingOrder) ?? [whole];
}
