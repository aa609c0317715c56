// What the steps of a texture look-up hand on to each other: see texture.ts.

/** A mipmap level is counted in units of 1 / LEVEL_ONE. */
export const LEVEL_BITS = 14;
export const LEVEL_ONE = 1 << LEVEL_BITS;

/** A fragment's weights sum to exactly this. Times a 15-bit texel, that fits in 32 bits. */
export const WEIGHT_ONE = LEVEL_ONE;

/** For the greatest `maxAnisotropy`, which is 16. */
export const MOST_TAPS = 11;

/** Mipmaps are built this many texels of a row at a time. Each comes from fewer than 8 across, summed as floats. */
export const RUN_TEXELS = 128;
export const ROW_SUM_BYTES = 8 * RUN_TEXELS * 16;

/** The mesh's own texture coordinates at one quad, and how they change over one pixel. */
@unmanaged
export class Coordinates {
  u: v128;
  v: v128;
  acrossU: v128;
  acrossV: v128;
  downU: v128;
  downV: v128;
  /** Of the texture at hand, in texels: the longer of those two steps, and the size of a tap with its level. */
  isAcross: v128;
  squaredLength: v128;
  squaredSize: v128;
  level: v128;
}

/** One place where each of four fragments reads the texture. */
@unmanaged
export class Taps {
  /** Wrapped into 0 to 1. */
  u: v128;
  v: v128;
  /** Not yet held to the levels that there are. It is negative where the texture is magnified. */
  level: v128;
  /** Whole numbers, as floats. */
  weight: v128;
  /** All ones where the filter is "nearest". */
  snaps: v128;
  /** The address of its quad's entry in FOOTPRINT_ENDS. */
  end: usize;
  _padding1: i32;
  _padding2: i64;
}

/** The levels that one block of 4 x 4 pixels reads. A level changes slowly, so it is found only at the corners. */
@unmanaged
export class BlockLevels {
  /** Of the footprints at the four corners, in texels. */
  squaredLengths: v128;
  corners: v128;
  /** Whole numbers, as floats: the levels along the top row, and what to add to each row for the next. */
  topRow: v128;
  step: v128;
  /** The first and the last mipmap. */
  finest: i32;
  coarsest: i32;
  _padding: i64;
}

/** Where four fragments read one mipmap. */
@unmanaged
export class Footprints {
  /** Addresses of the top left one of four texels. */
  texels: v128;
  /** Two 16-bit weights in each lane, for the upper and the lower texel. */
  leftWeights: v128;
  rightWeights: v128;
}

export function after<Record>(record: Record): Record {
  return changetype<Record>(changetype<usize>(record) + offsetof<Record>());
}
