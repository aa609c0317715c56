// Reads the finished visibility buffer in blocks of 4 x 4 pixels, and hands its fragments on to be shaded.
import { CLUSTER_BITS, Draw, Flag, Pass } from "../../layout";
import { addressAt, allAt, allInts, greatestInt, intAt, leastInt } from "../lanes";
import { addMixed } from "../output/output";
import { placeAt } from "../place/cull";
import { COVERAGE_SHIFT, packPixel } from "../records";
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

export function shadeVisible(): void {
  openQueues();
  for (let y = tileTop; y < tileBottom; y += 4) {
    for (let x = tileLeft; x < tileRight; x += 4) {
      const block = groupAt(x, y) + NUMBERS;
      const first = intAt(block);
      if (isUniform(block) && (first < 0 || addBlock(packPixel(x, y), first))) continue;
      if (isMultisampled) addMultisampledBlock(x, y);
      else addRows(packPixel(x, y), block);
    }
  }
  closeQueues();
}

function isUniform(block: usize): bool {
  const first = allAt(block);
  let differences = columnDifferences(block, first);
  if (isMultisampled) {
    for (let x = 1; x < 4; x++) differences = v128.or(differences, columnDifferences(block + x * GROUP_BYTES, first));
  }
  return !v128.any_true(differences);
}

function columnDifferences(top: usize, first: v128): v128 {
  const upper = v128.or(v128.xor(v128.load(top), first), v128.xor(v128.load(top + rowBytes), first));
  return v128.or(
    upper,
    v128.or(v128.xor(v128.load(top + 2 * rowBytes), first), v128.xor(v128.load(top + 3 * rowBytes), first)),
  );
}

/** Each primitive that shows in a pixel makes one fragment, with a bit for each of its samples. */
function addMultisampledBlock(left: i32, top: i32): void {
  const bits = i32x4(1, 2, 4, 8);
  for (let y = top; y < top + 4; y++) {
    for (let x = left; x < left + 4; x++) {
      const numbers = v128.load(groupAt(x, y), NUMBERS);
      const drawn = i32x4.bitmask(numbers) ^ 15;
      if (!drawn) continue;
      if (drawn === 15 && isOneSurface(numbers)) {
        addLoose(allInts(packPixel(x, y) | (15 << COVERAGE_SHIFT)), numbers, 1);
        continue;
      }
      let coverage = v128.or(
        bits,
        v128.and(i32x4.eq(numbers, v128.shuffle<i32>(numbers, numbers, 1, 2, 3, 0)), i32x4(2, 4, 8, 1)),
      );
      coverage = v128.or(
        coverage,
        v128.and(i32x4.eq(numbers, v128.shuffle<i32>(numbers, numbers, 2, 3, 0, 1)), i32x4(4, 8, 1, 2)),
      );
      coverage = v128.or(
        coverage,
        v128.and(i32x4.eq(numbers, v128.shuffle<i32>(numbers, numbers, 3, 0, 1, 2)), i32x4(8, 1, 2, 4)),
      );
      const isFirstSample = i32x4.eq(v128.and(coverage, i32x4(0, 1, 3, 7)), allInts(0));
      addMixed(packPixel(x, y), v128.load(pass + Pass.BACKGROUND));
      addLoose(
        v128.or(allInts(packPixel(x, y)), i32x4.shl(coverage, COVERAGE_SHIFT)),
        numbers,
        drawn & i32x4.bitmask(isFirstSample),
      );
    }
  }
}

/**
 * Whether a pixel's four samples can share one colour: they lie on one primitive, or on two smooth triangles with an
 * edge in common. On a fine mesh that is most pixels.
 */
function isOneSurface(numbers: v128): bool {
  const low = leastInt(numbers);
  const high = greatestInt(numbers);
  if (low === high) return true;
  if (!i32x4.all_true(v128.or(i32x4.eq(numbers, allInts(low)), i32x4.eq(numbers, allInts(high))))) return false;
  const draw = placeAt(pass, low >> CLUSTER_BITS).draw;
  if (draw !== placeAt(pass, high >> CLUSTER_BITS).draw || !(intAt(draw + Draw.FLAGS) & Flag.SMOOTH)) return false;
  const indices = addressAt(draw + Draw.INDICES) - 12 * (intAt(draw + Draw.FIRST_PLACE) << CLUSTER_BITS);
  const own = v128.load(indices + 12 * low);
  const other = indices + 12 * high;
  const shared = v128.or(
    v128.or(i32x4.eq(own, allAt(other)), i32x4.eq(own, allAt(other + 4))),
    i32x4.eq(own, allAt(other + 8)),
  );
  return popcnt(i32x4.bitmask(shared) & 7) >= 2;
}
