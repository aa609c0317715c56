// What this thread is working on: a pass, one of its tiles, and a cluster of one of its draws.
import { CLUSTER_BITS, Draw, Pass } from "../layout";
import { addressAt, intAt } from "./lanes";
import { Place } from "./records";
import { Scratch, workspace } from "./workspace";

/**
 * The tile's visibility buffer is made of groups: four depths, then the numbers of the four primitives that have them.
 * A group's lanes are four pixels of a row or, with antialiasing, the four samples of one pixel.
 */
export const GROUP_BYTES = 32;
export const NUMBERS = 16;

export let pass: usize = 0;
export let isMultisampled = false;
/** A pixel takes 2^pixelShift bytes of a row. */
let pixelShift = 0;
export let rowBytes = 0;
/** Where pixel (0, 0) would be if the tile reached that far. */
let origin: usize = 0;

/** Right and bottom are just outside. */
export let tileLeft = 0;
export let tileTop = 0;
export let tileRight = 0;
export let tileBottom = 0;
/** The part of the tile that is inside the scissor. */
export let left = 0;
export let top = 0;
export let right = 0;
export let bottom = 0;

export let draw: usize = 0;
export let flags = 0;
/** The number of the draw's first primitive. */
export let firstNumber = 0;
/** Depths are held above the cluster's own bound, so that skipping a hidden cluster can never change a pixel. */
export let nearest: f32 = 0;

export function useTile(ofPass: usize, task: i32): void {
  pass = ofPass;
  const tile = addressAt(pass + Pass.TILES) + 16 * task;
  tileLeft = intAt(tile);
  tileTop = intAt(tile + 4);
  tileRight = intAt(tile + 8);
  tileBottom = intAt(tile + 12);
  left = max(tileLeft, intAt(pass + Pass.LEFT));
  top = max(tileTop, intAt(pass + Pass.TOP));
  right = min(tileRight, intAt(pass + Pass.RIGHT));
  bottom = min(tileBottom, intAt(pass + Pass.BOTTOM));
  isMultisampled = intAt(pass + Pass.SAMPLES) > 1;
  pixelShift = isMultisampled ? 5 : 3;
  // The padding keeps the pixels of a column out of each other's cache sets.
  rowBytes = (intAt(pass + Pass.TILE_WIDTH) << pixelShift) + 64;
  origin = workspace + Scratch.VISIBILITY - tileTop * rowBytes - (tileLeft << pixelShift);
}

/** Draws only in this part of what `useTile` chose. It holds for blended fragments, which write no depths. */
export function narrowTile(newLeft: i32, newTop: i32, newRight: i32, newBottom: i32): void {
  left = newLeft;
  top = newTop;
  right = newRight;
  bottom = newBottom;
}

export function useDraw(address: usize): void {
  draw = address;
  flags = intAt(draw + Draw.FLAGS);
  firstNumber = intAt(draw + Draw.FIRST_PLACE) << CLUSTER_BITS;
}

export function usePlace(place: Place): void {
  useDraw(place.draw);
  nearest = place.nearest;
}

/** Pixels in a group. */
export function groupWidth(): i32 {
  return GROUP_BYTES >> pixelShift;
}

/** The address of the group that starts at a pixel. */
export function groupAt(x: i32, y: i32): usize {
  return origin + y * rowBytes + (x << pixelShift);
}

/** The address of a pixel's depth, without antialiasing. */
export function depthAt(x: i32, y: i32): usize {
  return groupAt(x & ~3, y) + 4 * (x & 3);
}

/** Where a group's lanes lie from its first pixel's centre, in 1/256 pixel. See frame/samples.ts. */
export function laneXs(): v128 {
  return isMultisampled ? i32x4(-32, 96, -96, 32) : i32x4(0, 256, 512, 768);
}

export function laneYs(): v128 {
  return isMultisampled ? i32x4(-96, -32, 32, 96) : i32x4(0, 0, 0, 0);
}

/** How far a sample may lie from its pixel's centre, in 1/256 pixel. */
export function sampleReach(): i32 {
  return isMultisampled ? 96 : 0;
}
