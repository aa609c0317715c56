// Cuts a mesh into clusters of neighbouring primitives, which are culled, ordered and sent to tiles as wholes. It sorts
// the primitives along a Morton curve, and halves the cells of that curve until each holds few enough.
import { CLUSTER_SIZE } from "../../layout";
import { AXIS_BITS, Cut, Entry } from "../../mesh-layout";
import { add, addressAt, all, allAt, allInts, clamp, intAt, mul, sub } from "../lanes";
import { Scratch, workspace } from "../workspace";

const DIGITS = 1 << AXIS_BITS;

export function sortedEntries(cut: usize): usize {
  return addressAt(cut + Cut.ENTRIES) + intAt(cut + Cut.PRIMITIVE_COUNT) * Entry.SIZE;
}

/** With `keepsOrder`, which blending needs, every code is 0. */
export function partition(cut: usize, keepsOrder: bool): void {
  const count = intAt(cut + Cut.PRIMITIVE_COUNT);
  const first = addressAt(cut + Cut.ENTRIES);
  const second = sortedEntries(cut);
  const sorts = !keepsOrder && count > CLUSTER_SIZE;
  for (let primitive = 0; primitive < count; primitive++) {
    const entry = (sorts ? first : second) + primitive * Entry.SIZE;
    store<i32>(entry + Entry.CODE, sorts ? mortonCode(cut, primitive) : 0);
    store<i32>(entry + Entry.PRIMITIVE, primitive);
  }
  // A radix sort. Its three rounds go from the first list to the second, back, and to the second again.
  for (let round = 0; sorts && round < 3; round++) {
    sortByDigit(round & 1 ? second : first, round & 1 ? first : second, count, round * AXIS_BITS);
  }
  const end = count > 0 ? split(second, 0, count, first) : first;
  store<i32>(cut + Cut.CLUSTER_COUNT, i32(end - first) / 4);
}

/** Interleaves the bits of the cell that a primitive's centre is in. */
function mortonCode(cut: usize, primitive: i32): i32 {
  const corners = intAt(cut + Cut.CORNERS);
  const indices = addressAt(cut + Cut.INDICES) + 4 * corners * primitive;
  let sum = all(0);
  for (let corner = 0; corner < corners; corner++) {
    const vertex = intAt(indices + 4 * corner);
    sum = add(sum, v128.load(addressAt(cut + Cut.POSITIONS) + vertex * intAt(cut + Cut.STRIDE)));
  }
  const cell = mul(sub(sum, v128.load(cut + Cut.GRID)), allAt(cut + Cut.GRID + 12));
  let bits = i32x4.trunc_sat_f32x4_s(clamp(cell, all(0), all(f32(DIGITS - 1))));
  // Puts two zero bits between each two of the ten.
  bits = v128.and(v128.or(bits, i32x4.shl(bits, 16)), allInts(0x030000ff));
  bits = v128.and(v128.or(bits, i32x4.shl(bits, 8)), allInts(0x0300f00f));
  bits = v128.and(v128.or(bits, i32x4.shl(bits, 4)), allInts(0x030c30c3));
  bits = v128.and(v128.or(bits, i32x4.shl(bits, 2)), allInts(0x09249249));
  return i32x4.extract_lane(bits, 0) | (i32x4.extract_lane(bits, 1) << 1) | (i32x4.extract_lane(bits, 2) << 2);
}

function sortByDigit(from: usize, to: usize, count: i32, shift: i32): void {
  // For each digit, first how many bytes its entries take, and then where the next of them goes.
  const places = workspace + Scratch.WINDOW_VERTICES;
  const end = from + count * Entry.SIZE;
  memory.fill(places, 0, 4 * DIGITS);
  for (let entry = from; entry < end; entry += Entry.SIZE) {
    const place = places + 4 * ((intAt(entry + Entry.CODE) >> shift) & (DIGITS - 1));
    store<i32>(place, intAt(place) + Entry.SIZE);
  }
  for (let place = places, next = to; place < places + 4 * DIGITS; place += 4) {
    const bytes = addressAt(place);
    store<usize>(place, next);
    next += bytes;
  }
  for (let entry = from; entry < end; entry += Entry.SIZE) {
    const place = places + 4 * ((intAt(entry + Entry.CODE) >> shift) & (DIGITS - 1));
    store<u64>(addressAt(place), load<u64>(entry));
    store<usize>(place, addressAt(place) + Entry.SIZE);
  }
}

/** Lists where the clusters of a range of entries end, from `ends` on. Gives the address after the last. */
function split(entries: usize, start: i32, end: i32, ends: usize): usize {
  if (end - start <= CLUSTER_SIZE) {
    store<i32>(ends, end);
    return ends + 4;
  }
  const differing = intAt(entries + start * Entry.SIZE) ^ intAt(entries + (end - 1) * Entry.SIZE);
  // Within one cell, by whole clusters. Otherwise, where the highest bit in which the codes differ turns to 1.
  let high = differing ? end - 1 : start + CLUSTER_SIZE * ((end - start + 2 * CLUSTER_SIZE - 1) / (2 * CLUSTER_SIZE));
  const bit = 1 << (31 - clz(differing));
  for (let low = start; differing && high - low > 1; ) {
    const middle = (low + high) >>> 1;
    if (intAt(entries + middle * Entry.SIZE) & bit) high = middle;
    else low = middle;
  }
  return split(entries, high, end, split(entries, start, high, ends));
}
