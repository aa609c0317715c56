// Gathers visible fragments into batches, and shades each batch when it is full. Blocks that one triangle fills are
// batched by triangle, and share its set-up. All other fragments are "loose", and are batched by draw.
import { CLUSTER_BITS, Draw, Flag, Pass } from "../../layout";
import { allAt, allInts, choose, intAt } from "../lanes";
import {
  addressInFrame,
  encodeBlocks,
  encodeColor,
  encodePixels,
  fillBlocks,
  findTableIndices,
} from "../output/encode";
import { writeSamples } from "../output/output";
import { placeAt } from "../place/cull";
import { packPixel, pixelX, pixelY } from "../records";
import { isEven, shadeEvenBlocks } from "../shade/even";
import { isPlain, shade, shadedColor } from "../shade/shade";
import { draw, flags, isMultisampled, pass, rowBytes, tileBottom, tileRight, useDraw } from "../state";
import {
  BATCH_FRAGMENTS,
  OPEN_BATCH_BYTES,
  OPEN_BATCHES,
  packingOf,
  packLanes,
  Scratch,
  workspace,
} from "../workspace";
import { loadBlockCorners, loadBlocks, loadFragments } from "./batch";

/** A batch that is filling up. Its pixels follow it, and then their primitive numbers. */
@unmanaged
class OpenBatch {
  count: i32;
  draw: usize;
  /** The primitive numbers that belong here. */
  firstNumber: i32;
  numberCount: i32;
  /** The pixel of a draw that has just one colour, else 0. */
  bytes: i32;
}

const PIXELS = 32;
const PRIMITIVES = PIXELS + 4 * BATCH_FRAGMENTS + 16;

/** The batch that took the last loose fragment. */
let loose = changetype<OpenBatch>(0);

export function openQueues(): void {
  for (let slot = 0; slot < 2 * OPEN_BATCHES; slot++)
    v128.store(workspace + slot * OPEN_BATCH_BYTES, allInts(0), Scratch.BLOCK_BATCHES);
  loose = batchFor(Scratch.LOOSE_BATCHES, 0);
}

/** Shades what is left. */
export function closeQueues(): void {
  for (let slot = 0; slot < OPEN_BATCHES; slot++) {
    shadeBlocks(changetype<OpenBatch>(workspace + Scratch.BLOCK_BATCHES + slot * OPEN_BATCH_BYTES));
    shadeLoose(changetype<OpenBatch>(workspace + Scratch.LOOSE_BATCHES + slot * OPEN_BATCH_BYTES));
  }
}

/** Keys are spread over the open batches by Fibonacci hashing. A batch that is in the way is shaded early. */
function batchFor(table: i32, key: i32): OpenBatch {
  return changetype<OpenBatch>(
    workspace + table + ((key * 0x9e3779b1) >>> (32 - ctz(OPEN_BATCHES))) * OPEN_BATCH_BYTES,
  );
}

/** False if the block's fragments must be shaded loose after all. */
export function addBlock(pixel: i32, primitive: i32): bool {
  const batch = batchFor(Scratch.BLOCK_BATCHES, primitive);
  if (!batch.count || batch.firstNumber !== primitive) {
    const draw = placeAt(pass, primitive >> CLUSTER_BITS).draw;
    if (intAt(draw + Draw.CORNERS) < 3 || intAt(draw + Draw.FLAGS) & Flag.GLASS) return false;
    shadeBlocks(batch);
    batch.draw = draw;
    batch.firstNumber = primitive;
  }
  store<i32>(changetype<usize>(batch) + 4 * batch.count++, pixel, PIXELS);
  if (16 * batch.count === BATCH_FRAGMENTS) shadeBlocks(batch);
  return true;
}

/** Adds the fragments of a block without antialiasing. */
export function addRows(corner: i32, block: usize): void {
  const batch = loose;
  const first = allInts(batch.firstNumber);
  const span = allInts(batch.numberCount);
  const row0 = v128.load(block);
  const row1 = v128.load(block + rowBytes);
  const row2 = v128.load(block + 2 * rowBytes);
  const row3 = v128.load(block + 3 * rowBytes);
  const strangers = v128.or(
    v128.or(isStranger(row0, first, span), isStranger(row1, first, span)),
    v128.or(isStranger(row2, first, span), isStranger(row3, first, span)),
  );
  const pixels = i32x4.add(allInts(corner), i32x4(0, 1, 2, 3));
  const down = allInts(packPixel(0, 1));
  if (i32x4.bitmask(strangers) || batch.count > BATCH_FRAGMENTS - 16) {
    for (let row = 0; row < 4; row++) {
      const numbers = v128.load(block + row * rowBytes);
      addLoose(i32x4.add(pixels, allInts(packPixel(0, row))), numbers, i32x4.bitmask(numbers) ^ 15);
    }
    return;
  }
  if (batch.bytes && pixelX(corner) + 4 <= tileRight && pixelY(corner) + 4 <= tileBottom) {
    paintBlock(addressInFrame(corner), allInts(batch.bytes), row0, row1, row2, row3);
    return;
  }
  let to = append(changetype<usize>(batch) + 4 * batch.count, pixels, row0, i32x4.bitmask(row0) ^ 15);
  to = append(to, i32x4.add(pixels, down), row1, i32x4.bitmask(row1) ^ 15);
  to = append(to, i32x4.add(pixels, i32x4.shl(down, 1)), row2, i32x4.bitmask(row2) ^ 15);
  to = append(to, i32x4.add(i32x4.add(pixels, down), i32x4.shl(down, 1)), row3, i32x4.bitmask(row3) ^ 15);
  batch.count = i32(to - changetype<usize>(batch)) >> 2;
  if (batch.count > BATCH_FRAGMENTS - 4) shadeLoose(batch);
}

/** The sign bit is set where a primitive is drawn that lies outside the `span` numbers from `first`. */
function isStranger(numbers: v128, first: v128, span: v128): v128 {
  const offset = i32x4.sub(numbers, first);
  return v128.andnot(v128.or(offset, v128.not(i32x4.sub(offset, span))), numbers);
}

/** A draw of one colour needs no shading. */
function paintBlock(to: usize, bytes: v128, row0: v128, row1: v128, row2: v128, row3: v128): void {
  const background = allAt(pass + Pass.BACKGROUND_BYTES);
  const stride = 4 * intAt(pass + Pass.WIDTH);
  v128.store(to, choose(i32x4.shr_s(row0, 31), background, bytes));
  v128.store(to + stride, choose(i32x4.shr_s(row1, 31), background, bytes));
  v128.store(to + 2 * stride, choose(i32x4.shr_s(row2, 31), background, bytes));
  v128.store(to + 3 * stride, choose(i32x4.shr_s(row3, 31), background, bytes));
}

/** `to` is a batch's address plus four times its count. Gives the same for the new count. */
function append(to: usize, pixels: v128, numbers: v128, mask: i32): usize {
  const packing = packingOf(mask);
  v128.store(to, i8x16.swizzle(pixels, packing), PIXELS);
  v128.store(to, i8x16.swizzle(numbers, packing), PRIMITIVES);
  return to + 4 * popcnt(mask);
}

/** Adds the lanes in `mask`. Nearly always they all belong to the same draw as the fragments before them. */
export function addLoose(pixels: v128, numbers: v128, mask: i32): void {
  const batch = loose;
  const taken = mask & ~i32x4.bitmask(isStranger(numbers, allInts(batch.firstNumber), allInts(batch.numberCount)));
  append(changetype<usize>(batch) + 4 * batch.count, pixels, numbers, taken);
  batch.count += popcnt(taken);
  if (i32(batch.count > BATCH_FRAGMENTS - 4) | (mask ^ taken)) addRest(pixels, numbers, mask ^ taken);
}

function addRest(pixels: v128, numbers: v128, mask: i32): void {
  if (loose.count > BATCH_FRAGMENTS - 4) shadeLoose(loose);
  if (!mask) return;
  const draw = placeAt(pass, i32x4.extract_lane(packLanes(numbers, mask), 0) >> CLUSTER_BITS).draw;
  loose = batchFor(Scratch.LOOSE_BATCHES, i32(draw));
  if (loose.draw !== draw) {
    shadeLoose(loose);
    loose.draw = draw;
    loose.firstNumber = intAt(draw + Draw.FIRST_PLACE) << CLUSTER_BITS;
    loose.numberCount = intAt(draw + Draw.CLUSTER_COUNT) << CLUSTER_BITS;
    useDraw(draw);
    loose.bytes = isPlain() ? i32x4.extract_lane(encodeColor(v128.load(draw + Draw.COLOR)), 0) : 0;
  }
  addLoose(pixels, numbers, mask);
}

function shadeBlocks(batch: OpenBatch): void {
  const count = batch.count;
  const corners = changetype<usize>(batch) + PIXELS;
  if (!count) return;
  batch.count = 0;
  useDraw(batch.draw);
  loadBlockCorners(corners, count, batch.firstNumber);
  if (isPlain()) {
    fillBlocks(corners, count, encodeColor(v128.load(draw + Draw.COLOR)));
  } else if (isEven()) {
    shadeEvenBlocks(corners, count, batch.firstNumber);
  } else {
    loadBlocks(corners, count, batch.firstNumber);
    shade();
    findTableIndices(shadedColor);
    encodeBlocks(corners);
  }
}

function shadeLoose(batch: OpenBatch): void {
  const count = batch.count;
  if (!count) return;
  batch.count = 0;
  useDraw(batch.draw);
  loadFragments(changetype<usize>(batch) + PIXELS, changetype<usize>(batch) + PRIMITIVES, count);
  shade();
  const isOpaque = !(flags & Flag.GLASS);
  if (isMultisampled) writeSamples(count, isOpaque);
  encodePixels(shadedColor, isOpaque);
}
