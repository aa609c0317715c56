// Masked and blended fragments cannot wait until visibility is known, so they are queued and shaded as they come.

import { AlphaUse, Draw, Flag, Sampler, State } from "../../layout";
import { addressAt, all, allInts, allW, allX, allY, allZ, floatAt, intAt, lanesOf } from "../lanes";
import { alphaOf, blendSamples } from "../output/output";
import { blendByState, lanesPassing } from "../output/state";
import { COVERAGE_SHIFT, packPixel, pixelX, pixelY } from "../records";
import { keepNearer, keepNearerSample } from "../scan/depth";
import { shade, shadeSurface } from "../shade/shade";
import { depthAt, draw, flags, groupAt, isMultisampled } from "../state";
import { BATCH_FRAGMENTS, packLanes, Scratch, workspace } from "../workspace";
import { loadFragments, shareFirstTriangle } from "./batch";
import { cutByPlanes } from "./clipping";

let count = 0;
/** Set while the queue holds the fragments of just one triangle, which is large enough to share its set-up. */
let isShared = false;

/** Call with true before such a triangle's fragments, and with false after them. */
export function shareTriangle(shares: bool): void {
  flushForward();
  isShared = shares;
}

/** A bit for each lane that passes. A mask lets ties through, for the primitive numbers to settle later. */
function passing(depths: v128, held: v128): i32 {
  const state = addressAt(draw + Draw.STATE);
  if (state) return lanesPassing(intAt(state + State.DEPTH_TEST), depths, held);
  if (intAt(draw + Draw.DASH)) return i32x4.bitmask(i32x4.gt_s(depths, held));
  return i32x4.bitmask(flags & Flag.MASK ? i32x4.ge_s(held, depths) : i32x4.gt_s(held, depths));
}

/** `outside` has its sign bit set in the lanes that the primitive does not cover. */
export function addForwardGroup(x: i32, y: i32, depths: v128, primitive: i32, outside: v128): void {
  const mask = passing(depths, v128.load(groupAt(x, y))) & ~i32x4.bitmask(outside);
  if (!mask) return;
  if (isMultisampled) {
    add(packPixel(x, y) | (mask << COVERAGE_SHIFT), depths, primitive);
    return;
  }
  // All four are written, and the count takes in those that pass.
  const pixels = i32x4.add(allInts(packPixel(x, y)), i32x4(0, 1, 2, 3));
  const packed = packLanes(depths, mask);
  const to = workspace + 16 * count;
  v128.store(workspace + 4 * count, packLanes(pixels, mask), Scratch.FORWARD_PIXELS);
  v128.store(workspace + 4 * count, allInts(primitive), Scratch.FORWARD_NUMBERS);
  v128.store(to, allX(packed), Scratch.FORWARD_DEPTHS);
  v128.store(to + 16, allY(packed), Scratch.FORWARD_DEPTHS);
  v128.store(to + 32, allZ(packed), Scratch.FORWARD_DEPTHS);
  v128.store(to + 48, allW(packed), Scratch.FORWARD_DEPTHS);
  countIn(popcnt(mask));
}

/** Without antialiasing only. */
export function addForwardSample(pixel: i32, depth: f32, primitive: i32): void {
  if (passing(all(depth), v128.load32_splat(depthAt(pixelX(pixel), pixelY(pixel))))) add(pixel, all(depth), primitive);
}

function add(pixel: i32, depths: v128, primitive: i32): void {
  put(pixel, depths, primitive);
  countIn(1);
}

function countIn(fragments: i32): void {
  count += fragments;
  if (count > BATCH_FRAGMENTS - 4) flushForward();
}

function put(pixel: i32, depths: v128, primitive: i32): void {
  store<i32>(workspace + 4 * count, pixel, Scratch.FORWARD_PIXELS);
  store<i32>(workspace + 4 * count, primitive, Scratch.FORWARD_NUMBERS);
  v128.store(workspace + 16 * count, depths, Scratch.FORWARD_DEPTHS);
}

export function flushForward(): void {
  if (count && flags & Flag.BLEND && isCutOut()) dropClear();
  if (!count) return;
  loadQueue();
  if (flags & Flag.BLEND) {
    shade();
    if (addressAt(draw + Draw.CLIPPING)) cutByPlanes();
    if (addressAt(draw + Draw.STATE)) blendByState(count, workspace + Scratch.FORWARD_DEPTHS);
    else blendSamples(count, workspace + Scratch.FORWARD_DEPTHS);
  } else {
    shadeSurface(v128.load(draw + Draw.COLOR));
    if (addressAt(draw + Draw.CLIPPING)) cutByPlanes();
    keepUnmasked();
  }
  count = 0;
}

function loadQueue(): void {
  loadFragments(workspace + Scratch.FORWARD_PIXELS, workspace + Scratch.FORWARD_NUMBERS, count);
  if (isShared) shareFirstTriangle();
}

function isCutOut(): bool {
  const map = addressAt(draw + Draw.COLOR_MAP);
  return map !== 0 && load<u8>(map + Sampler.ALPHA_USE) === AlphaUse.COVERAGE;
}

/** Of a cut-out, only the edge is blended. The clear fragments around it are not worth lighting. */
function dropClear(): void {
  loadQueue();
  shadeSurface(v128.load(draw + Draw.COLOR));
  const queued = count;
  count = 0;
  for (let i = 0; i < queued; i++) {
    const at = workspace + 4 * i;
    const depths = v128.load(workspace + 16 * i, Scratch.FORWARD_DEPTHS);
    put(load<i32>(at, Scratch.FORWARD_PIXELS), depths, load<i32>(at, Scratch.FORWARD_NUMBERS));
    count += i32(alphaOf(i) > 0);
  }
}

/** The fragments that the mask leaves go into the visibility buffer, to be lit with the opaque ones. */
function keepUnmasked(): void {
  const cutoff = floatAt(draw + Draw.ALPHA_CUTOFF);
  for (let i = 0; i < count; i++) {
    if (!(alphaOf(i) >= cutoff)) continue;
    const pixel = load<i32>(workspace + 4 * i, Scratch.FORWARD_PIXELS);
    const primitive = load<i32>(workspace + 4 * i, Scratch.FORWARD_NUMBERS);
    const depths = v128.load(workspace + 16 * i, Scratch.FORWARD_DEPTHS);
    if (isMultisampled) {
      const covered = lanesOf(pixel >>> COVERAGE_SHIFT);
      keepNearer(groupAt(pixelX(pixel), pixelY(pixel)), depths, allInts(primitive), v128.not(covered));
    } else {
      keepNearerSample(depthAt(pixelX(pixel), pixelY(pixel)), i32x4.extract_lane(depths, 0), primitive);
    }
  }
}
