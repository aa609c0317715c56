// Draws with a blend, a depth test or a depth write of their own: see frame/state.ts.
import { Blend, Draw, State } from "../../layout";
import { add, addressAt, all, allInts, allW, atMost, choose, floatAt, intAt, lanesOf, mulAdd, sub } from "../lanes";
import { COVERAGE_SHIFT, pixelX, pixelY } from "../records";
import { depthAt, draw, groupAt, isMultisampled } from "../state";
import { alphaOf, colorOf, mixedSamplesOf, pixelOf, splitFragments } from "./output";

/** Small and large triangles round their depths differently, so this many steps of a float count as a tie. */
const TIE = 2;

/** Bit 0 of `test` passes the nearer lanes, bit 1 the equal, and bit 2 the farther. */
export function lanesPassing(test: i32, depths: v128, held: v128): i32 {
  const nearer = i32x4.bitmask(i32x4.gt_s(held, i32x4.add(depths, allInts(TIE))));
  const farther = i32x4.bitmask(i32x4.gt_s(depths, i32x4.add(held, allInts(TIE))));
  return (test & 1 ? nearer : 0) | (test & 2 ? (nearer | farther) ^ 15 : 0) | (test & 4 ? farther : 0);
}

/** `depths` lists the fragments'. Each is tested again, since those before it in the batch may have written theirs. */
export function blendByState(count: i32, depths: usize): void {
  const state = addressAt(draw + Draw.STATE);
  const blend = intAt(state + State.BLEND);
  splitFragments(blend === Blend.REPLACE);
  for (let fragment = 0; fragment < count; fragment++) {
    if (!(alphaOf(fragment) >= floatAt(state + State.CUTOFF))) continue;
    const pixel = pixelOf(fragment);
    let coverage = isMultisampled ? pixel >>> COVERAGE_SHIFT : 1;
    if (intAt(state + State.DEPTH_WRITE)) {
      const own = v128.load(depths + 16 * fragment);
      const at = isMultisampled ? groupAt(pixelX(pixel), pixelY(pixel)) : depthAt(pixelX(pixel), pixelY(pixel));
      coverage &= lanesPassing(intAt(state + State.DEPTH_TEST), own, v128.load(at));
      v128.store(at, choose(lanesOf(coverage), own, v128.load(at)));
    }
    if (!coverage || blend === Blend.KEEP) continue;

    // Every blend multiplies what is there, and adds something.
    const color = colorOf(fragment);
    const onlyColor = i32x4(-1, -1, -1, 0);
    let factor = blend === Blend.ADD ? all(1) : sub(all(1), allW(color));
    if (blend === Blend.SUBTRACT) factor = sub(all(1), v128.and(color, onlyColor));
    if (blend === Blend.MULTIPLY) factor = choose(onlyColor, add(factor, color), all(1));
    const addend = blend === Blend.SUBTRACT || blend === Blend.MULTIPLY ? all(0) : color;
    for (const samples = mixedSamplesOf(pixel); coverage; coverage &= coverage - 1) {
      const sample = samples + 16 * ctz(coverage);
      v128.store(sample, atMost(mulAdd(v128.load(sample), factor, addend), all(1)));
    }
  }
}
