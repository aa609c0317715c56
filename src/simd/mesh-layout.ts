// The records through which meshes are cut into clusters, bent and fitted. Like layout.ts, both sides import this file.

/** What a mesh's clusters are made from. */
export enum Cut {
  /** The low corner of the box around the positions, times CORNERS, and then grid cells per unit of a corners' sum. */
  GRID = 0,
  POSITIONS = 16,
  STRIDE = POSITIONS + 4,
  INDICES = STRIDE + 4,
  CORNERS = INDICES + 4,
  PRIMITIVE_COUNT = CORNERS + 4,
  /** Room for two lists of an Entry for each primitive. The second is left in the clusters' order. */
  ENTRIES = PRIMITIVE_COUNT + 4,
  /** Room for 16 bits for each vertex. */
  LOCAL_NUMBERS = ENTRIES + 4,
  /** The kernel's answer. Where each cluster ends is left in the first list. */
  CLUSTER_COUNT = LOCAL_NUMBERS + 4,
  SIZE = 64,
}

export enum Entry {
  CODE = 0,
  PRIMITIVE = 4,
  SIZE = 8,
}

/** Primitives are sorted by their cell on a grid of 2^AXIS_BITS cells a side. */
export const AXIS_BITS = 10;

/** The addresses of one of each attribute that bends, or 0. */
export enum Attributes {
  POSITIONS = 0,
  NORMALS = 4,
  TANGENTS = 8,
  SIZE = 12,
}

export enum Target {
  /** Attributes, of three numbers a vertex. */
  OFFSETS = 0,
  WEIGHT = 12,
  SIZE = 16,
}

/** The addresses of four floats a vertex. */
export enum Influence {
  JOINTS = 0,
  WEIGHTS = 4,
  SIZE = 8,
}

/** How a mesh's vertices are made from its arrays. */
export enum Shape {
  /** Attributes. */
  REST = 0,
  /** The results: each position, followed by its normal if STRIDE has room, and the tangents. */
  VERTICES = 12,
  STRIDE = VERTICES + 4,
  TANGENTS = STRIDE + 4,
  VERTEX_COUNT = TANGENTS + 4,
  INDICES = VERTEX_COUNT + 4,
  CORNERS = INDICES + 4,
  /** Where each list starts and ends. */
  TARGETS = CORNERS + 4,
  TARGETS_END = TARGETS + 4,
  INFLUENCES = TARGETS_END + 4,
  INFLUENCES_END = INFLUENCES + 4,
  /** A matrix for each joint, or 0. */
  PALETTE = INFLUENCES_END + 4,
  LAST_JOINT = PALETTE + 4,
  PLAIN_NORMALS = LAST_JOINT + 4,
  SIZE = 64,
}

/** What a Task does, and what its range counts. */
export enum Chore {
  /** Vertices. */
  BEND = 0,
  /** Triangles: all of them. */
  FIND_NORMALS = 1,
  /** The addresses of Clusters. */
  FIT = 2,
}

export enum Task {
  CHORE = 0,
  SHAPE = 4,
  FIRST = 8,
  END = 12,
  SIZE = 16,
}
