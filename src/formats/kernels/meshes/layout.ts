// What this kernel and its callers agree on. Both import this file, so it is valid TypeScript too.

/** Smoothing groups: faces of one group above 0 are smooth with each other. */
export const FLAT = 0;
export const SMOOTH_UNLESS_CREASED = -1;

/** In place of an index: this corner has no value. */
export const NONE = -1;

/** The lists that lines of OBJ are read into. Those before VERTEX_INDICES hold doubles, and the others integers. */
export enum ObjList {
  POSITIONS = 0,
  UVS = 1,
  NORMALS = 2,
  COLORS = 3,
  VERTEX_INDICES = 4,
  UV_INDICES = 5,
  NORMAL_INDICES = 6,
  STARTS = 7,
  COUNT = 8,
}

/** OBJ is read this many bytes at a time. A number takes at least two, so a list has room for a double for each two. */
export const OBJ_WINDOW = 65536;
export const OBJ_LIST_BYTES = 4 * OBJ_WINDOW;
