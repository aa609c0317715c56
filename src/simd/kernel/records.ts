// Records that only the kernel uses. An unmanaged class is a plain struct at an address: nothing is ever allocated.
import { List } from "../layout";

/** Where in the picture one cluster of one draw falls. It takes PLACE_BYTES. */
@unmanaged
export class Place {
  /** The pixels that it may cover. Right and bottom are just outside. It is out of view if `right` is 0. */
  left: i32;
  top: i32;
  right: i32;
  bottom: i32;
  /** None of it is nearer than this depth. */
  nearest: f32;
  draw: usize;
  cluster: usize;
  needsClipping: bool;
}

/** Four triangles, ready to scan. The address of one lane's first field stands for that triangle. */
@unmanaged
export class Setups {
  /** The box of pixels to test. */
  startX: v128;
  startY: v128;
  columns: v128;
  rows: v128;
  /** The three edge functions at the box's first pixel, and their A and B. */
  edge0: v128;
  edge1: v128;
  edge2: v128;
  across0: v128;
  across1: v128;
  across2: v128;
  down0: v128;
  down1: v128;
  down2: v128;
  /** The first vertex's depth, the box's first pixel as seen from that vertex, and the slopes for 1/256 pixel. */
  depth: v128;
  offsetX: v128;
  offsetY: v128;
  slopeX: v128;
  slopeY: v128;
  number: v128;
  /** All ones in the lanes that `plotTinyTriangles` draws. It then keeps a bit here for each pixel that is still to come. */
  pixelsLeft: v128;
}

/** Four thin lines, part of the way along their longer axes. */
@unmanaged
export class Strokes {
  /** All ones where that axis is y. */
  isSteep: v128;
  /** The next pixel along it, and the one after the last. */
  major: v128;
  majorEnd: v128;
  /** In 1/256 pixel from the first vertex, as a float. */
  along: v128;
  /** At the first vertex, in 1/256 pixel, and half a pixel on so that rounding down finds the nearest. */
  minor: v128;
  minorSlope: v128;
  /** The tile, along the other axis. */
  minorStart: v128;
  minorEnd: v128;
  depth: v128;
  depthSlope: v128;
  number: v128;
}

/** Four vectors or colours, one in each lane. */
@unmanaged
export class Vectors {
  x: v128;
  y: v128;
  z: v128;
  w: v128;
}

/**
 * Four fragments on their way through shading. Each stage fills in some fields for a whole batch of quads.
 */
@unmanaged
export class Quad {
  /** See `packPixel`. */
  pixel: v128;
  /** Where each is shaded, in pixels from the viewport's centre. */
  x: v128;
  y: v128;
  /** The sign bit alone, on back faces. */
  back: v128;
  /** The surface's colour, which fills one cache line. */
  red: v128;
  green: v128;
  blue: v128;
  alpha: v128;
  /** What shading gives. */
  litRed: v128;
  litGreen: v128;
  litBlue: v128;
  /** The barycentric weights of the corners. Only the shadings that light the corners get the first. */
  first: v128;
  second: v128;
  third: v128;
  /** In camera space. */
  positionX: v128;
  positionY: v128;
  positionZ: v128;
  normalX: v128;
  normalY: v128;
  normalZ: v128;
  normalW: v128;
  /** The addresses of the corners' positions, and their vertex indices. */
  firstCorner: v128;
  secondCorner: v128;
  thirdCorner: v128;
  firstVertex: v128;
  secondVertex: v128;
  thirdVertex: v128;
  /**
   * Of loose fragments' primitives, in clip space: the first corner, and the sides from it to the other two.
   * During shading, lookups/pyramid.ts keeps its taps in the first eight of these.
   */
  cornerX: v128;
  cornerY: v128;
  cornerW: v128;
  side1X: v128;
  side1Y: v128;
  side1W: v128;
  side2X: v128;
  side2Y: v128;
  side2W: v128;
  /** What was fetched last: a vertex colour or a tangent. */
  fetchedX: v128;
  fetchedY: v128;
  fetchedZ: v128;
  fetchedW: v128;
  /** How the weights change over one pixel. */
  secondAcross: v128;
  thirdAcross: v128;
  secondDown: v128;
  thirdDown: v128;
  tangentX: v128;
  tangentY: v128;
  tangentZ: v128;
  tangentW: v128;
  /** The primitive's corners, in camera space. */
  firstPositionX: v128;
  firstPositionY: v128;
  firstPositionZ: v128;
  firstNormalX: v128;
  firstNormalY: v128;
  firstNormalZ: v128;
  secondPositionX: v128;
  secondPositionY: v128;
  secondPositionZ: v128;
  secondNormalX: v128;
  secondNormalY: v128;
  secondNormalZ: v128;
  thirdPositionX: v128;
  thirdPositionY: v128;
  thirdPositionZ: v128;
  thirdNormalX: v128;
  thirdNormalY: v128;
  thirdNormalZ: v128;
}

/** Each plane is (a, b, c, 0), for a x + b y + c with x and y from the origin. A weight is its plane over the sum. */
@unmanaged
export class Planes {
  origin: v128;
  second: v128;
  third: v128;
  sum: v128;
}

/** A blended fragment that waits to be sorted. */
@unmanaged
export class Layer {
  color: v128;
  depths: v128;
  pixel: i32;
  /** The one that came to this pixel before it, or 0. */
  previous: usize;
  _padding: i64;
}

/** A coordinate is below 2^14, so a word holds x, y, and a bit for each covered sample. */
const Y_SHIFT = 14;
export const COVERAGE_SHIFT = 28;
const COORDINATE_MASK = (1 << Y_SHIFT) - 1;

export function packPixel(x: i32, y: i32): i32 {
  return x | (y << Y_SHIFT);
}

export function pixelX(pixel: i32): i32 {
  return pixel & COORDINATE_MASK;
}

export function pixelY(pixel: i32): i32 {
  return (pixel >> Y_SHIFT) & COORDINATE_MASK;
}

export function pixelXs(pixels: v128): v128 {
  return v128.and(pixels, i32x4.splat(COORDINATE_MASK));
}

export function pixelYs(pixels: v128): v128 {
  return pixelXs(i32x4.shr_u(pixels, Y_SHIFT));
}

export function listStart(list: usize): usize {
  return list + List.ITEMS;
}

export function listEnd(list: usize): usize {
  return load<usize>(list, List.END);
}

export function listStride(list: usize): usize {
  return load<usize>(list, List.STRIDE);
}
