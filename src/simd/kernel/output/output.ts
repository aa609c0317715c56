// From shaded fragments to bytes. A pixel with one opaque fragment is encoded straight into the frame. Pixels whose
// samples differ, and pixels that are blended into, are "mixed": they keep linear colours in the tile until the end.
import { Pass, TILE_SAMPLES } from "../../layout";
import { fieldOf, firstQuad, isInBatch, loadPixels, nextQuad, quadAt } from "../fragments/batch";
import {
  add,
  all,
  allInts,
  allW,
  div,
  floatAt,
  intAt,
  mul,
  mulAdd,
  saturate,
  storeTransposed,
  sub,
  wsOf,
  xsOf,
  ysOf,
  zsOf,
} from "../lanes";
import { COVERAGE_SHIFT, pixelX, pixelY, Quad } from "../records";
import { shadedColor } from "../shade/shade";
import { isMultisampled, pass, tileLeft, tileTop } from "../state";
import { BATCH_FRAGMENTS, Scratch, workspace } from "../workspace";
import { decodePixel, encodePixels, storeLevels, toLevels } from "./encode";
import { addLayer } from "./layers";

const COLOR_BYTES = 16;
const FETCHED = offsetof<Quad>("fetchedX");

let mixedEnd: usize = 0;

export function beginColors(): void {
  mixedEnd = workspace + Scratch.MIXED_PIXELS;
}

/** Call before the tile's first blended fragment. */
export function beginBlending(): void {
  const marks = workspace + Scratch.MIXED_MARKS;
  for (let at = marks; at < marks + TILE_SAMPLES; at += 16) v128.store(at, allInts(0));
  for (let at = workspace + Scratch.MIXED_PIXELS; at < mixedEnd; at += 4)
    store<bool>(marks + indexInTile(intAt(at)), true);
}

/** Starts all of a pixel's samples out with one RGBA colour, given with colour times alpha. */
export function addMixed(pixel: i32, color: v128): void {
  store<i32>(mixedEnd, pixel);
  mixedEnd += 4;
  const samples = samplesOf(pixel);
  v128.store(samples, color);
  if (!isMultisampled) return;
  v128.store(samples, color, COLOR_BYTES);
  v128.store(samples, color, 2 * COLOR_BYTES);
  v128.store(samples, color, 3 * COLOR_BYTES);
}

export function indexInTile(pixel: i32): i32 {
  return (pixelY(pixel) - tileTop) * intAt(pass + Pass.TILE_WIDTH) + pixelX(pixel) - tileLeft;
}

/** The address of the colour of a pixel's first sample. */
function samplesOf(pixel: i32): usize {
  return workspace + Scratch.SAMPLE_COLORS + (indexInTile(pixel) << (isMultisampled ? 6 : 4));
}

/** Leaves each fragment's RGBA, clamped and with colour times alpha, as one vector of its quad's `fetched` fields. */
export function splitFragments(isOpaque: bool): void {
  const isEncoded = intAt(pass + Pass.BLENDS_ENCODED);
  if (isEncoded) toLevels(shadedColor);
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    const color = fieldOf(quad, isEncoded ? FETCHED : shadedColor);
    const alpha = isOpaque ? all(1) : saturate(quad.alpha);
    storeTransposed(
      changetype<usize>(quad) + FETCHED,
      mul(saturate(color.x), alpha),
      mul(saturate(color.y), alpha),
      mul(saturate(color.z), alpha),
      alpha,
    );
  }
}

export function alphaOf(fragment: i32): f32 {
  return floatAt(quadAt(fragment >> 2) + offsetof<Quad>("alpha") + 4 * (fragment & 3));
}

export function pixelOf(fragment: i32): i32 {
  return intAt(quadAt(fragment >> 2) + offsetof<Quad>("pixel") + 4 * (fragment & 3));
}

export function colorOf(fragment: i32): v128 {
  return v128.load(quadAt(fragment >> 2) + FETCHED + COLOR_BYTES * (fragment & 3));
}

/** With antialiasing: the fragments that cover only part of their pixel go to its samples. */
export function writeSamples(count: i32, isOpaque: bool): void {
  splitFragments(isOpaque);
  for (let quad = firstQuad(), first = 0; first < count; quad = nextQuad(quad), first += 4) {
    const isPartial = i32x4.gt_s(allInts(15), i32x4.shr_u(quad.pixel, COVERAGE_SHIFT));
    // The last quad may repeat its last fragment, which does no harm.
    for (let lanes = i32x4.bitmask(isPartial); lanes; lanes &= lanes - 1) writeFragment(first + ctz(lanes));
  }
}

function writeFragment(fragment: i32): void {
  const coverage = pixelOf(fragment) >>> COVERAGE_SHIFT;
  const color = colorOf(fragment);
  const samples = samplesOf(pixelOf(fragment));
  // A sample that is not covered writes the first covered one again, which saves a branch.
  v128.store(samples + COLOR_BYTES * ctz(coverage), color);
  v128.store(samples + COLOR_BYTES * ctz(coverage & 2 ? 2 : coverage), color);
  v128.store(samples + COLOR_BYTES * ctz(coverage & 4 ? 4 : coverage), color);
  v128.store(samples + COLOR_BYTES * (31 - clz(coverage)), color);
}

/** Blends the batch's fragments in the order that they came, or keeps them to be sorted. `depths` lists theirs. */
export function blendSamples(count: i32, depths: usize): void {
  let anyAlpha = allInts(0);
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) anyAlpha = v128.or(anyAlpha, quad.alpha);
  if (!v128.any_true(anyAlpha)) return;
  splitFragments(false);
  for (let quad = firstQuad(), first = 0; first < count; quad = nextQuad(quad), first += 4) {
    const shown = i32x4.bitmask(f32x4.gt(quad.alpha, all(0))) & ((1 << min(count - first, 4)) - 1);
    for (let lanes = shown; lanes; lanes &= lanes - 1) blendFragment(first + ctz(lanes), depths);
  }
}

function blendFragment(fragment: i32, depths: usize): void {
  const pixel = pixelOf(fragment);
  const color = colorOf(fragment);
  if (intAt(pass + Pass.SORTS_LAYERS)) {
    addLayer(pixel, color, v128.load(depths + 16 * fragment));
    return;
  }
  const samples = mixedSamplesOf(pixel);
  for (let coverage = isMultisampled ? pixel >>> COVERAGE_SHIFT : 1; coverage; coverage &= coverage - 1)
    blendSample(samples, ctz(coverage), color);
}

/** Like `samplesOf`, but a pixel that was not mixed so far becomes so. */
export function mixedSamplesOf(pixel: i32): usize {
  const mark = workspace + Scratch.MIXED_MARKS + indexInTile(pixel);
  if (!load<bool>(mark)) addMixed(pixel, decodePixel(pixel));
  store<bool>(mark, true);
  return samplesOf(pixel);
}

/** Porter and Duff's "over". */
export function blendSample(samples: usize, sample: i32, color: v128): void {
  const at = samples + COLOR_BYTES * sample;
  v128.store(at, mulAdd(v128.load(at), sub(all(1), allW(color)), color));
}

/** Averages and encodes the mixed pixels. */
export function resolveColors(): void {
  for (let at = workspace + Scratch.MIXED_PIXELS; at < mixedEnd; at += 4 * BATCH_FRAGMENTS) {
    loadPixels(at, min(i32(mixedEnd - at) >> 2, BATCH_FRAGMENTS));
    for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
      const a = sumOfSamples(quad, 0);
      const b = sumOfSamples(quad, 1);
      const c = sumOfSamples(quad, 2);
      const d = sumOfSamples(quad, 3);
      const alpha = wsOf(a, b, c, d);
      quad.red = div(xsOf(a, b, c, d), alpha);
      quad.green = div(ysOf(a, b, c, d), alpha);
      quad.blue = div(zsOf(a, b, c, d), alpha);
      quad.alpha = mul(alpha, all(isMultisampled ? 0.25 : 1));
    }
    if (intAt(pass + Pass.BLENDS_ENCODED)) storeLevels();
    else encodePixels(offsetof<Quad>("red"), false);
  }
}

function sumOfSamples(quad: Quad, lane: i32): v128 {
  const samples = samplesOf(intAt(changetype<usize>(quad) + offsetof<Quad>("pixel") + 4 * lane));
  if (!isMultisampled) return v128.load(samples);
  return add(
    add(v128.load(samples), v128.load(samples, COLOR_BYTES)),
    add(v128.load(samples, 2 * COLOR_BYTES), v128.load(samples, 3 * COLOR_BYTES)),
  );
}
