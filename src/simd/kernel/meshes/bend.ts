// Morphs and skins vertices, as src/animation does in doubles.
import { Attributes, Influence, Shape, Target } from "../../mesh-layout";
import { addressAt, all, allAt, allW, allX, allY, allZ, div, dot, floatAt, intAt, mul, mulAdd } from "../lanes";
import { NORMAL } from "./normals";
import { cross, dotXyz, loadXyz, storeXyz, unit } from "./xyz";

const MATRIX_BYTES = 64;

/** `attribute` is a member of Attributes. */
function morphed(shape: usize, attribute: usize, vertex: i32, rest: v128): v128 {
  let value = rest;
  for (
    let target = addressAt(shape + Shape.TARGETS);
    target < addressAt(shape + Shape.TARGETS_END);
    target += Target.SIZE
  ) {
    const offsets = addressAt(target + Target.OFFSETS + attribute);
    if (offsets) value = mulAdd(allAt(target + Target.WEIGHT), loadXyz(offsets + 12 * vertex), value);
  }
  return value;
}

function times(x: v128, y: v128, z: v128, v: v128): v128 {
  return dot(x, y, z, allX(v), allY(v), allZ(v));
}

export function bendVertices(shape: usize, first: i32, end: i32): void {
  const palette = addressAt(shape + Shape.PALETTE);
  const normals = addressAt(shape + Shape.REST + Attributes.NORMALS);
  const tangents = addressAt(shape + Shape.REST + Attributes.TANGENTS);
  for (let vertex = first; vertex < end; vertex++) {
    // The columns of the weighted sum of the joints' matrices. Each ends in 1, so the sum ends in that of the weights.
    let x = all(0);
    let y = x;
    let z = x;
    let w = x;
    for (
      let set = addressAt(shape + Shape.INFLUENCES);
      set < addressAt(shape + Shape.INFLUENCES_END);
      set += Influence.SIZE
    ) {
      for (let at = 16 * vertex; at < 16 * vertex + 16; at += 4) {
        const weight = floatAt(addressAt(set + Influence.WEIGHTS) + at);
        if (weight === 0) continue;
        const joint = min(u32(floatAt(addressAt(set + Influence.JOINTS) + at)), load<u32>(shape + Shape.LAST_JOINT));
        const matrix = palette + joint * MATRIX_BYTES;
        x = mulAdd(all(weight), v128.load(matrix), x);
        y = mulAdd(all(weight), v128.load(matrix, 16), y);
        z = mulAdd(all(weight), v128.load(matrix, 32), z);
        w = mulAdd(all(weight), v128.load(matrix, 48), w);
      }
    }
    if (palette && f32x4.extract_lane(w, 3) === 0) {
      x = v128.load(palette);
      y = v128.load(palette, 16);
      z = v128.load(palette, 32);
      w = v128.load(palette, 48);
    }
    const share = div(all(1), allW(w));
    x = mul(x, share);
    y = mul(y, share);
    z = mul(z, share);

    const to = addressAt(shape + Shape.VERTICES) + vertex * intAt(shape + Shape.STRIDE);
    const positions = addressAt(shape + Shape.REST + Attributes.POSITIONS);
    const position = morphed(shape, Attributes.POSITIONS, vertex, loadXyz(positions + 12 * vertex));
    storeXyz(to, palette ? mulAdd(w, share, times(x, y, z, position)) : position);
    if (normals) {
      let normal = morphed(shape, Attributes.NORMALS, vertex, loadXyz(normals + 12 * vertex));
      if (palette && intAt(shape + Shape.PLAIN_NORMALS)) normal = unit(times(x, y, z, normal));
      else if (palette) {
        // The inverse transpose, but for the determinant, has cross products of the columns as its own.
        normal = unit(times(cross(y, z), cross(z, x), cross(x, y), normal));
        if (dotXyz(x, cross(y, z)) < 0) normal = f32x4.neg(normal);
      }
      storeXyz(to + NORMAL, normal);
    }
    if (tangents) {
      const tangent = morphed(shape, Attributes.TANGENTS, vertex, v128.load(tangents + 16 * vertex));
      const turned = palette ? v128.shuffle<f32>(unit(times(x, y, z, tangent)), tangent, 0, 1, 2, 7) : tangent;
      v128.store(addressAt(shape + Shape.TANGENTS) + 16 * vertex, turned);
    }
  }
}
