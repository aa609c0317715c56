// The corners of each fragment's primitive, for the shadings that light those or their middle.
import { Draw, Flag } from "../../layout";
import { add, all, rowOf, sub } from "../lanes";
import { Quad } from "../records";
import { draw, flags } from "../state";
import { cornerAt, fieldOf, firstQuad, isInBatch, nextQuad, sharedCorner, sharedTriangle } from "./batch";
import { NORMAL, storeTransformed } from "./interpolate";
import { needWeights } from "./weights";

const CORNER_BYTES = i32(offsetof<Quad>("secondPositionX") - offsetof<Quad>("firstPositionX"));

/** The quads hold their own normals already. */
export function findCorners(): void {
  needWeights();
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    quad.first = sub(all(1), add(quad.second, quad.third));
    for (let corner = 0; corner < 3; corner++) {
      const normal = offsetof<Quad>("firstNormalX") + corner * CORNER_BYTES;
      gather(quad, corner, 0, offsetof<Quad>("firstPositionX") + corner * CORNER_BYTES, draw + Draw.CAMERA_FROM_OBJECT);
      if (flags & Flag.FACETED) {
        const out = fieldOf(quad, normal);
        out.x = quad.normalX;
        out.y = quad.normalY;
        out.z = quad.normalZ;
      } else {
        gather(quad, corner, NORMAL, normal, draw + Draw.NORMAL_MATRIX);
      }
    }
  }
}

/** Takes the vector `offset` after one corner's position through a matrix, into a field. */
function gather(quad: Quad, corner: i32, offset: usize, field: usize, matrix: usize): void {
  const a = v128.load(addressOf(quad, corner, 0) + offset);
  const b = v128.load(addressOf(quad, corner, 1) + offset);
  const c = v128.load(addressOf(quad, corner, 2) + offset);
  const d = v128.load(addressOf(quad, corner, 3) + offset);
  storeTransformed(fieldOf(quad, field), rowOf(matrix, 0), rowOf(matrix, 1), rowOf(matrix, 2), a, b, c, d);
}

function addressOf(quad: Quad, corner: i32, lane: i32): usize {
  return sharedTriangle ? sharedCorner(corner) : cornerAt(quad, corner, lane);
}
