// Filters a pyramid of float pictures. Each fragment's RGBA is one vector until the end.
import { FloatLevel, Pyramid } from "../../layout";
import {
  all,
  allAt,
  allInts,
  allW,
  allX,
  allY,
  allZ,
  clamp,
  intAt,
  mix,
  mulAdd,
  nearestInts,
  saturate,
  storeTransposed,
  sub,
  wsOf,
  xsOf,
  ysOf,
  zsOf,
} from "../lanes";
import { Quad } from "../records";

const TEXEL_SHIFT = 4;

/** Where four fragments read one level. */
@unmanaged
class Taps {
  /** The addresses of the left one of two texels. */
  upper: v128;
  lower: v128;
  /** How far the place lies between them, across and down. */
  across: v128;
  down: v128;
}

const TAPS_BYTES = offsetof<Taps>();

/** A quad's two Taps lie over fields that have served their turn. Scratch memory of their own makes frames 2% slower. */
function tapsOf(quad: Quad): usize {
  return changetype<usize>(quad) + offsetof<Quad>("cornerX");
}

/** The first half of a look-up. Gives each fragment's share of the coarser level. */
export function locate(quad: Quad, pyramid: usize, u: v128, v: v128, level: v128): v128 {
  const between = clamp(level, all(0), allAt(pyramid + Pyramid.LAST_LEVEL));
  const finer = f32x4.floor(between);
  const levels = i32x4.add(
    allInts(i32(pyramid + Pyramid.LEVELS)),
    i32x4.shl(nearestInts(finer), ctz(i32(FloatLevel.SIZE))),
  );
  findTaps(tapsOf(quad), levels, saturate(u), saturate(v));
  const shares = sub(between, finer);
  // The table repeats its last level, so there always is a next one.
  if (v128.any_true(shares))
    findTaps(tapsOf(quad) + TAPS_BYTES, i32x4.add(levels, allInts(FloatLevel.SIZE)), saturate(u), saturate(v));
  return shares;
}

/** The second half. Gives the address of the four reds, greens, blues and alphas, which stay until the next look-up. */
export function filter(quad: Quad, shares: v128): usize {
  const taps = tapsOf(quad);
  let a = bilinear(taps, 0);
  let b = bilinear(taps, 1);
  let c = bilinear(taps, 2);
  let d = bilinear(taps, 3);
  if (v128.any_true(shares)) {
    a = mix(a, bilinear(taps + TAPS_BYTES, 0), allX(shares));
    b = mix(b, bilinear(taps + TAPS_BYTES, 1), allY(shares));
    c = mix(c, bilinear(taps + TAPS_BYTES, 2), allZ(shares));
    d = mix(d, bilinear(taps + TAPS_BYTES, 3), allW(shares));
  }
  storeTransposed(taps, a, b, c, d);
  return taps;
}

function findTaps(address: usize, levels: v128, u: v128, v: v128): void {
  const a = v128.load(i32x4.extract_lane(levels, 0));
  const b = v128.load(i32x4.extract_lane(levels, 1));
  const c = v128.load(i32x4.extract_lane(levels, 2));
  const d = v128.load(i32x4.extract_lane(levels, 3));
  // Half a texel back to count from texel centres, and one on for the border.
  const x = mulAdd(u, xsOf(a, b, c, d), all(0.5));
  const y = mulAdd(v, ysOf(a, b, c, d), all(0.5));
  const rowBytes = zsOf(a, b, c, d);
  const offsets = i32x4.add(
    i32x4.mul(nearestInts(f32x4.floor(y)), rowBytes),
    i32x4.shl(nearestInts(f32x4.floor(x)), TEXEL_SHIFT),
  );
  const taps = changetype<Taps>(address);
  const upper = i32x4.add(wsOf(a, b, c, d), offsets);
  taps.upper = upper;
  taps.lower = i32x4.add(upper, rowBytes);
  taps.across = sub(x, f32x4.floor(x));
  taps.down = sub(y, f32x4.floor(y));
}

function bilinear(taps: usize, lane: i32): v128 {
  const upper = usize(intAt(taps + (offsetof<Taps>("upper") + 4 * lane)));
  const lower = usize(intAt(taps + (offsetof<Taps>("lower") + 4 * lane)));
  const across = allAt(taps + (offsetof<Taps>("across") + 4 * lane));
  const above = mix(v128.load(upper), v128.load(upper, 1 << TEXEL_SHIFT), across);
  const below = mix(v128.load(lower), v128.load(lower, 1 << TEXEL_SHIFT), across);
  return mix(above, below, allAt(taps + (offsetof<Taps>("down") + 4 * lane)));
}
