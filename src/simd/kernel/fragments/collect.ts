// Reads the finished visibility buffer in blocks of 4 x 4 pixels, and hands its fragments on to be shaded.
import { Pass } from "../../layout";
import { addressAt, allAt, allInts, intAt, swapPairs, wsOf, xsOf, ysOf, zsOf } from "../lanes";
import { fillBlock } from "../output/encode";
import { addMixed } from "../output/output";
import { COVERAGE_SHIFT, packPixel } from "../records";
import { fillTile } from "../scan/depth";
import {
  GROUP_BYTES,
  groupAt,
  isMultisampled,
  NUMBERS,
  pass,
  rowBytes,
  tileBottom,
  tileLeft,
  tileRight,
  tileTop,
} from "../state";
import { addBlock, addLoose, addRows, closeQueues, openQueues } from "./queues";
import { isOneSurface } from "./surfaces";

export function shadeVisible(): void {
  const background = allAt(pass + Pass.BACKGROUND_BYTES);
  // A block that one triangle fills needs no background. But the others must not hang over the picture's edge.
  const isRagged = (tileRight | tileBottom) & 3;
  if (isRagged) fillTile(addressAt(pass + Pass.COLORS), background);
  openQueues();
  // Down and then across in strips, so that a batch lies close together and shares the cells of even.ts.
  for (let top = tileTop; top < tileBottom; top += 16) {
    for (let x = tileLeft; x < tileRight; x += 4) {
      for (let y = top; y < min(top + 16, tileBottom); y += 4) {
        const block = groupAt(x, y) + NUMBERS;
        const first = intAt(block);
        const isOne = isUniform(block);
        if (isOne && first >= 0 && addBlock(packPixel(x, y), first)) continue;
        if (!isRagged) fillBlock(packPixel(x, y), background);
        if (isOne && first < 0) continue;
        if (isMultisampled) addMultisampledBlock(x, y);
        else addRows(packPixel(x, y), block);
      }
    }
  }
  closeQueues();
}

function isUniform(block: usize): bool {
  const first = allAt(block);
  if (v128.any_true(columnDifferences(block, first))) return false;
  if (!isMultisampled) return true;
  const middle = v128.or(
    columnDifferences(block + GROUP_BYTES, first),
    columnDifferences(block + 2 * GROUP_BYTES, first),
  );
  return !v128.any_true(v128.or(middle, columnDifferences(block + 3 * GROUP_BYTES, first)));
}

function columnDifferences(top: usize, first: v128): v128 {
  const upper = v128.or(v128.xor(v128.load(top), first), v128.xor(v128.load(top + rowBytes), first));
  return v128.or(
    upper,
    v128.or(v128.xor(v128.load(top + 2 * rowBytes), first), v128.xor(v128.load(top + 3 * rowBytes), first)),
  );
}

/** A pixel that lies on one surface makes one fragment. */
function addMultisampledBlock(left: i32, top: i32): void {
  for (let y = top; y < top + 4; y++) {
    const row = groupAt(left, y) + NUMBERS;
    const a = v128.load(row);
    const b = v128.load(row, GROUP_BYTES);
    const c = v128.load(row, 2 * GROUP_BYTES);
    const d = v128.load(row, 3 * GROUP_BYTES);
    const first = xsOf(a, b, c, d);
    const second = ysOf(a, b, c, d);
    const third = zsOf(a, b, c, d);
    const fourth = wsOf(a, b, c, d);
    let isWhole = v128.and(v128.and(i32x4.eq(first, second), i32x4.eq(first, third)), i32x4.eq(first, fourth));
    const unsure = v128.andnot(i32x4.gt_s(first, allInts(-1)), isWhole);
    if (v128.any_true(unsure)) isWhole = v128.or(isWhole, isOneSurface(first, second, third, fourth, unsure));
    const whole = i32x4.bitmask(isWhole);
    const pixels = i32x4.add(allInts(packPixel(left, y) | (15 << COVERAGE_SHIFT)), i32x4(0, 1, 2, 3));
    addLoose(pixels, first, whole & ~i32x4.bitmask(first));
    for (let mixed = whole ^ 15; mixed; mixed &= mixed - 1)
      addMixedPixel(packPixel(left + ctz(mixed), y), v128.load(row + ctz(mixed) * GROUP_BYTES));
  }
}

/** Each primitive that shows in the pixel makes one fragment, with a bit for each of its samples. */
function addMixedPixel(pixel: i32, numbers: v128): void {
  const next = v128.and(i32x4.eq(numbers, v128.shuffle<i32>(numbers, numbers, 1, 2, 3, 0)), i32x4(2, 4, 8, 1));
  const opposite = v128.and(i32x4.eq(numbers, swapPairs(numbers)), i32x4(4, 8, 1, 2));
  const previous = v128.and(i32x4.eq(numbers, v128.shuffle<i32>(numbers, numbers, 3, 0, 1, 2)), i32x4(8, 1, 2, 4));
  const coverage = v128.or(v128.or(i32x4(1, 2, 4, 8), next), v128.or(opposite, previous));
  const isFirstSample = i32x4.eq(v128.and(coverage, i32x4(0, 1, 3, 7)), allInts(0));
  addMixed(pixel, v128.load(pass + Pass.BACKGROUND));
  addLoose(
    v128.or(allInts(pixel), i32x4.shl(coverage, COVERAGE_SHIFT)),
    numbers,
    i32x4.bitmask(v128.andnot(isFirstSample, numbers)),
  );
}
